// Package lang turns language expressions into machines.
package lang

import (
	"math/big"
	"sync"
	"sync/atomic"

	"vass/checker/internal/model"
)

// An Op is the outermost operation of an expression.
type Op int

// The operations, with the fields of Expr that each reads beside Args.
const (
	OpMachine    Op = iota // Machine
	OpLetter               // Letter
	OpUnion                // of no arguments, the empty language
	OpConcat               // of no arguments, the empty word
	OpIntersect            //
	OpStar                 // of a regular language
	OpPower                // Times, of a regular language
	OpReverse              //
	OpPerm                 //
	OpReaching             // Machine, and Condition or else Target
	OpImage                // Transducer
	OpPreimage             // Transducer
	OpDyck                 // Dimension
	OpOrthant              // Dimension
	OpBalanced             // Dimension
	OpRename               // Images: what some letters become, "" for silence; the others stay
	OpObserve              // Images: likewise, but the others become silent
	OpParallel             //
	OpComplement           // Images, whose keys are the alphabet, of a regular language
	OpWith                 // Images: the words with one of its keys
	OpWithout              // Images: the words with none of its keys
)

// An Expr is an immutable language expression. Subexpressions may be shared.
type Expr struct {
	Op         Op
	Args       []*Expr
	Names      []string // of Args, or nil; they qualify counters whose names clash
	Machine    *model.Machine
	Transducer *model.Transducer
	Target     model.Config
	Condition  *model.Condition
	Images     map[string]string
	Letter     string
	Times      *big.Int
	Dimension  int

	PlainlyEmpty atomic.Pointer[bool] // a place to remember whether a brief search has shown it to be empty

	compiled atomic.Pointer[Compiled]
	traits   memo[traits]
	letters  memo[[]string]
	fault    memo[error]
}

// A memo holds a value that is computed at most once.
type memo[T any] struct {
	once  sync.Once
	value T
}

func (m *memo[T]) get(compute func() T) T {
	m.once.Do(func() { m.value = compute() })
	return m.value
}
