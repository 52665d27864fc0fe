package pair

import (
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// A system states when a scheme is a run of each side. Its variables are the numbers of rounds of
// the pieces, by position.
type system struct {
	pieces []*piece
	blocks []block
	rows   [2][]row
	guards [2][]guard
	free   [2][]bool // by piece: whether it is a cycle that this side may repeat
}

// A row says that a weighted sum of rounds plus a constant is 0, or at least 0.
type row struct {
	weights  linear.Vector
	constant num.Int
	exact    bool
}

// A guard is a row that must hold only if a cycle is taken at all.
type guard struct {
	row
	piece int
}

// A block is a longest stretch of pieces that read powers of one root. It shows as one power, so
// the sides may share out its rounds differently.
type block struct {
	root    []string
	weights linear.Vector // of its cycles
	fixed   int           // what its transitions add to the exponent
}

// systemOf returns nil if the scheme is plainly no run of one side.
func (s *search) systemOf(c scheme) *system {
	m := s.product.Machine
	sys := &system{pieces: slices.Concat(surpluses(m, c), c.pieces)}
	for side := range sys.free {
		sys.free[side] = make([]bool, len(sys.pieces))
	}
	sideOf := func(counter int) int {
		if counter < s.product.LeftCounters {
			return left
		}
		return right
	}
	values := make([]row, len(m.Counters))
	for i := range values {
		values[i].constant = num.Of(model.ConstraintOn(c.initial, i).Value)
	}
	possible := true
	atLeast := func(counter int, need num.Int) row {
		return row{weights: slices.Clip(values[counter].weights), constant: values[counter].constant.Sub(need)}
	}
	for j, p := range sys.pieces {
		sys.join(j, p)
		for _, ch := range p.changes {
			i, side := ch.counter, sideOf(ch.counter)
			if unconstrained(c, i) {
				continue
			}
			natural := !m.Counters[i].Integer
			if !p.cycle {
				possible = possible && (!natural || ch.need.IsZero() || sys.require(side, atLeast(i, ch.need)))
				values[i].constant = values[i].constant.Add(ch.effect)
				continue
			}
			// The first round needs the most of a counter that rises, and the last of one that falls.
			needs := atLeast(i, ch.need)
			if !ch.effect.IsZero() {
				sys.free[side][j] = true
				values[i].weights = append(values[i].weights, linear.Entry{Var: j, Value: ch.effect})
			}
			if natural && ch.effect.Sign() < 0 {
				possible = possible && sys.require(side, atLeast(i, num.Int{}))
				needs = atLeast(i, ch.need.Add(ch.effect))
			}
			if natural && num.Max(num.Int{}, ch.effect.Neg()).Less(ch.need) {
				sys.guards[side] = append(sys.guards[side], guard{needs, j})
			}
		}
	}
	for i := range values {
		if end := model.ConstraintOn(c.final, i); end.Relation != model.Anything && !unconstrained(c, i) {
			r := atLeast(i, num.Of(end.Value))
			r.exact = end.Relation == model.Exactly
			possible = possible && sys.require(sideOf(i), r)
		}
	}
	if !possible {
		return nil
	}
	return sys
}

// unconstrained reports whether a counter is open at both ends, so that a high start serves any path.
func unconstrained(c scheme, counter int) bool {
	return model.ConstraintOn(c.initial, counter).Relation != model.Exactly && model.ConstraintOn(c.final, counter).Relation != model.Exactly
}

// surpluses returns cycles without transitions that choose the open initial values.
func surpluses(m *model.Machine, c scheme) (pieces []*piece) {
	for i, counter := range m.Counters {
		relation := model.ConstraintOn(c.initial, i).Relation
		if relation == model.Exactly || unconstrained(c, i) {
			continue
		}
		pieces = append(pieces, &piece{cycle: true, changes: []change{{counter: i, effect: num.One}}})
		if counter.Integer && relation == model.Anything {
			pieces = append(pieces, &piece{cycle: true, changes: []change{{counter: i, effect: num.One.Neg()}}})
		}
	}
	return pieces
}

// join puts the piece at position j into its block.
func (sys *system) join(j int, p *piece) {
	if p.silent() {
		return
	}
	if n := len(sys.blocks); n == 0 || !slices.Equal(sys.blocks[n-1].root, p.root) {
		sys.blocks = append(sys.blocks, block{root: p.root})
	}
	b := &sys.blocks[len(sys.blocks)-1]
	if !p.cycle {
		b.fixed += p.weight
		return
	}
	b.weights = append(b.weights, linear.Entry{Var: j, Value: num.Of(int64(p.weight))})
	sys.free[left][j], sys.free[right][j] = true, true
}

// require adds a row unless its signs settle it, and reports false if they refute it.
func (sys *system) require(side int, r row) bool {
	has := func(sign int) bool {
		return r.constant.Sign() == sign || slices.ContainsFunc(r.weights, func(e linear.Entry) bool { return e.Value.Sign() == sign })
	}
	helped := func(sign int) bool { return r.constant.Sign() != sign || has(-sign) }
	if has(-1) || r.exact && has(1) {
		sys.rows[side] = append(sys.rows[side], r)
	}
	return helped(-1) && (!r.exact || helped(1))
}

// with returns the system with one more row, or nil if that plainly has no solution.
func (sys *system) with(side int, r row) *system {
	narrower := *sys
	narrower.rows[side] = slices.Clip(sys.rows[side])
	if !narrower.require(side, r) {
		return nil
	}
	return &narrower
}
