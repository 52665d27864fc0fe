package verify

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"vass/checker/internal/model"
)

// A proof begins with Magic and its Version.
const (
	Magic   = "vass proof"
	Version = "1"
)

// Relations spells each model.Relation.
var Relations = []string{model.Exactly: "=", model.AtLeast: ">=", model.Anything: "any", model.AtMost: "<=", model.Differs: "!="}

// A reader takes a proof token by token. Whatever it returns is well formed: each index is in
// range, each sparse list in order, each number finite and each range not empty.
type reader struct {
	text  []byte
	start int // of the last token
	next  int
	items int // in the lists since the last keyword that begins a step or a run
}

func (r *reader) header() error {
	if Try(func() { r.keyword("vass"); r.keyword("proof") }) != nil {
		return ErrNoProof
	}
	return Try(func() {
		limit(len(r.text) <= MaxBytes, "the length of the proof")
		version := r.token()
		require(string(version) == Version, "the proof has version %.20q, but this verifier reads version %s", version, Version)
	})
}

// locate adds to an error the line that has been read last.
func (r *reader) locate(err error) error {
	return fmt.Errorf("line %d: %w", 1+bytes.Count(r.text[:r.start], []byte("\n")), err)
}

func blank(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

// peek returns the first byte of the next token, or a space at the end of the text.
func (r *reader) peek() byte {
	for ; r.next < len(r.text); r.next++ {
		if !blank(r.text[r.next]) {
			return r.text[r.next]
		}
	}
	return ' '
}

// token returns a bracket, or all up to the next bracket or space.
func (r *reader) token() []byte {
	first := r.peek()
	require(first != ' ', "the proof ends too soon")
	r.start, r.next = r.next, r.next+1
	for first != '[' && first != ']' && r.next < len(r.text) && !blank(r.text[r.next]) && r.text[r.next] != '[' && r.text[r.next] != ']' {
		r.next++
	}
	return r.text[r.start:r.next]
}

func (r *reader) end() {
	if r.peek() != ' ' {
		fail("the proof is complete, but goes on with %.20q", r.token())
	}
}

// keyword returns the next token, which must be one of some words.
func (r *reader) keyword(words ...string) string {
	token := r.token()
	i := slices.IndexFunc(words, func(word string) bool { return word == string(token) })
	if i < 0 {
		fail("expected %s, not %.20q", strings.Join(words, " or "), token)
	}
	return words[i]
}

func (r *reader) open() { r.keyword("[") }

// more reports whether a list goes on, and otherwise reads its end.
func (r *reader) more() bool {
	if r.peek() == ']' {
		r.token()
		return false
	}
	r.items++
	limit(r.items <= maxItems, "the length of a list")
	return true
}

func list[T any](r *reader, item func() T) (items []T) {
	for r.open(); r.more(); {
		items = append(items, item())
	}
	return items
}

func (r *reader) number() int64 {
	token := r.token()
	n, err := strconv.ParseInt(string(token[:min(len(token), 21)]), 10, 64)
	if err != nil || infinite(n) || len(token) > 20 {
		fail("expected a number of at most 63 bits, not %.20q", token)
	}
	return n
}

func (r *reader) natural() int64 {
	n := r.number()
	require(n >= 0, "a number is negative")
	return n
}

// index returns a number from 0 to count-1.
func (r *reader) index(count int) int {
	n := r.number()
	if n < 0 || n >= int64(count) {
		fail("%d is not the number of one of %d things", n, count)
	}
	return int(n)
}

// ascending returns a function that reads ever greater indices.
func (r *reader) ascending(count int) func() int {
	last := -1
	return func() int {
		i := r.index(count)
		require(i > last, "a list is out of order")
		last = i
		return i
	}
}

func (r *reader) vector(count int) model.Vector {
	index := r.ascending(count)
	return list(r, func() model.Entry { return model.Entry{Counter: index(), Value: r.number()} })
}

func (r *reader) big() *big.Int {
	token := r.token()
	limit(len(token) <= maxBits/3, "an exponent")
	n, ok := new(big.Int).SetString(string(token), 10)
	if !ok {
		fail("expected a number, not %.20q", token)
	}
	r.items += 2 + len(token)/16
	return n
}

func (r *reader) affine() affine { return affine{r.big(), r.big()} }

// letter reads a string in double quotes, with Go's escapes for spaces, brackets and the like.
func (r *reader) letter() string {
	token := r.token()
	letter, err := strconv.Unquote(string(token))
	if err != nil || token[0] != '"' {
		fail("expected a letter in quotes, not %.20q", token)
	}
	return letter
}

// factors reads a list of atoms and powers. A power is a list and then its exponent.
// It returns the most bits that nested exponents have together.
func factors[S ~[]F, F any](r *reader, depth int, atom func() S, power func(S, *big.Int) S) (term S, bits int) {
	limit(depth <= maxDepth, "the nesting of powers")
	for r.open(); r.more(); {
		if r.peek() != '[' {
			term = append(term, atom()...)
			continue
		}
		body, inner := factors(r, depth+1, atom, power)
		n := r.big()
		require(n.Sign() > 0, "an exponent is less than 1")
		term, bits, r.items = append(term, power(body, n)...), max(bits, inner+n.BitLen()), r.items+inner/64
		limit(bits <= maxBits, "a product of exponents")
	}
	r.items += len(term) * (1 + bits/128)
	limit(r.items <= maxItems, "the length of a run")
	return term, bits
}

func (r *reader) path(s *System) model.Path {
	r.items = 0
	path, _ := factors(r, 0,
		func() model.Path { return model.Path{{Atom: r.index(len(s.Edges))}} },
		func(body model.Path, n *big.Int) model.Path { return model.Path{{Body: body, Times: n}} })
	return path
}

func (r *reader) word() model.Word {
	r.items = 0
	word, _ := factors(r, 0,
		func() model.Word { return model.Word{{Atom: r.letter()}} },
		func(body model.Word, n *big.Int) model.Word { return model.Word{{Body: body, Times: n}} })
	return word
}

func (r *reader) step(s *System) Step {
	switch r.items = 0; r.keyword("reverse", "split", "cut", "tally", "weigh", "relate", "modulo", "unfold", "closed") {
	case "reverse":
		return Reverse{}
	case "split":
		return Split{r.index(len(s.Edges))}
	case "cut":
		return Cut{r.index(len(s.Edges)), r.index(len(s.Domains)), r.number()}
	case "tally":
		return Tally{r.vector(len(s.Edges))}
	case "weigh":
		return &Weigh{r.potential(s)}
	case "relate":
		sums := list(r, func() model.Vector { return r.vector(len(s.Domains)) })
		return &Relate{sums, list(r, func() model.Vector { return r.vector(len(sums)) })}
	case "modulo":
		return &Modulo{r.number(), r.potential(s)}
	case "unfold":
		return r.unfold(s, false)
	default:
		return r.unfold(s, true)
	}
}

func (r *reader) potential(s *System) (p Potential) {
	p.Weights = list(r, func() model.Vector { return r.vector(len(s.Domains)) })
	p.Levels = list(r, func() Level { return Level{r.index(len(p.Weights)), r.number()} })
	require(len(p.Levels) == s.States, "a potential has %d levels for %d states", len(p.Levels), s.States)
	return p
}

func (r *reader) box(s *System) Box {
	counter := r.ascending(len(s.Domains))
	end := func(open int64) int64 {
		if r.peek() == '*' {
			r.keyword("*")
			return open
		}
		return r.number()
	}
	return list(r, func() Arc {
		a := Arc{Counter: counter(), Range: Range{end(-Infinity), end(Infinity)}}
		require(!a.Empty() && a.Within(s.Domains[a.Counter]), "a range is empty, or outside the domain of its counter")
		return a
	})
}

func (r *reader) unfold(s *System, closed bool) *Unfold {
	u := &Unfold{Closed: closed, Base: r.box(s), Bars: list(r, func() Potential { return r.potential(s) })}
	nodes := r.index(maxItems)
	hint := func() Hint {
		edge, to := r.index(len(s.Edges)), r.number()
		require(int64(-len(u.Bars)) <= to && to < int64(nodes), "a hint names no node and no bar")
		return Hint{edge, int(to)}
	}
	for range nodes {
		r.items++
		u.Nodes = append(u.Nodes, Node{r.index(s.States), r.box(s), list(r, hint)})
	}
	return u
}

// monitor reads a machine whose counters are all finite.
func (r *reader) monitor() *model.Machine {
	m := &model.Machine{States: make([]string, r.index(maxItems))}
	m.Counters = list(r, func() model.Counter {
		d := model.Domain{Least: r.number(), Most: r.number(), Wraps: r.keyword("stops", "wraps") == "wraps"}
		require(d.Least <= d.Most, "a counter of the monitor has no value")
		return model.Counter{Finite: &d}
	})
	states, counters := len(m.States), len(m.Counters)
	constraint := func() model.Constraint {
		return model.Constraint{Counter: r.index(counters), Relation: model.Relation(slices.Index(Relations, r.keyword(Relations...))), Value: r.number()}
	}
	config := func() model.Config {
		r.items += 2
		return model.Config{State: r.index(states), Constraints: list(r, constraint), Free: r.keyword("zero", "free") == "free"}
	}
	m.Initial, m.Final = list(r, config), list(r, config)
	m.Transitions = list(r, func() model.Transition {
		r.items += 8
		t := model.Transition{From: r.index(states), To: r.index(states), Letter: r.letter(), Tests: list(r, constraint), Effect: r.vector(counters), Sets: r.vector(counters)}
		for _, e := range t.Sets {
			d := m.Counters[e.Counter].Finite
			require(d.Least <= e.Value && e.Value <= d.Most, "the monitor sets a counter to a value that it cannot hold")
		}
		return t
	})
	return m
}
