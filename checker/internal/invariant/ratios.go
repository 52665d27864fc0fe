package invariant

import (
	"math"
	"slices"
)

// Floating point finds weights far sooner than exact arithmetic does, but only whole numbers can be
// confirmed. This is the one way from the first to the second. Its results are guesses.

// What floating point can be trusted with.
const (
	noise        = 1e-10 // a value this much smaller than the greatest stands for 0
	nearlyWhole  = 1e-6
	largestWhole = 1e15
)

// Ratios returns small whole numbers in about the proportions of values, with their signs, or nil.
func Ratios(values []float64) []int64 {
	most, least := 0.0, math.Inf(1)
	for _, v := range values {
		most = max(most, math.Abs(v))
	}
	scaled := slices.Clone(values)
	for i, v := range values {
		if !(math.Abs(v) <= noise*most) { // also if it is not a number
			least = min(least, math.Abs(v))
		} else {
			scaled[i] = 0
		}
	}
	for i := range scaled {
		scaled[i] /= least
	}
	return Multiple(scaled)
}

// Multiple returns the least whole multiple of values that seems to be whole, or nil if that is too great to tell.
func Multiple(values []float64) []int64 {
	scale := 1.0
	for _, v := range values {
		scale *= denominator(math.Abs(v) * scale)
	}
	whole := make([]int64, len(values))
	for i, v := range values {
		if !(math.Abs(v*scale) < largestWhole) {
			return nil
		}
		whole[i] = int64(math.Round(v * scale))
	}
	return whole
}

// denominator returns the least factor that makes x nearly whole, by continued fractions.
func denominator(x float64) float64 {
	before, q := 0.0, 1.0
	for rest := x; math.Abs(q*x-math.Round(q*x)) > nearlyWhole+noise*q*x && q < largestWhole; {
		rest = 1 / (rest - math.Floor(rest))
		before, q = q, math.Floor(rest)*q+before
	}
	return q
}
