package search

import "vass/checker/internal/formula"

// A distance tells how far a marking is from a formula: an atom by what its sum lacks, a conjunction
// by the sum of its parts and a disjunction by the least. It is 0 where the formula holds. A change
// of one place costs only as much as the parts that it moves.
type distance struct {
	parts []part // the whole first; the arguments of each lie side by side
	uses  [][]use
	limit int64 // of the values that it can weigh
	work  int
}

type part struct {
	*formula.Formula
	parent, first int32
	lack          int64 // of an atom; negative if it has more than enough
	value         int64
}

// A use is a term of an atom.
type use struct {
	atom   int32
	weight int64
}

// newDistance returns the distance of a marking, or nil if its numbers are too large.
func newDistance(f *formula.Formula, tokens []int64) *distance {
	d := &distance{parts: append(make([]part, 0, f.Size()+1), part{Formula: f, parent: none}), uses: make([][]use, len(tokens)), limit: f.Range() / 2}
	for _, v := range tokens {
		if !d.weighs(v) {
			return nil
		}
	}
	for i := 0; i < len(d.parts); i++ {
		d.parts[i].first = int32(len(d.parts))
		for _, a := range d.parts[i].Args {
			d.parts = append(d.parts, part{Formula: a, parent: int32(i)})
		}
	}
	for i := len(d.parts) - 1; i >= 0; i-- {
		p := &d.parts[i]
		switch p.Kind {
		case formula.Atom:
			p.lack, _ = p.Least.Int64()
			for _, e := range p.Sum {
				p.lack -= e.Value * tokens[e.Counter]
				d.uses[e.Counter] = append(d.uses[e.Counter], use{int32(i), e.Value})
			}
			p.value = max(0, p.lack)
		case formula.All:
			for _, a := range d.argsOf(p) {
				p.value += a.value
			}
		case formula.Any:
			p.value = d.least(p)
		}
	}
	return d
}

func (d *distance) weighs(value int64) bool { return -d.limit <= value && value <= d.limit }

func (d *distance) value() int64 { return d.parts[0].value }

func (d *distance) argsOf(p *part) []part { return d.parts[p.first : int(p.first)+len(p.Args)] }

func (d *distance) least(p *part) int64 {
	least, args := int64(1<<62), d.argsOf(p)
	for i := range args {
		least = min(least, args[i].value)
	}
	d.work += len(args)
	return least
}

// move adds to the value of a place.
func (d *distance) move(place int, amount int64) {
	for _, u := range d.uses[place] {
		p := &d.parts[u.atom]
		p.lack -= u.weight * amount
		d.work += 2
		for value := max(0, p.lack); value != p.value; d.work += 3 {
			old := p.value
			if p.value = value; p.parent == none {
				break
			}
			switch p = &d.parts[p.parent]; {
			case p.Kind == formula.All:
				value += p.value - old
			case value > p.value && old > p.value:
				value = p.value
			case value > p.value:
				value = d.least(p)
			}
		}
	}
}

// after returns the distance after a transition.
func (d *distance) after(changes []change) int64 {
	for _, c := range changes {
		d.move(int(c.place), c.amount)
	}
	value := d.value()
	for _, c := range changes {
		d.move(int(c.place), -c.amount)
	}
	return value
}

// done returns the work since it was last called.
func (d *distance) done() int {
	work := d.work
	d.work = 0
	return work
}
