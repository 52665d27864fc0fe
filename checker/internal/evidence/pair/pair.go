// Package pair finds the evidence against separability, and makes it short enough to read.
//
// A confusable pair is sought in a scheme: a path of the product with cycles of each machine hung
// into it, each repeated a·N + c times. Cycles that read powers of one word stand together in a
// block, such as "put^N". In each block the sides choose their own slopes a, and agree on the sum of
// the constants c. Linear programming finds the slopes and integer programming the constants.
//
// In the order in which they work: cycles.go, lockstep.go and tour.go choose cycles, scheme.go and
// twin.go hang them into paths, system.go states the conditions, solve.go meets them, polish.go drops what
// is not needed, and pattern.go writes the words. For tangled machines, pumped.go builds schemes of
// its own from ascent.go and circuit.go, and flatten.go takes them from the decomposition. All work
// is metered, so the clock changes no result.
package pair

import (
	"context"
	"iter"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// The sides of the product.
const (
	left = iota
	right
)

// A Search looks for a pair of two machines, in rounds of growing work. It serves one goroutine.
type Search struct {
	product *product.Product
	sides   [2]*side
	meter   *budget.Meter

	weaver *weaver
	round  int    // the next to run, or the one that found the draft
	work   int64  // of the next round of schemes
	draft  *Draft // the first that was found
}

// NewSearch returns the search for two machines with the given product.
func NewSearch(p *product.Product, machines [2]*model.Machine) *Search {
	s := &Search{product: p}
	s.sides[left] = &side{Machine: machines[left], index: left, project: p.Left, outgoing: model.Outgoing(machines[left])}
	s.sides[right] = &side{Machine: machines[right], index: right, project: p.Right, outgoing: model.Outgoing(machines[right]), offset: p.LeftCounters}
	return s
}

func (s *Search) machines() [2]*model.Machine {
	return [2]*model.Machine{s.sides[left].Machine, s.sides[right].Machine}
}

// A Draft proves that no automaton separates the machines. Its words may be long, or the same.
type Draft struct {
	search *Search
	*solution
	byTwins  bool
	polished []model.Block
}

// Find returns what the first so many rounds find, or budget.ErrGaveUp. It repeats no round.
// One round is for pumps and circuits, and each of the others takes up the schemes where the last left off.
func (s *Search) Find(ctx context.Context, rounds int) (*Draft, error) {
	if s.weaver == nil {
		s.weaver, s.work = s.newWeaver(nil), tuning.FirstPairWork
	}
	for ; s.round < rounds; s.round++ {
		if s.draft != nil {
			return s.draft, nil
		}
		var found *solution
		if s.round == tuning.PumpedRound {
			s.meter = budget.NewMeter(ctx, tuning.PumpedPairWork)
			found = s.weaver.pumped()
		} else {
			s.meter, s.work = budget.NewMeter(ctx, s.work), s.work*tuning.PairWorkGrowth
			found = s.first(s.weaver.schemes)
		}
		if found != nil {
			// The verdict may rest on the draft alone.
			_, err := replay.Family(s.machines(), found.runs())
			s.draft = &Draft{search: s, solution: found, byTwins: s.round != tuning.PumpedRound && s.weaver.twins}
			return s.draft, err
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	return nil, budget.ErrGaveUp
}

// first returns the solution of the first scheme that has one, or nil.
func (s *Search) first(schemes iter.Seq[scheme]) *solution {
	for c := range schemes {
		if found := s.solveScheme(c); found != nil || s.meter.Out() {
			return found
		}
	}
	return nil
}

// Simplify takes a pair of paths of the product with the same bodies, of which each is a run of
// its side. It returns the plainest pair that it finds along them, which may be that pair itself.
func (s *Search) Simplify(ctx context.Context, paths [2]term.Pattern[int]) ([]model.Block, error) {
	s = NewSearch(s.product, s.machines()) // what earlier rounds have kept would change the work
	best := s.blocksOf(paths)
	for _, schemes := range []iter.Seq[scheme]{s.newWeaver(paths[left]).schemes, s.flattenings(paths[left])} {
		s.meter = budget.NewMeter(ctx, tuning.GuidedPairWork)
		found := s.first(schemes)
		if found == nil {
			continue
		}
		blocks, err := (&Draft{search: s, solution: found}).Polish(ctx)
		if err != nil {
			return nil, err
		}
		if best = s.Plainer(best, blocks); s.Plain(best) {
			break
		}
	}
	return best, context.Cause(ctx)
}

// blocksOf gives each factor of two such paths a block.
func (s *Search) blocksOf(paths [2]term.Pattern[int]) []model.Block {
	blocks := make([]model.Block, len(paths[left]))
	for i, r := range paths[left] {
		blocks[i].Root = lettersOf(s.product.Machine, r.Body)
		for _, d := range s.sides {
			if body := d.project(r.Body); len(body) > 0 {
				blocks[i].Paths[d.index] = term.Pattern[int]{{Body: body, Times: paths[d.index][i].Times}}
			}
		}
	}
	return blocks
}

// Common returns the block in which two machines take their shares of a path of their product.
func Common(k *model.Machine, paths [2]model.Path) model.Block {
	b := model.Block{Root: lettersOf(k, paths[left])}
	for side, path := range paths {
		if len(path) > 0 {
			b.Paths[side] = term.Pattern[int]{{Body: slices.Clip(path), Times: term.Once}}
		}
	}
	return b
}
