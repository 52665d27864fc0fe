package syntax

import (
	"strconv"
	"strings"

	"vass/grammar"
)

// A reference is a state, a counter or a letter as it is written: `A.fork[i + 1]`.
type reference struct {
	parts int // how many names of parts stand before it, each with its dot
	name  int
	index []grammar.Number
}

func stateAt(s *grammar.StateRef) reference     { return reference{len(s.Parts), int(s.Name), s.Index} }
func counterAt(c *grammar.CounterRef) reference { return reference{len(c.Parts), int(c.Name), c.Index} }
func letterAt(l *grammar.LetterRef) reference   { return reference{0, int(l.Name), l.Index} }

// part returns the token that names part i.
func (x reference) part(i int) int { return x.name - 2*(x.parts-i) }

// tokens returns the index of the first token of x, and the index after its last.
func (x reference) tokens() (from, to int) {
	from, to = x.part(0), x.name
	if n := len(x.index); n > 0 {
		_, to = x.index[n-1].Tokens()
	}
	return from, to + 1
}

// A spelling is a reference with its indices worked out.
type spelling struct {
	parts      []string
	stem, full string // "fork" and "fork[3]"; the stem is "" after an error
	indices    int
	span       Span // of the stem
	single     bool // whether it stands for itself, even if a family is called so
}

func (r *resolver) spell(x reference) spelling {
	n := spelling{stem: r.name(x.name), indices: len(x.index), span: r.s.span(x.name)}
	for i := range x.parts {
		n.parts = append(n.parts, r.name(x.part(i)))
	}
	if n.full = n.stem; x.index == nil {
		return n
	}
	var room [64]byte
	full := append(room[:0], n.stem...)
	for i := range x.index {
		value, known := r.number(&x.index[i])
		if !known && !r.sketch {
			n.stem = ""
		}
		full = r.appendIndex(full, value)
	}
	n.full = string(full)
	return n
}

func (r *resolver) appendIndex(name []byte, index int64) []byte {
	if name = append(name, '['); !r.sketch {
		name = strconv.AppendInt(name, index, 10)
	}
	return append(name, ']')
}

// shown returns n as a message calls it. A sketch knows no index.
func (n spelling) shown(r *resolver) string {
	var b strings.Builder
	for _, part := range n.parts {
		b.WriteString(FormatName(part) + ".")
	}
	if r.sketch {
		return code(b.String() + FormatName(n.stem))
	}
	return code(b.String() + FormatName(n.stem) + n.full[len(n.stem):])
}
