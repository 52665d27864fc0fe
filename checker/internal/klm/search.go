package klm

import (
	"context"
	"iter"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// A search walks the tree of refinements, depth first. Once err is set, its results mean nothing.
type search struct {
	ctx      context.Context
	err      error
	counters []counter
	effort   int
	work     int64
	depth    int
	grounds  *Grounds

	normals []linear.Vector               // directions in which the runs sought have no effect
	accept  func(*Sequence) (bool, error) // if set, which perfect sequences count

	leaves     []leaf // the perfect sequences that make up what has been solved
	closed     map[string]bool
	remembered int
}

// A leaf is a perfect sequence with the pumps of its parts. Bridges alone have no system.
type leaf struct {
	*relaxation
	pumps []pumps
}

func (s *search) failed(err error) bool {
	if s.err == nil {
		s.err = err
	}
	return s.err != nil
}

func (s *search) stopped() bool { return s.failed(context.Cause(s.ctx)) }

// spend records work that is about to be done, and reports whether the search may go on.
func (s *search) spend(work int) bool {
	if s.grounds.Work += int64(work); s.work > 0 && s.grounds.Work > s.work {
		s.failed(budget.ErrGaveUp)
	}
	return s.err == nil
}

func (s *search) close(why Step) { s.grounds.Taken[why]++ }

// decide is solve for a caller that is not the search. A failure counts only if the context lasts.
func (s *search) decide(q *sequence) (bool, error) {
	found := s.solve(q)
	if !found {
		s.stopped()
	}
	return found && s.err == nil, s.err
}

// solve reports whether q has a perfect refinement, and if so adds it to the leaves.
func (s *search) solve(q *sequence) bool {
	if s.effort > 0 && s.grounds.Sequences >= s.effort {
		s.failed(budget.ErrGaveUp)
	}
	if s.stopped() || q == nil && s.grounds.Taken[NoPath] > 0 {
		return false
	}
	s.grounds.Sequences++
	if q == nil || !s.narrow(q) {
		s.close(Blocked)
		return false
	}
	first, before := s.grounds.Sequences == 1, len(s.leaves)
	pieces := q.independent()
	culprit := s.solveAll(pieces)
	if culprit == nil {
		return true
	}
	if s.leaves = s.leaves[:before]; first {
		s.grounds.Counters = culprit.touched()
	}
	return false
}

// solveAll returns one of the pieces that has no perfect refinement, or nil if all have.
// It relaxes all before it refines any, since that is cheap and may close one.
func (s *search) solveAll(pieces []*sequence) (culprit *sequence) {
	var open []*relaxation
	for _, q := range pieces {
		if len(q.parts) == 1 && q.parts[0].bridge != nil {
			s.leaves = append(s.leaves, leaf{relaxation: &relaxation{sequence: q}})
			continue
		}
		if len(s.closed) > 0 && s.closed[q.key()] {
			return q
		}
		r := s.relax(q)
		if r == nil {
			return s.remember(q)
		}
		open = append(open, r)
	}
	slices.SortStableFunc(open, func(a, b *relaxation) int { return a.Vars - b.Vars })
	for _, r := range open {
		if !s.refine(r) {
			return s.remember(r.sequence)
		}
	}
	return nil
}

func (s *search) remember(q *sequence) *sequence {
	key := q.key()
	if s.remembered += len(key) + 64; s.closed == nil || s.remembered > tuning.RememberedBytes {
		s.closed, s.remembered = map[string]bool{}, 0
	}
	s.closed[key] = true
	return q
}

// refine takes the first step that applies. A sequence to which none does is perfect.
func (s *search) refine(r *relaxation) bool {
	if child, changed := r.fix(r.constants()); changed {
		s.grounds.Taken[Fix]++
		return s.solve(child)
	}
	if j := slices.IndexFunc(r.parts, func(p *part) bool { return !p.stronglyConnected() }); j >= 0 {
		return s.branch(Split, r.split(j))
	}
	if len(r.bounded) > 0 {
		return s.bound(r)
	}
	found, unfolded := s.pumpsOf(r.sequence, unlimited)
	switch {
	case s.err != nil:
		return false
	case unfolded != nil:
		return s.branch(Unfold, unfolded)
	case s.accept != nil:
		ok, err := s.accept(&Sequence{s, r.sequence, s.normals})
		return !s.failed(err) && ok
	}
	s.leaves = append(s.leaves, leaf{r, found})
	return true
}

// branch reports whether one of the children of a step has a perfect refinement.
func (s *search) branch(step Step, children iter.Seq[*sequence]) bool {
	s.grounds.Taken[step]++
	if s.depth++; s.depth > tuning.DecompositionDepth {
		s.failed(budget.Exceeded("%v", wording.TooDeep{Steps: tuning.DecompositionDepth}))
	}
	defer func() { s.depth-- }()
	for child := range children {
		if s.solve(child) {
			return true
		}
		if s.err != nil {
			break
		}
	}
	return false
}

// split yields a child for each edge that leaves the first component of part j, the suggested one first.
func (r *relaxation) split(j int) iter.Seq[*sequence] {
	p := r.parts[j]
	var exits []int
	for i, e := range p.edges {
		if p.component[e.from] == 0 && p.component[e.to] != 0 {
			exits = append(exits, i)
		}
	}
	slices.SortStableFunc(exits, func(a, b int) int { return r.suggests(r.first[j] + b).Cmp(r.suggests(r.first[j] + a)) })
	return func(yield func(*sequence) bool) {
		for _, i := range exits {
			e := p.edges[i]
			if !yield(r.replaced(j, p.between(p.start, e.from), just(e.move), p.between(e.to, p.end))) {
				return
			}
		}
	}
}

// touched returns the counters that a graph of q touches.
func (q *sequence) touched() []int {
	var counters []int
	for _, p := range q.parts {
		if p.bridge == nil {
			counters = append(counters, p.counters...)
		}
	}
	slices.Sort(counters)
	return slices.Compact(counters)
}
