package pair

import (
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A system states when a scheme is a run of each side.
type system struct {
	scheme
	halves [2]half
	blocks []block
	demand demand
}

// A half is what concerns one side. Its variables are the numbers of rounds of its cycles.
type half struct {
	cycles []*piece // a circuit stands here once for each of its edges
	rows   []row
	guards []guard
	flat   []bool // for each cycle, whether it is known not to grow

	afterCircuits int             // the first of the rows that follow the last circuit
	wish          map[int]float64 // if the slopes have failed, the worth of each counter to a circuit that would help
}

// A demand narrows the solutions of a system to plainer ones.
type demand int

const (
	anyExponents     demand = iota
	naturalConstants        // no block has an exponent such as N-1
	noSlopes                // the two words are one
)

// A row says that a weighted sum of rounds plus a constant is 0, or at least 0.
type row struct {
	weights  linear.Vector
	constant num.Int
	exact    bool
	grows    bool // whether it must also grow with N
	counter  int  // whose value it is about, if it follows a circuit
	flat     bool // whether it is known not to grow
}

// A guard is a row that must hold only if a cycle is taken at all.
type guard struct {
	row
	cycle int
}

// A block is a longest stretch of pieces that read powers of one root. It shows as one power, so
// the sides may share out its rounds differently. The silent pieces that follow belong to it.
type block struct {
	root      model.Word
	pieces    []*piece
	variables []int            // for each piece that is a cycle
	weights   [2]linear.Vector // of each side's cycles
	fixed     [2]num.Int       // what its other pieces add to the exponent
}

// systemOf returns nil if the scheme is plainly no run of one side.
func (s *Search) systemOf(c scheme) *system {
	m := s.product.Machine
	sys := &system{scheme: c}
	values := make([]row, len(m.Counters))
	for i := range values {
		values[i].constant = num.Of(model.ConstraintOn(c.initial, i).Value)
	}
	possible := true
	atLeast := func(counter int, need num.Int) row {
		return row{weights: slices.Clip(values[counter].weights), constant: values[counter].constant.Sub(need), counter: counter, flat: s.bounded(counter)}
	}
	for _, p := range slices.Concat(s.surpluses(c), c.pieces) {
		h := &sys.halves[p.side]
		j := len(h.cycles)
		if sys.join(j, p); p.circuit != nil {
			possible = possible && h.addCircuit(p, values, func(counter int) bool { return unconstrained(c, counter) })
		} else if p.cycle {
			h.cycles, h.flat = append(h.cycles, p), append(h.flat, s.movesBounded(p))
		}
		for _, t := range p.change {
			i := t.Counter
			if unconstrained(c, i) {
				continue
			}
			if !p.cycle {
				possible = possible && (t.Need.IsZero() || h.require(atLeast(i, t.Need)))
				values[i].constant = values[i].constant.Add(t.Effect)
				continue
			}
			// The first round needs the most of a counter that rises, and the last of one that falls.
			needs := atLeast(i, t.Need)
			if !t.Effect.IsZero() {
				values[i].weights = append(values[i].weights, linear.Entry{Var: j, Value: t.Effect})
			}
			if t.Effect.Sign() < 0 && !m.Counters[i].Integer {
				possible = possible && h.require(atLeast(i, num.Int{}))
				needs = atLeast(i, t.Need.Add(t.Effect))
			}
			if num.Max(num.Int{}, t.Effect.Neg()).Less(t.Need) {
				h.guards = append(h.guards, guard{needs, j})
			}
		}
	}
	for i := range values {
		if end := model.ConstraintOn(c.final, i); end.Relation != model.Anything && !unconstrained(c, i) {
			r := atLeast(i, num.Of(end.Value))
			r.exact = end.Relation == model.Exactly
			possible = possible && sys.halves[s.sideOf(i)].require(r)
		}
	}
	if !possible {
		return nil
	}
	return sys
}

func (s *Search) sideOf(counter int) int {
	if counter < s.product.LeftCounters {
		return left
	}
	return right
}

// bounded reports whether a counter of the product has been found to be bounded.
func (s *Search) bounded(counter int) bool {
	d := s.sides[s.sideOf(counter)]
	return d.lockstep != nil && d.lockstep.bounded[counter-d.offset]
}

func (s *Search) movesBounded(p *piece) bool {
	return slices.ContainsFunc(p.change, func(t term.Touch) bool { return !t.Effect.IsZero() && s.bounded(t.Counter) })
}

// unconstrained reports whether a counter is open at both ends, so that a high start serves any path.
func unconstrained(c scheme, counter int) bool {
	return model.ConstraintOn(c.initial, counter).Relation != model.Exactly && model.ConstraintOn(c.final, counter).Relation != model.Exactly
}

// surpluses returns cycles without transitions that choose the open initial values.
func (s *Search) surpluses(c scheme) (pieces []*piece) {
	for i, counter := range s.product.Machine.Counters {
		relation := model.ConstraintOn(c.initial, i).Relation
		if relation == model.Exactly || unconstrained(c, i) {
			continue
		}
		pieces = append(pieces, &piece{side: s.sideOf(i), cycle: true, change: term.Change{{Counter: i, Effect: num.One}}})
		if counter.Integer && relation == model.Anything {
			pieces = append(pieces, &piece{side: s.sideOf(i), cycle: true, change: term.Change{{Counter: i, Effect: num.One.Neg()}}})
		}
	}
	return pieces
}

// join puts a piece into its block. If it is a cycle, it has the variable j.
func (sys *system) join(j int, p *piece) {
	if p.path == nil && p.circuit == nil {
		return
	}
	if n := len(sys.blocks); n == 0 || !p.silent() && !term.Equal(sys.blocks[n-1].root, p.root) {
		sys.blocks = append(sys.blocks, block{root: p.root})
	}
	b := &sys.blocks[len(sys.blocks)-1]
	b.pieces, b.variables = append(b.pieces, p), append(b.variables, j)
	switch {
	case p.circuit != nil:
		for e, edge := range p.circuit.edges {
			if edge.completes {
				b.weights[p.side] = append(b.weights[p.side], linear.Entry{Var: j + e, Value: num.One})
			}
		}
	case p.cycle && !p.silent():
		b.weights[p.side] = append(b.weights[p.side], linear.Entry{Var: j, Value: p.weight})
	default:
		b.fixed[p.side] = b.fixed[p.side].Add(p.weight)
	}
}

// require adds a row unless its signs settle it, and reports false if they refute it.
func (h *half) require(r row) bool {
	has := func(sign int) bool {
		return r.constant.Sign() == sign || slices.ContainsFunc(r.weights, func(e linear.Entry) bool { return e.Value.Sign() == sign })
	}
	helped := func(sign int) bool { return r.constant.Sign() != sign || has(-sign) }
	if has(-1) || r.exact && has(1) {
		h.rows = append(h.rows, r)
	}
	return helped(-1) && (!r.exact || helped(1))
}

// with returns the system with more rows for a side, or nil if that plainly has no solution.
func (sys *system) with(side int, rows ...row) *system {
	narrower := *sys
	h := &narrower.halves[side]
	h.rows = slices.Clip(h.rows)
	if slices.ContainsFunc(rows, func(r row) bool { return !h.require(r) }) {
		return nil
	}
	return &narrower
}
