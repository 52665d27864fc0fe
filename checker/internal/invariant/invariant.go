// Package invariant finds weights on counters, letters and states whose sum tells something about
// every run, without following any.
//
//	weights.go      a sum of counters and states that no transition raises
//	extreme.go      sums that are conserved, and directions of drift
//	lattice.go      sums that never change, and the modulus of a counter
//	program.go      the state equation, for the four that follow
//	phases.go       the same in each state, for a finite counter
//	letters.go      weighted counts of letters that are bounded, or differ between two machines
//	residue.go      such counts modulo a number
//	inductive.go    that a system has no run beside its monitor
//	ratios.go       whole weights from floating point
package invariant
