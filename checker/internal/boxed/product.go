package boxed

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A Product runs a system beside an observer, on one word. The counters of the system come first,
// and each move has the Origin of the observer's share in it. Every state lies on a path from an
// initial to a final one.
type Product struct {
	*Machine
	Observer []int // its state, for each state
}

// Beside returns the product of two machines.
func Beside(meter *budget.Meter, system, observer *Machine) (Product, error) {
	p := Product{Machine: &Machine{Counters: slices.Concat(system.Counters, observer.Counters)}}
	offset := len(system.Counters)
	var pairs [][2]int
	numbers := map[[2]int]int{}
	state := func(s, o int) int {
		n, ok := numbers[[2]int{s, o}]
		if !ok {
			n = len(pairs)
			numbers[[2]int{s, o}], pairs, p.Observer = n, append(pairs, [2]int{s, o}), append(p.Observer, o)
		}
		return n
	}
	work := 0
	spend := func() error {
		defer func() { work = 0 }()
		return meter.Spend(work)
	}
	region := func(s, o Region) Region {
		work += 1 + (len(s.Box)+len(o.Box))/8
		return Region{state(s.State, o.State), joinBoxes(s.Box, o.Box, offset)}
	}
	for _, s := range system.Initial {
		for _, o := range observer.Initial {
			p.Initial = append(p.Initial, region(s, o))
		}
		if err := spend(); err != nil {
			return Product{}, err
		}
	}
	outgoing, reading := system.Outgoing(), observer.byLetter()
	finals := func(m *Machine) graph.Index {
		return graph.Group(m.States, len(m.Final), func(i int) (int, int) { return m.Final[i].State, i })
	}
	systemFinals, observerFinals := finals(system), finals(observer)
	for from := 0; from < len(pairs); from++ {
		at := pairs[from]
		add := func(s, o Move) {
			work += tuning.ProductMoveWork
			p.Moves = append(p.Moves, Move{
				From: from, To: state(s.To, o.To), Letter: s.Letter, Origin: o.Origin, When: joinBoxes(s.When, o.When, offset),
				Effect: join(s.Effect, o.Effect, offset), Sets: join(s.Sets, o.Sets, offset), Carries: join(s.Carries, o.Carries, offset),
			})
		}
		for _, i := range outgoing.At(at[0]) {
			if s := system.Moves[i]; s.Letter == "" {
				add(s, Move{To: at[1], Origin: NoOrigin})
			} else {
				for _, j := range reading[at[1]][s.Letter] {
					add(s, observer.Moves[j])
				}
			}
			if err := spend(); err != nil {
				return Product{}, err
			}
		}
		for _, j := range reading[at[1]][""] {
			add(Move{To: at[0]}, observer.Moves[j])
		}
		for _, i := range systemFinals.At(at[0]) {
			for _, j := range observerFinals.At(at[1]) {
				p.Final = append(p.Final, region(system.Final[i], observer.Final[j]))
			}
			if err := spend(); err != nil {
				return Product{}, err
			}
		}
	}
	p.States = len(pairs)
	p.trim()
	return p, spend()
}

func join(a, b []model.Entry, offset int) []model.Entry {
	a = slices.Clip(a)
	for _, e := range b {
		a = append(a, model.Entry{Counter: e.Counter + offset, Value: e.Value})
	}
	return a
}

func joinBoxes(a, b Box, offset int) Box {
	a = slices.Clip(a)
	for _, l := range b {
		a = append(a, Limit{l.Counter + offset, l.Interval})
	}
	return a
}

// States returns the state of each region.
func States(regions []Region) []int {
	states := make([]int, len(regions))
	for i, r := range regions {
		states[i] = r.State
	}
	return states
}

// Useful marks the states on a path from an initial to a final one.
func (m *Machine) Useful() []bool {
	return graph.Between(m.States, len(m.Moves), func(i int) (int, int) { return m.Moves[i].From, m.Moves[i].To }, States(m.Initial), States(m.Final))
}

func (p *Product) trim() {
	useful, number := p.Useful(), make([]int, p.States)
	p.States = 0
	for q, observer := range p.Observer {
		if useful[q] {
			number[q], p.Observer[p.States] = p.States, observer
			p.States++
		}
	}
	p.Observer = p.Observer[:p.States]
	p.Moves = slices.DeleteFunc(p.Moves, func(m Move) bool { return !useful[m.From] || !useful[m.To] })
	for i, m := range p.Moves {
		p.Moves[i].From, p.Moves[i].To = number[m.From], number[m.To]
	}
	p.Initial = slices.DeleteFunc(p.Initial, func(r Region) bool { return !useful[r.State] })
	for _, regions := range [][]Region{p.Initial, p.Final} {
		for i, r := range regions {
			regions[i].State = number[r.State]
		}
	}
}
