package syntax

import (
	"fmt"

	"vass/grammar"
)

// The limits on a file together with all that it imports. Those on one statement are in package grammar.
const (
	maxSourceSize  = 32 << 20 // bytes of one .vass file
	maxTotalSize   = 80 << 20 // bytes of all files, nets included
	maxTokens      = 4_000_000
	maxTopTokens   = 1_000_000 // outside machines, where each may become a language
	maxStatements  = 1_000_000
	maxFaults      = 10_000    // statements with a syntax error
	maxBlocks      = 100_000   // declarations, imports and queries
	maxBorrowed    = 2_000_000 // imported declarations, counted for each file that sees them
	maxImportDepth = 64
	maxFiles       = 1_000
	maxDepth       = 10_000 // operations nested in a language, through its definitions
	maxDimension   = 10_000 // of dyck, orthant and balanced
)

// The limits on what loops, families, instances and compositions write out, in a file together with
// all that it imports.
const (
	maxExpandedParts   = 1_000_000 // counters, statements and transitions, and tokens outside machines
	maxExpandedTokens  = 10_000_000
	maxExpandedBytes   = 100_000_000
	maxExpandedQueries = 10_000
	maxLoopDepth       = 32
	maxParameters      = 32
)

// The limits on messages.
const (
	maxErrors   = 200 // of one file; also its warnings of one kind
	maxWarnings = 50  // of one block
	maxRepeats  = 10  // warnings of one kind about one machine or query

	// maxAdvice bounds the work, in names compared, that one file may spend on
	// suggestions and on warnings about letters. It keeps reading linear.
	maxAdvice = 2_000_000
)

// A size counts what the limits bound.
type size struct{ tokens, topTokens, statements, faults, blocks int }

func sizeOf(line *grammar.Line) size {
	s := size{tokens: len(line.Tokens), statements: 1}
	if line.Form == grammar.Top {
		s.topTokens = s.tokens
	}
	if line.Fault != 0 {
		s.faults = 1
	}
	return s
}

func (s *size) add(t size) {
	s.tokens += t.tokens
	s.topTokens += t.topTokens
	s.statements += t.statements
	s.faults += t.faults
	s.blocks += t.blocks
}

// excess names the limit that s passes, or returns "".
func (s *size) excess() string {
	switch {
	case s.faults > maxFaults:
		return fmt.Sprint(maxFaults, " statements with a syntax error")
	case s.blocks > maxBlocks:
		return fmt.Sprint(maxBlocks, " declarations and queries")
	case s.statements > maxStatements:
		return fmt.Sprint(maxStatements, " statements")
	case s.topTokens > maxTopTokens:
		return fmt.Sprint(maxTopTokens, " names, numbers and operators outside machines")
	case s.tokens > maxTokens:
		return fmt.Sprint(maxTokens, " names, numbers and operators")
	}
	return ""
}
