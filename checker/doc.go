// Package checker decides questions about vector addition systems with states, above all
// whether two of their languages are regularly separable.
//
// Describe a [Machine], combine machines into a [Language], put a [Query] to [Check], and read the
// [Answer]. Package syntax does the first steps for a .vass file, as the example shows. All arithmetic
// is exact, and every procedure is complete: the verdict is [Unknown] only when time or memory ends first.
//
// Beside Check there are
//
//   - [WhatToLog], for the letters that a monitor has to see;
//   - [Certify], [Verify] and [SMTLIB], for proofs that rest on none of the procedures;
//   - [Describe], [RangeOf], [LawsOf], [FiringOf], [DeadTransitions] and [Cones], for facts about
//     one language or machine;
//   - [Compose] and [Relabel], which make machines of machines.
//
// # The way in
//
// Check validates a query and sets its limits (check.go). Then decide (lower.go) rewrites finite
// counters as plain ones, calls the procedure in the file that is named after the question, and
// reads its runs back in the user's terms. Those files only join the packages under internal:
//
//	model, term              machines, words and paths with powers
//	lang, finite             from expressions and finite counters to plain machines
//	reach, bound, member     one question each; klm is the complete procedure behind them
//	separability             the main question; start with paper/integer.go, which is Algorithm 1
//	evidence                 the monitors, pairs and pumps that show a verdict, and their replay
//	prove, verify            proofs, and their independent check
//	wording, tuning          every sentence of an answer, and every number that trades time for results
package checker
