package cone

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/tuning"
)

// A dual holds the linear forms that are not negative on some generators: any combination of its
// lines plus a non-negative one of its rays. The lines are the equations of the generators' cone,
// and the rays are its facets. Adding a generator is a step of Motzkin's double description method.
type dual struct {
	lines      []linear.Vector
	rays       []ray
	generators int
	rank       int // of the generators, but for those added as lines
	sureLines  int // how many of the first lines are zero on all cycles
}

type ray struct {
	form  linear.Vector
	tight *big.Int // the set of the generators on which it is zero
	sure  bool     // whether it is not negative on any cycle
}

func newDual(dimension int) *dual {
	d := &dual{}
	for i := range dimension {
		d.lines = append(d.lines, linear.Unit(i))
	}
	return d
}

func (d *dual) facets() (facets []linear.Vector) {
	for _, r := range d.rays {
		facets = append(facets, r.form)
	}
	slices.SortFunc(facets, func(u, v linear.Vector) int {
		if difference := u.Add(v.Neg()); len(difference) > 0 {
			return -difference[0].Value.Sign()
		}
		return 0
	})
	return facets
}

// beyond returns a cycle outside the cone, given a search for one on which a form is negative.
func (d *dual) beyond(negative func(linear.Vector) (Cycle, bool, error)) (Cycle, bool, error) {
	for ; d.sureLines < len(d.lines); d.sureLines++ {
		for _, form := range []linear.Vector{d.lines[d.sureLines].Neg(), d.lines[d.sureLines]} {
			if c, found, err := negative(form); found || err != nil {
				return c, found, err
			}
		}
	}
	for i := range d.rays {
		if !d.rays[i].sure {
			if c, found, err := negative(d.rays[i].form); found || err != nil {
				return c, found, err
			}
			d.rays[i].sure = true
		}
	}
	return Cycle{}, false, nil
}

// addLine adds both g and -g. If some line is not zero on g, it makes all forms zero on g by means
// of that line, removes it, and returns it, turned so as to be positive on g. Otherwise it does
// nothing, which is right only while there are no rays.
func (d *dual) addLine(g linear.Vector) (pivot linear.Vector) {
	i := slices.IndexFunc(d.lines, func(line linear.Vector) bool { return !line.DotSparse(g).IsZero() })
	if i < 0 {
		return nil
	}
	if pivot = d.lines[i]; pivot.DotSparse(g).Sign() < 0 {
		pivot = pivot.Neg()
	}
	d.lines = slices.Delete(d.lines, i, i+1)
	for i, line := range d.lines {
		d.lines[i] = cancel(pivot, line, g)
	}
	for i, r := range d.rays {
		d.rays[i] = ray{form: cancel(pivot, r.form, g), tight: r.tight}
	}
	return pivot
}

// cancel returns the combination of u, which is positive on g, and v that is zero on g.
func cancel(u, v, g linear.Vector) linear.Vector {
	return linear.Combine(v.DotSparse(g).Neg(), u, u.DotSparse(g), v).Primitive()
}

func (d *dual) add(ctx context.Context, g linear.Vector) error {
	index := d.generators
	d.generators++
	if pivot := d.addLine(g); pivot != nil {
		for _, r := range d.rays {
			r.tight.SetBit(r.tight, index, 1)
		}
		d.rank++
		earlier := new(big.Int).Lsh(big.NewInt(1), uint(index))
		d.rays = append(d.rays, ray{form: pivot, tight: earlier.Sub(earlier, big.NewInt(1))})
		return nil
	}
	var above, below []int
	var kept []ray
	for i, r := range d.rays {
		switch r.form.DotSparse(g).Sign() {
		case +1:
			above, kept = append(above, i), append(kept, r)
		case -1:
			below = append(below, i)
		default:
			kept = append(kept, ray{r.form, new(big.Int).SetBit(r.tight, index, 1), r.sure})
		}
	}
	var common big.Int
	for _, i := range above {
		for _, j := range below {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if common.And(d.rays[i].tight, d.rays[j].tight); !d.adjacent(i, j, &common) {
				continue
			}
			kept = append(kept, ray{form: cancel(d.rays[i].form, d.rays[j].form, g), tight: new(big.Int).SetBit(&common, index, 1)})
			if len(kept) > tuning.ConeFacets {
				return budget.Exceeded("the cone has more than %d facets", tuning.ConeFacets)
			}
		}
	}
	d.rays = kept
	return nil
}

// adjacent reports whether two rays span a face: no third is tight wherever both are.
func (d *dual) adjacent(i, j int, common *big.Int) bool {
	shared := 0
	for _, word := range common.Bits() {
		shared += bits.OnesCount(uint(word))
	}
	if shared < d.rank-2 {
		return false
	}
	var rest big.Int
	for k, r := range d.rays {
		if k != i && k != j && rest.AndNot(common, r.tight).Sign() == 0 {
			return false
		}
	}
	return true
}
