package klm

import (
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
)

// A system is the characteristic system of a sequence. Its variables count how often each edge
// is taken, and then give the levels: the values at which parts leave natural counters at ω.
type system struct {
	linear.System
	sides     []Side     // for each equation
	variables []variable // what each stands for
	first     []int      // for each part, the variable of its first edge
	wanted    []int      // the levels that must be unbounded
}

// A variable is an edge of a part, or else a level: by how much a counter exceeds least after it.
type variable struct {
	part, edge, counter int
	least               num.Int
}

func (v variable) isLevel() bool { return v.edge == none }

// A balance is the value of a counter at some point of a sequence, in the variables.
type balance struct {
	entries  []linear.Entry
	constant num.Int
}

func (y *system) add(side Side, entries []linear.Entry, right num.Int) {
	y.Equations, y.sides = append(y.Equations, linear.Equation{Left: linear.Sum(entries), Right: right}), append(y.sides, side)
}

func systemOf(q *sequence) *system {
	y := &system{first: make([]int, len(q.parts))}
	for j, p := range q.parts {
		y.first[j] = len(y.variables)
		for e := range p.edges {
			y.variables = append(y.variables, variable{part: j, edge: e})
		}
		y.addFlow(p, y.first[j])
	}
	balances := make([]balance, len(q.counters))
	for j := range q.parts {
		y.addBalances(q, j, balances)
	}
	y.Vars = len(y.variables)
	for i, equation := range y.Equations {
		for _, e := range equation.Left {
			y.Equations[i].Right = y.Equations[i].Right.Sub(e.Value.Mul(y.variables[e.Var].least))
		}
	}
	return y
}

// addFlow says that a path leaves each node as often as it enters it, but for its ends.
func (y *system) addFlow(p *part, first int) {
	if p.nodes < 2 {
		return
	}
	flows := make([][]linear.Entry, p.nodes)
	for i, e := range p.edges {
		flows[e.to] = append(flows[e.to], linear.Entry{Var: first + i, Value: num.One})
		flows[e.from] = append(flows[e.from], linear.Entry{Var: first + i, Value: num.Of(-1)})
	}
	for node, flow := range flows {
		switch node {
		case p.start: // follows from the others
		case p.end:
			y.add(Both, flow, num.One)
		default:
			y.add(Both, flow, num.Int{})
		}
	}
}

// addBalances moves the balances across part j, and closes those of the counters that it moves.
// Between two such parts, the balance of a natural counter is a constant, or a level plus one.
func (y *system) addBalances(q *sequence, j int, balances []balance) {
	p := q.parts[j]
	for i, c := range p.counters {
		b := &balances[c]
		if p.entry[i].known {
			*b = balance{constant: p.entry[i].n}
		}
		if p.traits[i].moving {
			continue
		}
		if !q.counters[c].integer && !p.entry[i].known {
			level := b.entries[0].Var
			y.variables[level].least = num.Max(y.variables[level].least, p.traits[i].Need.Sub(b.constant))
			if p.wanted {
				y.wanted = append(y.wanted, level)
			}
		}
		b.constant = b.constant.Add(p.traits[i].Effect)
	}
	for k, e := range p.edges {
		for _, t := range e.change {
			if b := &balances[t.Counter]; p.traits[p.local(t.Counter)].moving {
				b.entries = append(b.entries, linear.Entry{Var: y.first[j] + k, Value: t.Effect})
			}
		}
	}
	for i, c := range p.counters {
		switch b := &balances[c]; {
		case !p.traits[i].moving:
		case p.exit[i].known:
			y.add(q.counters[c].side, b.entries, p.exit[i].n.Sub(b.constant))
		case !q.counters[c].integer:
			level := len(y.variables)
			y.variables = append(y.variables, variable{part: j, edge: none, counter: c})
			y.add(q.counters[c].side, append(b.entries, linear.Entry{Var: level, Value: num.Of(-1)}), b.constant.Neg())
			*b = balance{entries: linear.Unit(level)}
		}
	}
}

// of returns the equations that the runs of one side satisfy.
func (y *system) of(side Side) linear.System {
	s := linear.System{Vars: y.Vars}
	for i, equation := range y.Equations {
		if y.sides[i]&side != 0 {
			s.Equations = append(s.Equations, equation)
		}
	}
	return s
}
