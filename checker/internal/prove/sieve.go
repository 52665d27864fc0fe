package prove

import (
	"slices"

	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// A sieve prunes a backward search. It holds a box against the state equation, and keeps the bar
// behind each refutation, since most boxes fall to one that is known. It also knows the pairs of
// tokens that never occur together: those form a closed set themselves.
type sieve struct {
	r       *refuter
	q       *equation
	program *simplex.Program
	ceiling []int // for each row of a counter, a second one for the upper end of its range, or 0
	bars    []bar
	pairs   *relax.Pairs // may be nil
	paired  bool

	// The equation may take as much work as the rest of the search, and more while it refutes.
	spent, earned int64
}

// A bar is a potential, with its weights counter by counter and their greatest sums over the base.
type bar struct {
	verify.Potential
	weights [][]int64
	base    []extreme
}

// An extreme is a sum of finite terms and of some that are infinite.
type extreme struct {
	sum      num.Int
	infinite int
}

// add adds the greatest value of w·x over a range to e or, with the sign -1, takes it away.
func (e *extreme) add(w int64, r verify.Range, sign int) {
	end := r.Hi
	if w < 0 {
		end = r.Lo
	}
	switch {
	case w == 0 || end == 0:
	case end == verify.Infinity || end == -verify.Infinity:
		e.infinite += sign
	default:
		e.sum = e.sum.Add(num.Of(w * int64(sign)).Mul(num.Of(end)))
	}
}

func newSieve(r *refuter, g goal) *sieve {
	q := zonedEquation(g, false, tuning.ProofQuickRows)
	s := &sieve{r: r, q: q, ceiling: make([]int, q.rows)}
	rows := q.rows
	for zone := range q.zones {
		for c, capped := range cappedCounters(g) {
			if capped {
				s.ceiling[q.row(zone, c)], rows = rows, rows+1
			}
		}
	}
	// Negated, the columns add up to the configuration that a path to Sink starts from.
	columns := make([]linear.Vector, 0, len(q.columns))
	for _, column := range q.columns {
		negated := column.Neg()
		for _, e := range column {
			if row := s.ceiling[e.Var]; row > 0 {
				negated = append(negated, linear.Entry{Var: row, Value: e.Value})
			}
		}
		if len(negated) > 0 {
			columns = append(columns, negated)
		}
	}
	s.program = simplex.New(rows, floats(columns))
	r.spend(4 * g.size())
	return s
}

// cappedCounters marks the counters that may have an upper limit without having just one value.
func cappedCounters(g goal) []bool {
	capped := make([]bool, len(g.Domains))
	for c, domain := range g.Domains {
		capped[c] = domain.Hi < verify.Infinity
	}
	for _, e := range g.Edges {
		for _, a := range e.Arcs {
			capped[a.Counter] = capped[a.Counter] || a.Hi < verify.Infinity && a.Lo < a.Hi
		}
	}
	return capped
}

// known returns a bar that a box is below, or -1.
func (s *sieve) known(in *search, state int, box verify.Box) int {
	for i := range slices.Backward(s.bars) {
		if s.bars[i].holds(in.base, state, box) {
			s.r.spend((len(s.bars) - i) * (2 + len(box)))
			return i
		}
	}
	s.r.spend(len(s.bars) * (2 + len(box)))
	return -1
}

func (b *bar) holds(base []verify.Range, state int, box verify.Box) bool {
	level := b.Levels[state]
	most, weights := b.base[level.Weights], b.weights[level.Weights]
	for _, a := range box {
		if w := weights[a.Counter]; w != 0 {
			most.add(w, base[a.Counter], -1)
			most.add(w, a.Range, 1)
		}
	}
	return most.infinite == 0 && most.sum.Add(num.Of(level.Constant)).Less(num.Of(b.Levels[verify.Sink].Constant))
}

// find is like known, but asks the equation for a new bar if it must and may.
func (s *sieve) find(in *search, state int, box verify.Box) int {
	before := s.r.meter.Used()
	if known := s.known(in, state, box); known >= 0 || s.spent > before-s.spent+s.earned {
		return known
	}
	b, ok := s.solve(in.base, state, box)
	cost := s.r.meter.Used() - before
	if s.spent += cost; !ok {
		return -1
	}
	s.earned, s.bars = s.earned+tuning.ProofBarReward*cost, append(s.bars, b)
	return len(s.bars) - 1
}

func (s *sieve) solve(base []verify.Range, state int, box verify.Box) (b bar, ok bool) {
	q := s.q
	for row, ceiling := range s.ceiling {
		if s.program.SetRow(row, simplex.Exactly, 0); ceiling > 0 {
			s.program.SetRow(ceiling, simplex.Anything, 0)
		}
	}
	s.program.SetRow(state, simplex.Exactly, 1)
	s.program.SetRow(verify.Sink, simplex.Exactly, -1)
	for c := range base {
		r, row := verify.Find(box, c, base), q.row(q.zone[state], c)
		switch {
		case r.Lo == r.Hi:
			s.program.SetRow(row, simplex.Exactly, float64(r.Lo))
			continue
		case r.Lo > -verify.Infinity:
			s.program.SetRow(row, simplex.AtLeast, float64(r.Lo))
		default:
			s.program.SetRow(row, simplex.Anything, 0)
		}
		if s.ceiling[row] > 0 && r.Hi < verify.Infinity {
			s.program.SetRow(s.ceiling[row], simplex.AtLeast, -float64(r.Hi))
		}
	}
	if solvable, err := s.program.Solve(s.r.meter); solvable || err != nil {
		return b, false
	}
	multipliers, weights := s.program.Farkas(), make([]float64, q.rows)
	for row, ceiling := range s.ceiling {
		if weights[row] = -multipliers[row]; ceiling > 0 {
			weights[row] += multipliers[ceiling]
		}
	}
	y := invariant.Ratios(weights)
	if y == nil {
		return b, false
	}
	b.Potential = q.potential(y)
	for _, sparse := range b.Weights {
		dense, most := make([]int64, len(base)), extreme{}
		for _, w := range sparse {
			dense[w.Counter] = w.Value
			most.add(w.Value, base[w.Counter], 1)
		}
		b.weights, b.base = append(b.weights, dense), append(b.base, most)
	}
	s.r.spend(4 * len(q.Edges))
	rises := func(e verify.Edge) bool { return e.From != verify.Source && q.Rise(&b.Potential, e) > 0 }
	return b, b.holds(base, state, box) && !slices.ContainsFunc(q.Edges, rises)
}

// impossiblePair returns a larger box that asks only for two tokens of the given one, or for one,
// if no run has them together in the state.
func (s *sieve) impossiblePair(in *search, state int, box verify.Box) (verify.Box, bool) {
	if !s.paired {
		s.pairs, _ = relax.FindPairs(s.r.meter, netOf(s.q.reversed()))
		s.paired = true
	}
	var tokens model.Vector
	for _, b := range box {
		if b.Lo > 0 && in.Domains[b.Counter].Lo == 0 {
			tokens = append(tokens, model.Entry{Counter: b.Counter, Value: min(b.Lo, 2)})
		}
	}
	here := model.Entry{Counter: len(in.Domains) + state, Value: 1}
	if s.r.spend(len(tokens) * len(tokens)); s.pairs == nil || s.pairs.Admit(append(tokens, here)) {
		return nil, false
	}
	// Each token that the pair does not need is given up.
	for i := range slices.Backward(tokens) {
		for tokens[i].Value > 0 {
			tokens[i].Value--
			rest := slices.DeleteFunc(slices.Clone(tokens), func(e model.Entry) bool { return e.Value == 0 })
			if s.pairs.Admit(append(rest, here)) {
				tokens[i].Value++
				break
			}
		}
	}
	var larger verify.Box
	for _, b := range box {
		r := in.Domains[b.Counter]
		if need := model.At(tokens, b.Counter); need > 0 {
			r.Lo = need
		}
		if r = in.relaxed(b.Counter, r); r != in.base[b.Counter] {
			larger = append(larger, verify.Arc{Counter: b.Counter, Range: r})
		}
	}
	return larger, true
}

// netOf returns a net that can follow every run of g up to its last edge. Its places are the
// counters and then the states.
func netOf(g goal) *petri.Net {
	places := len(g.Domains) + g.States
	n := &petri.Net{Signed: make([]bool, places), Initial: make([]int64, places)}
	n.Initial[len(g.Domains)+verify.Source] = 1
	for c, domain := range g.Domains {
		n.Signed[c] = domain.Lo != 0
	}
	for _, e := range g.Edges {
		var arcs []petri.Arc
		for _, a := range e.Arcs {
			if !n.Signed[a.Counter] && e.From != verify.Source {
				arcs = append(arcs, petri.Arc{Place: a.Counter, Need: a.Lo, Effect: a.Effect})
			}
		}
		for c := 0; c < len(g.Domains) && e.From == verify.Source; c++ {
			// To the pairs, two tokens are as good as any number, unless a transition needs more.
			if a := g.Arc(e, c); !n.Signed[c] && a.Shift(a.Effect).Hi > 0 {
				arcs = append(arcs, petri.Arc{Place: c, Effect: min(a.Shift(a.Effect).Hi, 2)})
			}
		}
		from, to := len(g.Domains)+e.From, len(g.Domains)+e.To
		if from == to {
			arcs = append(arcs, petri.Arc{Place: from, Need: 1})
		} else {
			arcs = append(arcs, petri.Arc{Place: from, Need: 1, Effect: -1}, petri.Arc{Place: to, Effect: 1})
		}
		if e.To != verify.Sink {
			n.Transitions = append(n.Transitions, arcs)
		}
	}
	return n
}
