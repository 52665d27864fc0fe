// Package logcheck gives each case of a log its verdict: by the monitor of a query, or exactly by
// a machine.
package logcheck

import (
	"slices"

	"vass/checker"
)

// A Subject is what judges the cases.
type Subject struct {
	Machine  *checker.Machine
	Inverted bool     // whether a case is accepted if Machine rejects it
	Letters  []string // the events that Machine is given
	Unseen   []string // the events that are passed over; any other rejects its case
}

// OfMachine returns the subject that accepts the words of m. Letters are those of the language
// that m was built for.
func OfMachine(m *checker.Machine, letters []string) Subject {
	return Subject{Machine: m, Letters: letters}
}

// OfMonitor returns the subject that accepts the cases which the monitor of a Separable or a
// Detectable query takes for the first language.
func OfMonitor(q checker.Query, monitor *checker.Monitor) Subject {
	s := Subject{Machine: monitor.Machine, Inverted: monitor.AcceptsRight}
	letters := q.K.Letters()
	if q.Question == checker.Detectable {
		letters = slices.Concat(letters, q.Letters, q.Faults)
	} else {
		letters = append(letters, q.L.Letters()...)
	}
	slices.Sort(letters)
	for _, a := range slices.Compact(letters) {
		if sees(q, a) {
			s.Letters = append(s.Letters, a)
		} else {
			s.Unseen = append(s.Unseen, a)
		}
	}
	return s
}

func sees(q checker.Query, letter string) bool {
	switch {
	case q.Question != checker.Detectable:
		return true
	case q.Letters == nil:
		return !slices.Contains(q.Faults, letter)
	default:
		return slices.Contains(q.Letters, letter)
	}
}
