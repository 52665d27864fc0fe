package klm

import (
	"iter"
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// An assignment gives a variable a value.
type assignment struct {
	variable int
	n        num.Int
}

// constants returns the bounded variables that the equations leave one value.
func (r *relaxation) constants() []assignment {
	var fixed []assignment
	for i, f := range r.forms {
		if len(f.Weights) == 0 {
			fixed = append(fixed, assignment{r.bounded[i], f.Constant})
		}
	}
	return fixed
}

// fix pins the levels among the assignments, and drops the edges that are never taken.
func (r *relaxation) fix(assignments []assignment) (child *sequence, changed bool) {
	child = r.fork()
	dead := map[int]bool{}
	for _, a := range assignments {
		switch x := r.variables[a.variable]; {
		case x.isLevel() && !child.pin(x.part, x.counter, x.least.Add(a.n)):
			return nil, true
		case x.isLevel():
			changed = true
		case a.n.IsZero():
			dead[a.variable] = true
		}
	}
	if len(dead) == 0 {
		return child, changed
	}
	for j, p := range slices.Backward(r.parts) {
		rest := p.keeping(func(e int) bool { return !dead[r.first[j]+e] })
		if len(rest.edges) < len(p.edges) && !child.replace(j, rest) {
			return nil, true
		}
	}
	return child, true
}

// bound refines a sequence of strongly connected parts that has bounded variables, by the step
// that promises the fewest children.
func (s *search) bound(r *relaxation) bool {
	var fixed []assignment
	best, cost := none, num.Int{}
	var values linear.Range
	for i, v := range r.bounded[:min(len(r.bounded), tuning.MeasuredVariables)] {
		span, err := r.program.Range(s.ctx, i)
		if s.failed(err) || span.Len().IsZero() {
			s.close(Unbalanced)
			return false
		}
		children := span.Len()
		if children.IsOne() {
			fixed = append(fixed, assignment{v, span.Low})
		}
		if x := r.variables[v]; !x.isLevel() && r.gather(x) == nil {
			children = span.High.Add(num.One)
		}
		if best == none || children.Less(cost) {
			best, cost, values = v, children, span
		}
	}
	if child, changed := r.fix(fixed); changed {
		s.grounds.Taken[Fix]++
		return s.solve(child)
	}
	if num.Of(tuning.FewChildren).Less(cost) {
		if _, unfolded := s.pumpsOf(r.sequence, tuning.SmallUnfolding); unfolded != nil {
			return s.branch(Unfold, unfolded)
		}
	}
	if r.variables[best].isLevel() {
		return s.branch(Saturate, r.saturate(best, values))
	}
	return s.branch(Unroll, r.unroll(best, values))
}

// suggestedFirst yields the values of a variable, beginning with that of the solution.
func (r *relaxation) suggestedFirst(v int, values linear.Range) iter.Seq[num.Int] {
	return func(yield func(num.Int) bool) {
		if r.solution != nil && !yield(r.solution[v]) {
			return
		}
		for n := values.Low; !values.High.Less(n); n = n.Add(values.Stride) {
			if (r.solution == nil || !n.Equal(r.solution[v])) && !yield(n) {
				return
			}
		}
	}
}

// saturate yields a child for each value of a level. If many levels are bounded, it first
// guesses that all have their values in the solution.
func (r *relaxation) saturate(v int, values linear.Range) iter.Seq[*sequence] {
	return func(yield func(*sequence) bool) {
		var guess []assignment
		for _, u := range r.bounded {
			if r.solution != nil && r.variables[u].isLevel() {
				guess = append(guess, assignment{u, r.solution[u]})
			}
		}
		if len(guess) > tuning.FewChildren {
			if child, _ := r.fix(guess); !yield(child) {
				return
			}
		}
		for n := range r.suggestedFirst(v, values) {
			if child, _ := r.fix([]assignment{{v, n}}); !yield(child) {
				return
			}
		}
	}
}

// unroll yields children with fewer turns of a bounded edge left inside a graph: one for each
// number of turns if those can be gathered into a power, and otherwise one without the edge and
// one in which its first turn is a bridge.
func (r *relaxation) unroll(v int, values linear.Range) iter.Seq[*sequence] {
	x := r.variables[v]
	p := r.parts[x.part]
	e, rest := p.edges[x.edge], p.without(x.edge)
	return func(yield func(*sequence) bool) {
		if gathered := r.gather(x); gathered != nil {
			for n := range r.suggestedFirst(v, values) {
				if !yield(r.replaced(x.part, gathered(n)...)) {
					return
				}
			}
			return
		}
		turns := r.suggests(v)
		if !turns.Less(num.Of(tuning.ManyRounds)) && !yield(r.replaced(x.part, p.inOneGo(x.edge, turns)...)) {
			return
		}
		options := [][]digraph{{rest.between(p.start, e.from), just(e.move), p.between(e.to, p.end)}}
		if values.Low.IsZero() {
			options = append(options, []digraph{rest})
		}
		if turns.IsZero() {
			slices.Reverse(options)
		}
		for _, digraphs := range options {
			if !yield(r.replaced(x.part, digraphs...)) {
				return
			}
		}
	}
}

func (g digraph) without(edge int) digraph { return g.keeping(func(e int) bool { return e != edge }) }

// gather returns the paths that take an edge n times, if nothing is lost by taking all its turns
// together, and otherwise nil. That is so on a lone cycle, and for a loop that can go first or last:
// moving its turns there is a rational function that keeps the runs of either side runs.
func (q *sequence) gather(x variable) func(n num.Int) []digraph {
	p := q.parts[x.part]
	e := p.edges[x.edge]
	if len(p.edges) == p.nodes {
		return func(n num.Int) []digraph { return p.inOneGo(x.edge, n) }
	}
	first, last := e.from == e.to && e.from == p.start, e.from == e.to && e.to == p.end
	for _, t := range e.change {
		if trait := p.traits[p.local(t.Counter)]; !q.counters[t.Counter].integer {
			first = first && (t.Need.IsZero() || trait.falling)
			last = last && (t.Backward().Need.IsZero() || trait.rising)
		}
	}
	if !first && !last {
		return nil
	}
	return func(n num.Int) []digraph {
		digraphs := []digraph{asBridge(walk{term.Power(term.Of(e.move), n.Big())}), p.without(x.edge)}
		if !first {
			slices.Reverse(digraphs)
		}
		return digraphs
	}
}

// inOneGo returns the paths of a strongly connected digraph that take an edge n times, with a
// shortest way back between its turns.
func (g digraph) inOneGo(edge int, n num.Int) []digraph {
	e, rest := g.edges[edge], g.without(edge)
	if n.IsZero() {
		return []digraph{rest}
	}
	cycle := g.walkOf(term.Of(append(g.treeFrom(e.to).pathTo(e.from), edge)...))
	turns := append(term.Of(e.move), term.Power(cycle, n.Sub(num.One).Big()))
	return []digraph{rest.between(g.start, e.from), asBridge(turns), rest.between(e.to, g.end)}
}

func asBridge(w walk) digraph { return just(newMove(changeOf(w), term.Simplify(pathOf(w)))) }
