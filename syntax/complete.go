package syntax

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"vass/grammar"
	"vass/internal/name"
	"vass/syntax/internal/format"
)

// A Candidate is a name or a keyword that may be written at some place.
type Candidate struct {
	Kind Kind
	Text string // quoted if need be
}

// A Completion is what may be written in the place of Span.
type Completion struct {
	Span       Span
	Candidates []Candidate
	Start      bool // whether a statement starts here
	Inside     Kind // Machine, Transducer, or 0 outside both
}

// Complete returns what may be written at an offset. The grammar says what kinds of thing that is.
func (f *File) Complete(offset int) Completion {
	offset = min(offset, len(f.Text))
	c := Completion{Span: Span{offset, offset}}
	it, s, n := &item{block: &block{}}, statement{Line: &grammar.Line{Tree: new(grammar.Tree)}}, 0
	inLoop := false
	gap := 0 // where the last token before the offset ends
	if i := f.itemBefore(offset); i >= 0 {
		it = &f.items[i]
		at := offset - it.start
		s = it.statement(sort.Search(len(it.lines), func(j int) bool { return it.lines[j].Start > at }) - 1)
		n = sort.Search(len(s.Tokens), func(t int) bool { return s.span(t).Start >= at })
		if n > 0 && s.span(n-1).End >= at && isWord(s.Symbol(n-1)) {
			n--
		}
		if isWord(s.Symbol(n)) && s.span(n).Start <= at {
			c.Span = s.span(n).shift(it.start)
		}
		if gap = offset; n > 0 {
			gap = min(it.start+s.span(n-1).End, offset)
		}
		outside := it.closed() && s.index == len(it.lines)-1 && n > 0
		if inside := !outside && (s.index > 0 || n == len(s.Tokens)); inside && it.form() == grammar.Opening {
			c.Inside = it.statement(0).declaredKind()
		} else {
			inLoop = inside && it.form() == grammar.Looping
		}
	}
	before := f.Text[gap:offset]
	lineStart := strings.LastIndexAny(before, "\r\n") + 1
	if strings.Contains(before[lineStart:], "#") {
		return Completion{Span: Span{offset, offset}}
	}
	if last := s.Literal(n - 1); n == len(s.Tokens) && (lineStart > 0 && last != "," || last == "{" || last == "}") {
		n = 0
	}
	if c.Start = n == 0; c.Start {
		c.addKeywords(startingKeywords(c.Inside != 0, inLoop), it)
		if c.Inside != 0 {
			c.addParts(it.declaration, State, nil, it)
		}
		return c
	}
	next := s.Expect(n)
	for _, role := range next.Roles {
		owner, path := f.owner(it, s, n), s.pathBefore(n)
		switch kind := kindOf(role); {
		case role == grammar.AsPartName:
			c.addComponents(owner, path)
		case kind.declared():
			c.addDeclarations(f, kind, it, s.index)
		case kind == Letter:
			c.addLetters(f)
		case role == grammar.AsState || role == grammar.AsCounter || role == grammar.AsQuantity:
			if c.addParts(owner, kind, path, it); role == grammar.AsQuantity && path == nil {
				c.addDeclarations(f, Const, it, s.index)
			}
		}
	}
	c.addKeywords(next.Literals, it)
	return c
}

func isWord(s grammar.Symbol) bool {
	return s.CanName() || s == grammar.Numeral || s == grammar.Unclosed
}

func (c *Completion) add(kind Kind, name string) {
	c.Candidates = append(c.Candidates, Candidate{kind, format.Name(name)})
}

// addKeywords adds the literals that are words and make sense in an item.
func (c *Completion) addKeywords(literals []string, it *item) {
	if c.Inside != 0 {
		literals = it.fitting(grammar.Expectation{Literals: literals}).Literals
	}
	for _, word := range literals {
		kind := Keyword
		if isCallWord(word) {
			kind = Function
		}
		if name.Bare(word) {
			c.Candidates = append(c.Candidates, Candidate{kind, word})
		}
	}
}

// addDeclarations adds the names that may stand for a want in a line of an item.
func (c *Completion) addDeclarations(f *File, want Kind, within *item, line int) {
	if want == Const {
		for _, v := range within.variablesAt(line) {
			c.add(Variable, v.name)
		}
	}
	if within.kind == Machine && want == Language {
		want = Machine
	}
	for _, name := range slices.Sorted(maps.Keys(f.scope)) {
		if d := f.scope[name]; d.Kind.servesAs(want) && d != within.declaration {
			c.Candidates = append(c.Candidates, Candidate{d.Kind, format.PlainName(name)})
		}
	}
}

// addComponents adds the parts of d that may follow the names of some others.
func (c *Completion) addComponents(d *Declaration, path []string) {
	for part, isPart := range d.lineage(path) {
		if isPart && (path == nil || part.Name != path[len(path)-1]) {
			c.Candidates = append(c.Candidates, Candidate{Machine, format.PlainName(part.Name)})
		}
	}
}

// addParts adds the states or counters of d, but for a state that only the word being typed names.
func (c *Completion) addParts(d *Declaration, kind Kind, path []string, within *item) {
	seen := map[string]bool{"": true}
	for home := range d.lineage(path) {
		if home.item.parts == nil {
			continue
		}
		in := home.item.parts.table(kind)
		for _, name := range in.written() {
			span, _ := in.spanOf(name)
			typed := home.item == within && span.shift(within.start) == c.Span
			if !seen[name] && (!typed || len(home.File.References(Symbol{Kind: kind, Name: name, Owner: home.Name, Path: home.File.Path})) > 1) {
				seen[name] = true
				c.add(kind, name)
			}
		}
	}
}

func (c *Completion) addLetters(f *File) {
	letters := map[string]bool{}
	for _, file := range f.Files() {
		for it, s := range file.statements(file.whole()) {
			for t := range s.Stop {
				if s.Role(t) == grammar.AsLetter && (file != f || s.span(t).shift(it.start) != c.Span) {
					letter, _ := s.name(t)
					letters[letter] = true
				}
			}
		}
		if file.items == nil && len(file.Declarations) > 0 {
			for _, letter := range file.Declarations[0].Language.Letters() {
				letters[letter] = true
			}
		}
	}
	delete(letters, "")
	for _, letter := range slices.Sorted(maps.Keys(letters)) {
		c.add(Letter, letter)
	}
}
