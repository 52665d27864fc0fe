// Package digest hashes machines and queries by what they say, so that answers can be cached.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"runtime"
	"sync"
	"weak"

	"vass/checker/internal/model"
)

// A Sum is a collision-resistant hash.
type Sum [sha256.Size]byte

// A Writer gathers values so that no two sequences of calls of one shape give the same bytes.
// The zero value is ready to use.
type Writer struct{ bytes []byte }

// Finish returns the hash of all that was written.
func (w *Writer) Finish() Sum { return sha256.Sum256(w.bytes) }

// Sum writes another hash.
func (w *Writer) Sum(s Sum) { w.bytes = append(w.bytes, s[:]...) }

func (w *Writer) int64(v int64) { w.bytes = binary.AppendVarint(w.bytes, v) }

// Ints writes a list of numbers.
func (w *Writer) Ints(values ...int) {
	w.int64(int64(len(values)))
	for _, v := range values {
		w.int64(int64(v))
	}
}

// Strings writes a list of strings.
func (w *Writer) Strings(values ...string) {
	w.int64(int64(len(values)))
	for _, s := range values {
		w.int64(int64(len(s)))
		w.bytes = append(w.bytes, s...)
	}
}

// present writes and returns a flag.
func (w *Writer) present(flag bool) bool {
	var b byte
	if flag {
		b = 1
	}
	w.bytes = append(w.bytes, b)
	return flag
}

// Vector writes v.
func (w *Writer) Vector(v model.Vector) {
	w.int64(int64(len(v)))
	for _, e := range v {
		w.int64(int64(e.Counter))
		w.int64(e.Value)
	}
}

// Config writes c.
func (w *Writer) Config(c model.Config) {
	w.present(c.Free)
	w.Ints(c.State)
	w.constraints(c.Constraints)
}

func (w *Writer) constraints(ks []model.Constraint) {
	w.int64(int64(len(ks)))
	for _, k := range ks {
		w.Ints(k.Counter, int(k.Relation))
		w.int64(k.Value)
	}
}

// Action writes all of t but its states.
func (w *Writer) Action(t model.Transition) {
	w.Strings(t.Letter, t.Original)
	w.Vector(t.Guard)
	w.Vector(t.Effect)
	w.constraints(t.Tests)
	w.Vector(t.Sets)
}

// Condition writes c, which may be nil. A part that it shares is read once.
func (w *Writer) Condition(c *model.Condition) {
	if w.present(c != nil) {
		w.Sum(condition(c, map[*model.Condition]Sum{}))
	}
}

func condition(c *model.Condition, known map[*model.Condition]Sum) Sum {
	sum, ok := known[c]
	if ok || c == nil {
		return sum
	}
	known[c] = sum // so that a malformed condition that contains itself has a hash too
	var w Writer
	w.Ints(int(c.Kind), int(c.Is), len(c.Args))
	w.Vector(c.Sum)
	w.int64(c.Value)
	w.Ints(c.Indices...)
	for _, arg := range c.Args {
		w.Sum(condition(arg, known))
	}
	known[c] = w.Finish()
	return known[c]
}

// Word writes a word as it is written, powers and all.
func (w *Writer) Word(word model.Word) {
	w.int64(int64(len(word)))
	for _, f := range word {
		w.Strings(f.Atom, f.Times.String())
		w.Word(f.Body)
	}
}

// Transducer writes t, which may be nil.
func (w *Writer) Transducer(t *model.Transducer) {
	if !w.present(t != nil) {
		return
	}
	w.Strings(t.Name)
	w.Strings(t.States...)
	w.Ints(t.Initial...)
	w.Ints(t.Final...)
	w.Ints(len(t.Rules))
	for _, r := range t.Rules {
		w.Ints(r.From, r.To)
		w.Strings(r.Letter)
		w.Strings(r.Emit...)
	}
}

// Machine writes m, which may be nil.
func (w *Writer) Machine(m *model.Machine) {
	if w.present(m != nil) {
		w.Sum(machineSum(m))
	}
}

// sums holds the hash of each machine that has been hashed and is still alive.
var sums sync.Map // weak.Pointer[model.Machine] → Sum

// machineSum returns the hash of m. Only the first call for a pointer reads the machine.
func machineSum(m *model.Machine) Sum {
	handle := weak.Make(m)
	if known, ok := sums.Load(handle); ok {
		if sum, ok := known.(Sum); ok {
			return sum
		}
	}
	sum := hash(m)
	if _, raced := sums.LoadOrStore(handle, sum); !raced {
		runtime.AddCleanup(m, func(h weak.Pointer[model.Machine]) { sums.Delete(h) }, handle)
	}
	return sum
}

func hash(m *model.Machine) Sum {
	var w Writer
	w.Strings(m.Name)
	w.Strings(m.States...)
	w.Ints(len(m.Counters), len(m.Initial), len(m.Final), len(m.Transitions))
	for _, c := range m.Counters {
		w.Strings(c.Name)
		w.present(c.Integer)
		if w.present(c.Finite != nil) {
			w.int64(c.Finite.Least)
			w.int64(c.Finite.Most)
			w.present(c.Finite.Wraps)
		}
	}
	for _, configs := range [][]model.Config{m.Initial, m.Final} {
		for _, c := range configs {
			w.Config(c)
		}
	}
	for _, t := range m.Transitions {
		w.Ints(t.From, t.To)
		w.Action(t)
	}
	return w.Finish()
}
