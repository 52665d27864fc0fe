package checker

import (
	"strconv"

	"vass/checker/internal/model/digest"
)

// A Key stands for a question or a language in a cache. Two that are built alike, from equal
// machines with equal names, have one key. Keys may differ from one release to the next.
type Key [32]byte

// Key returns the key of q. It reads a machine only the first time that it meets its pointer.
func (q Query) Key() Key {
	var w digest.Writer
	w.Strings(string(q.Question))
	for _, l := range []*Language{q.K, q.L, q.R} {
		var key Key
		if l != nil {
			key = l.Key()
		}
		w.Sum(digest.Sum(key))
	}
	w.Word(q.Word)
	w.Strings(q.Letters...)
	w.Machine(q.Machine)
	w.Config(q.Target)
	w.Ints(q.Counter)
	w.Condition(q.Condition)
	w.Vector(q.Sum)
	w.Strings(q.Faults...)
	w.Strings(strconv.FormatBool(q.Letters == nil), strconv.FormatBool(q.Sum == nil)) // nil asks another question
	return Key(w.Finish())
}

// Key returns the key of l. That of Of(m) serves as the key of the machine m.
func (l *Language) Key() Key {
	var w digest.Writer
	w.Strings(l.Name())
	w.Sum(l.expression().Key())
	return Key(w.Finish())
}
