package syntax

import (
	"vass/checker"
	"vass/syntax/internal/format"
)

// Format returns a text in the canonical layout. It keeps comments, and a statement with a syntax error stays as it is.
func Format(text string) string { return format.Source(text) }

// FormatMachine returns the declaration of m, or says why the language cannot express it.
func FormatMachine(m *checker.Machine) (string, error) { return format.Machine(m) }

// FormatDFA returns the declaration of a machine that accepts what d does.
func FormatDFA(name string, d checker.DFA) string { return format.DFA(name, d) }

// FormatName spells the name of a letter, a state or a counter so that it reads back anywhere.
func FormatName(name string) string { return format.Name(name) }
