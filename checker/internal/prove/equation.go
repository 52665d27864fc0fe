package prove

import (
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// An equation is the state equation of a goal, zone by zone. A zone is a strongly connected
// component or, in a large goal, all but Source and Sink; a bridge is an edge between two zones.
//
// Its variables, none negative, count the edges, and say how far the value of a counter on a
// bridge is from one end of its range. There is a row for each state, in which as many edges enter
// as leave, and one for each counter in each zone. Weights for the rows are a potential.
type equation struct {
	goal
	zone    []int // of each state; -1 for Source and -2 for Sink
	zones   int
	rows    int
	ties    int // the first of the rows that keep a value within its range
	columns []linear.Vector
	values  []bridgeValue // for the columns after those of the edges
}

// A bridgeValue is the meaning of a variable: the value of a counter on an edge is anchor plus
// sign times the variable. Bridges between the same zones share the variables that have no limit.
type bridgeValue struct {
	edge, counter int
	anchor, sign  int64
}

func newEquation(g goal) *equation { return zonedEquation(g, true, tuning.ProofValueRows) }

// zonedEquation returns the equation of the runs of g or, without the edges from Source, of their
// ends. It has just one zone if there would be more than so many rows for counters.
func zonedEquation(g goal, fromSource bool, rows int) *equation {
	q := &equation{goal: g, columns: make([]linear.Vector, len(g.Edges))}
	q.findZones(rows)
	q.rows = g.States + q.zones*len(g.Domains)
	q.ties = q.rows
	type crossing struct{ from, to int }
	shared := map[crossing][]uint8{} // for each counter, the signs that have a variable
	for i, e := range g.Edges {
		if e.From == verify.Source && !fromSource {
			continue
		}
		from, to := q.zone[e.From], q.zone[e.To]
		column := make([]linear.Entry, 0, 2+len(e.Arcs))
		column = append(column, linear.Entry{Var: e.To, Value: num.One})
		if e.From != verify.Source {
			column = append(column, linear.Entry{Var: e.From, Value: num.Of(-1)})
		}
		for _, a := range e.Arcs {
			if to >= 0 && a.Effect != 0 {
				column = append(column, linear.Entry{Var: q.row(to, a.Counter), Value: num.Of(a.Effect)})
			}
		}
		if from != to {
			if shared[crossing{from, to}] == nil {
				shared[crossing{from, to}] = make([]uint8, len(g.Domains))
			}
			column = q.cross(i, column, shared[crossing{from, to}])
		}
		q.columns[i] = linear.Sum(column)
	}
	return q
}

func (q *equation) findZones(rows int) {
	component, count := q.components()
	number := make([]int, count) // plus one
	for state := verify.FirstState; state < q.States; state++ {
		k := component[state]
		if (count-verify.FirstState)*len(q.Domains) > rows {
			k = 0
		}
		if number[k] == 0 {
			q.zones++
			number[k] = q.zones
		}
		component[state] = number[k] - 1
	}
	q.zone, component[verify.Source], component[verify.Sink] = component, -1, -2
}

func (q *equation) row(zone, counter int) int { return q.States + zone*len(q.Domains) + counter }

// cross adds to the column of a bridge the values that it carries, and makes their variables.
func (q *equation) cross(edge int, column []linear.Entry, shared []uint8) []linear.Entry {
	const up, down = 1, 2
	e := q.Edges[edge]
	arcs := e.Arcs
	for c, r := range q.Domains {
		if len(arcs) > 0 && arcs[0].Counter == c {
			r, arcs = arcs[0].Range, arcs[1:]
		}
		carry := func(entries []linear.Entry, amount int64) []linear.Entry {
			if from := q.zone[e.From]; from >= 0 && amount != 0 {
				entries = append(entries, linear.Entry{Var: q.row(from, c), Value: num.Of(-amount)})
			}
			if to := q.zone[e.To]; to >= 0 && amount != 0 {
				entries = append(entries, linear.Entry{Var: q.row(to, c), Value: num.Of(amount)})
			}
			return entries
		}
		variable := func(anchor, sign int64, entries []linear.Entry) {
			q.columns, q.values = append(q.columns, linear.Sum(entries)), append(q.values, bridgeValue{edge, c, anchor, sign})
		}
		anchor := anchorOf(r)
		column = carry(column, anchor)
		if r.Hi == verify.Infinity && shared[c]&up == 0 {
			shared[c] |= up
			variable(anchor, 1, carry(nil, 1))
		}
		if r.Lo == -verify.Infinity && shared[c]&down == 0 {
			shared[c] |= down
			variable(anchor, -1, carry(nil, -1))
		}
		if -verify.Infinity < r.Lo && r.Lo < r.Hi && r.Hi < verify.Infinity {
			tie := linear.Entry{Var: q.rows, Value: num.Of(-1)}
			column = append(column, linear.Entry{Var: q.rows, Value: num.Of(r.Hi).Sub(num.Of(r.Lo))})
			variable(r.Lo, 1, carry([]linear.Entry{tie}, 1))
			variable(r.Hi, -1, []linear.Entry{tie})
			q.rows++
		}
	}
	return column
}

// anchorOf returns the lower end of a range, or else the upper one, or else 0.
func anchorOf(r verify.Range) int64 {
	switch {
	case r.Lo > -verify.Infinity:
		return r.Lo
	case r.Hi < verify.Infinity:
		return r.Hi
	}
	return 0
}

// oneRun is the right side of an equation: one edge enters Sink.
var oneRun = linear.Unit(verify.Sink)

func (q *equation) small() bool { return q.rows*len(q.columns) <= tuning.ProofExactCells }

// system returns q row by row.
func (q *equation) system() linear.System {
	s := linear.System{Vars: len(q.columns), Equations: make([]linear.Equation, q.rows)}
	for j, column := range q.columns {
		for _, e := range column {
			s.Equations[e.Var].Left = append(s.Equations[e.Var].Left, linear.Entry{Var: j, Value: e.Value})
		}
	}
	s.Equations[verify.Sink].Right = num.One
	return s
}

// potential returns the potential for some weights of the rows.
func (q *equation) potential(y []int64) verify.Potential {
	p := verify.Potential{Weights: []model.Vector{nil}, Levels: make([]verify.Level, q.States)}
	weights := make([]int, q.zones)
	for zone := range weights {
		var w model.Vector
		for c := range q.Domains {
			if v := y[q.row(zone, c)]; v != 0 {
				w = append(w, model.Entry{Counter: c, Value: v})
			}
		}
		if last := len(p.Weights) - 1; slices.Equal(w, p.Weights[last]) {
			weights[zone] = last
		} else if w != nil {
			weights[zone], p.Weights = last+1, append(p.Weights, w)
		}
	}
	for state := verify.Sink; state < q.States; state++ {
		if p.Levels[state].Constant = y[state]; state != verify.Sink {
			p.Levels[state].Weights = weights[q.zone[state]]
		}
	}
	return p
}
