package model

import (
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// ChangeOf returns what a transition without tests and assignments needs and adds.
func ChangeOf(t Transition) term.Change {
	guard, effect := make(term.Change, len(t.Guard)), make(term.Change, len(t.Effect))
	for i, e := range t.Guard {
		guard[i] = term.Touch{Counter: e.Counter, Need: num.Of(e.Value)}
	}
	for i, e := range t.Effect {
		effect[i] = term.Touch{Counter: e.Counter, Need: num.Of(max(0, -e.Value)), Effect: num.Of(e.Value)}
	}
	return guard.Then(effect)
}
