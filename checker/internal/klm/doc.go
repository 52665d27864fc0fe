// Package klm is the core of the engine: the decomposition of Kosaraju, Lambert and Mayr, made
// lazily and for two sides at once.
//
// Linear equations say how often a run takes each edge, but a solution need not be a run: a counter
// may dip below zero on the way. The decomposition cuts the paths of a machine into cases until, in
// each, either the equations have no solution or every solution can be made a run. With all counters
// on both sides that decides reachability. With each on the side of its own machine, it decides
// separability. docs/theory.md gives the argument.
//
// # Glossary
//
//	side          whose runs must respect a counter: the left machine's, the right's, or both
//	move          a path of the machine that is taken as one step, with its need and effect (move.go)
//	digraph       the paths of a graph of moves, from a start to an end (digraph.go)
//	value         of a counter at some point: a number, or ω where it is open
//	part          a digraph with the values at its entry and exit; the literature's marked graph (part.go)
//	bridge        a part that is one move, taken once
//	sequence      parts that are passed one after another; a marked graph-transition sequence (sequence.go)
//	rigid         of a counter in a part: no cycle changes it. Otherwise it is moving
//	level         the unknown behind an ω between two parts
//	system        the equations of a sequence, in its edges and levels (system.go)
//	ray           a solution of a side's system without its constants: what can be added for ever
//	bounded       of an edge or a level: not on the rays of both sides (relax.go)
//	ceiling       an upper bound on a counter at a node (ceiling.go)
//	projection    a digraph with only some of its counters (projection.go)
//	marking       a node of a Karp–Miller graph: a node of the digraph, with values (karpmiller.go)
//	acceleration  a cycle that raises counters, so that they become ω in a marking
//	pump          a cycle that raises all known counters from the entry, or lowers them to the exit (pump.go)
//	closed        of a sequence: an automaton tells its runs of one side from those of the other
//	perfect       of a sequence: not closed, all parts strongly connected and with pumps, nothing bounded
//	leaf          a perfect sequence with its pumps, from which runs are built (lambert.go)
//	envelope      the graphs of a perfect sequence, as the paper uses them (envelope.go)
//
// The search (search.go) takes the first of these steps that applies, and goes on with each child:
//
//	fix       drop the edges, and pin the levels, that known values or the equations determine
//	split     a part that is not strongly connected, at each edge that leaves its first component
//	saturate  a bounded level, with each of its values (bounded.go)
//	unroll    a bounded edge, which becomes a bridge between copies of its part (bounded.go)
//	unfold    a part without a pump, into its Karp–Miller graph
//
// # An example
//
// Both machines read a* b*. On the left, a adds 1 to x and b takes 1. On the right, a adds 2 to y
// and b takes 1. Both counters start and end at 0, and at least one a is read. So the languages are
// aⁿbⁿ and aⁿb²ⁿ, for n ≥ 1. Their product is cut at the edges that every path takes once:
//
//	bridge a  ·  part {a}  ·  bridge b  ·  part {b}
//	x: 0 → 1     1 → ω        ω → ω        ω → 0
//	y: 0 → 2     2 → ω        ω → ω        ω → 0
//
// Let the two loops be taken i and j times. Without its level, the left system says 1 + i = 1 + j,
// and the right 2 + 2i = 1 + j. Their rays are (1, 1) and (1, 2), which use both loops, so nothing is
// bounded. The common solution is i = j = -1. It is negative, but an automaton counts only modulo
// something, so the sequence is not closed. The loop on a pumps x and y up, and that on b pumps them
// down: the sequence is perfect, and the languages are not separable. Adding N times its own ray to
// the common solution gives each side a run: a^N b^N and a^N b^2N.
//
// If y must end at 1 and b takes 2 of it, the right system is 2 + 2i = 3 + 2j. That has no solution
// modulo 2, and the sequence is closed. If b also takes 1 from a left counter z that starts at 5 and
// may end anywhere, no ray of the left uses j, and so none uses i. Both loops are then bounded,
// and no common solution makes them natural numbers, which closes the sequence too.
package klm
