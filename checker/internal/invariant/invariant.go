// Package invariant finds weights on counters, letters and states whose sum tells something about
// every run, without following any.
//
//	weights.go    a sum of counters and states that no transition raises
//	lattice.go    sums that never change, and the modulus of a counter
//	ratios.go     whole weights from floating point
package invariant
