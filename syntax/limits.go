package syntax

import (
	"fmt"

	"vass/checker"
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
	maxExpandedTokens  = 20_000_000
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

// An expansion counts what is written out.
type expansion struct{ parts, tokens, queries int }

func expansionOf(line *grammar.Line) expansion {
	e := expansion{parts: 1, tokens: len(line.Tokens)}
	if line.Form == grammar.Top {
		e.parts = e.tokens
	}
	if (statement{Line: line}).isQuery() {
		e.queries = 1
	}
	return e
}

func expansionOfMachine(m *checker.Machine) expansion {
	return expansion{parts: len(m.States) + len(m.Counters) + len(m.Initial) + len(m.Final) + len(m.Transitions)}
}

func (e *expansion) add(f expansion) {
	e.parts += f.parts
	e.tokens += f.tokens
	e.queries += f.queries
}

// times returns n times e, or else more than any limit.
func (e expansion) times(n int) expansion {
	times := func(count int) int { return int(min(int64(count)*int64(n), maxExpandedTokens+1)) }
	return expansion{times(e.parts), times(e.tokens), times(e.queries)}
}

// excess names the limit that e passes, or returns "".
func (e *expansion) excess() string {
	switch {
	case e.queries > maxExpandedQueries:
		return fmt.Sprint(maxExpandedQueries, " queries in loops")
	case e.parts > maxExpandedParts:
		return fmt.Sprint(maxExpandedParts, " counters, transitions and other parts")
	case e.tokens > maxExpandedTokens:
		return fmt.Sprint(maxExpandedTokens, " names, numbers and operators")
	}
	return ""
}
