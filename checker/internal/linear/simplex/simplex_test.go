package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/budget"
)

// Each answer comes with its own proof, a solution or Farkas's weights. The programs are large
// enough to be factorised many times, and each is solved for a series of bounds.
func TestAnswersProveThemselves(t *testing.T) {
	const slack = 1e-5
	answers := map[bool]int{}
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		rows := 2 + r.IntN(90)
		columns := randomColumns(r, rows, rows+r.IntN(3*rows))
		copies := make([][]Cell, len(columns))
		for j := range columns {
			copies[j] = slices.Clone(columns[j])
		}
		p := New(rows, copies)
		p.Forbid(0)
		for range 10 {
			senses, bounds := make([]Sense, rows), make([]float64, rows)
			for i := range rows {
				senses[i], bounds[i] = Sense(r.IntN(5)%3), float64(r.IntN(7)-3)
				p.SetRow(i, senses[i], bounds[i])
			}
			solvable, err := p.Solve(budget.NewMeter(t.Context(), math.MaxInt64))
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			answers[solvable]++
			sums, gain, y := make([]float64, rows), 0.0, p.Farkas()
			for j, column := range columns {
				weighed := 0.0
				for _, c := range column {
					sums[c.At] += c.Value * p.Value(j)
					weighed += c.Value * y[c.At]
				}
				if solvable && (p.Value(j) < -slack || j == 0 && p.Value(j) > slack) || !solvable && j > 0 && weighed > slack {
					t.Fatalf("seed %d: column %d fails, solvable = %v", seed, j, solvable)
				}
			}
			for i, sense := range senses {
				gain += y[i] * bounds[i]
				if solvable && (sense != Anything && sums[i] < bounds[i]-slack || sense == Exactly && sums[i] > bounds[i]+slack) ||
					!solvable && (sense != Exactly && y[i] < -slack || sense == Anything && y[i] > slack) {
					t.Fatalf("seed %d: row %d fails, solvable = %v", seed, i, solvable)
				}
			}
			if !solvable && gain <= 0 {
				t.Fatalf("seed %d: the weights refute nothing", seed)
			}
		}
	}
	if answers[true] < 20 || answers[false] < 20 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

func randomColumns(r *rand.Rand, rows, count int) [][]Cell {
	columns := make([][]Cell, count)
	for j := range columns {
		for _, i := range r.Perm(rows)[:min(rows, 1+r.IntN(4))] {
			columns[j] = append(columns[j], Cell{int32(i), []float64{-2, -1, -1, 1, 1, 3}[r.IntN(6)]})
		}
	}
	return columns
}
