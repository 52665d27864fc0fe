// Package pair makes the evidence against separability short enough to read.
//
// A confusable pair is sought as a flat scheme: a path of the product with cycles hung into it,
// each repeated a·N + c times. The two sides choose their own slopes a, and agree on the
// constants c. Linear programming finds the slopes and integer programming the constants.
package pair

import (
	"context"
	"errors"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// Evidence is a pair with the replayed runs of its two words.
type Evidence struct {
	Pair model.Pair
	Runs []model.Run
}

// Raw is a pair of paths of the product that differ only in exponents: Left is a run as far as
// the left machine goes, and Right as far as the right one does.
type Raw struct{ Left, Right model.Path }

// The sides of the product.
const (
	left = iota
	right
)

// Effort, in the units of a budget.Meter.
const (
	flatWork     = 30_000
	readableWork = 1_000_000
	polishWork   = 40_000
	pieceWork    = 40 // to lay out one piece of a scheme
)

// plainLength is that of a pattern, in characters, that needs no polish.
const plainLength = 24

type search struct {
	product  *product.Product
	machines [2]*model.Machine
	states   int
	meter    *budget.Meter
	work     int64 // that the meter allows
}

func (s *search) allow(ctx context.Context, work int64) {
	s.meter, s.work = budget.NewMeter(ctx, work), work
}

// Flat looks briefly for a pair with a flat pattern, which proves that no automaton of any size
// separates k from l. It returns budget.ErrGaveUp if it finds none. The two words may be the same.
func Flat(ctx context.Context, prod *product.Product, k, l *model.Machine, states int) (Evidence, error) {
	s := &search{product: prod, machines: [2]*model.Machine{k, l}, states: states}
	s.allow(ctx, flatWork)
	return s.first(s.schemes(nil))
}

// Readable returns a short pair that no automaton with the given number of states tells apart.
// If it finds none, it returns the words of raw.
func Readable(ctx context.Context, prod *product.Product, k, l *model.Machine, states int, raw Raw) (Evidence, error) {
	s := &search{product: prod, machines: [2]*model.Machine{k, l}, states: states}
	s.allow(ctx, readableWork)
	e, err := s.first(s.schemes(raw.Left))
	if errors.Is(err, budget.ErrGaveUp) {
		s.allow(ctx, readableWork)
		e, err = s.first(s.flattenings(raw.Left))
	}
	if _, spent := budget.Spent(err); !spent {
		return e, err
	}
	spell := func(t int) (string, bool) {
		letter := prod.Machine.Transitions[t].Letter
		return letter, letter != ""
	}
	p := model.Pair{States: states, Left: term.Map(raw.Left, spell), Right: term.Map(raw.Right, spell)}
	p.Left, p.Right = tidy(p.Left, p.Right)
	return s.check(p, [2]model.Path{raw.Left, raw.Right})
}

// check replays each side's path of the product on that side's machine, and holds the words against them.
func (s *search) check(p model.Pair, paths [2]model.Path) (Evidence, error) {
	own := [2]model.Path{term.Simplify(s.product.Left(paths[left])), term.Simplify(s.product.Right(paths[right]))}
	runs, err := replay.Pair(p, s.machines, own)
	return Evidence{p, runs}, err
}
