package netfile

import (
	"math"
	"strings"
	"unicode"
)

// A tinaReader reads the .net format of the toolbox TINA. A net is the sum of its declarations, and
// a node exists as soon as one names it:
//
//	"net" name
//	"tr" name [":" label] [interval] [{place [arc]} "->" {place ["*" number]}]
//	"pl" name [":" label] ["(" number ")"] [{transition ["*" number]} "->" {transition [arc]}]
//	"lb" name label
//	"pr" transition {transition} ("<" | ">") transition {transition}
//	"nt" name ("0" | "1") text
//	arc = ("*" | "?" | "?-" | "!" | "!-") number
type tinaReader struct {
	cursor
	places, transitions map[string]int
	labels              map[string]string // that "lb" gave to names which no transition had yet
	declared            map[int]bool      // the nodes with a declaration of their own; places count from -1 down
}

func readTina(s *source) {
	r := &tinaReader{cursor: cursor{draft: draft{source: s}, text: s.file.Text},
		places: map[string]int{}, transitions: map[string]int{}, labels: map[string]string{}, declared: map[int]bool{}}
	r.comment = func() bool {
		if !r.sees("#") {
			return false
		}
		r.at = lineEnd(r.text, r.at)
		return true
	}
	for r.advance(0); !r.done(); {
		keyword := r.span(isTinaLetter)
		if !isTinaKeyword(keyword) {
			r.unexpected(`a declaration: "tr", "pl", "net", "lb", "pr" or "nt"`)
		}
		at := r.at
		switch r.advance(len(keyword)); keyword {
		case "tr":
			r.transitionDeclaration()
		case "pl":
			r.placeDeclaration()
		case "lb":
			name := r.name("a place or a transition")
			r.label(name, r.word("a label"))
		case "pr":
			r.priorities(at)
		case "nt":
			r.word("the name of a note")
			r.word("0 or 1")
			r.word("the text of a note")
		default:
			r.word("the name of the net")
		}
	}
	r.build()
}

func isTinaLetter(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\'' || r == '’' || r > unicode.MaxASCII && unicode.IsMark(r)
}

func isTinaKeyword(word string) bool {
	return word == "tr" || word == "pl" || word == "net" || word == "lb" || word == "pr" || word == "nt"
}

func (r *tinaReader) seesWord() bool {
	word := r.span(isTinaLetter)
	return r.sees("{") || word != "" && !isTinaKeyword(word)
}

// word reads letters and digits, or any text in braces.
func (r *tinaReader) word(wanted string) string {
	if !r.seesWord() {
		r.unexpected(wanted)
	}
	if word := r.span(isTinaLetter); word != "" {
		r.advance(len(word))
		return composed(word)
	}
	var word strings.Builder
	for i := r.at + 1; i < len(r.text) && r.text[i] != '{'; i++ {
		if r.text[i] == '}' {
			r.advance(i + 1 - r.at)
			return composed(word.String())
		}
		if r.text[i] == '\\' && i+1 < len(r.text) && strings.IndexByte(`{}\`, r.text[i+1]) >= 0 {
			i++
		}
		word.WriteByte(r.text[i])
	}
	r.failf(r.at, `this "{" is not closed; within a name, write \{ and \}`)
	return ""
}

func (r *tinaReader) name(wanted string) string {
	at := r.at
	name := r.word(wanted)
	if name == "" {
		r.failf(at, "the name of %s is empty", wanted)
	}
	return name
}

// number reads a weight or a marking, which may end in K for a thousand, and so on.
func (r *tinaReader) number() int64 {
	word, factor := r.span(isTinaLetter), int64(1)
	if word == "" {
		r.unexpected("a number")
	}
	digits := word
	if power := strings.IndexByte("KMGTPE", word[len(word)-1]) + 1; power > 0 && len(word) > 1 {
		for digits = word[:len(word)-1]; power > 0; power-- {
			factor *= 1000
		}
	}
	n := r.natural(r.at, digits)
	if n > math.MaxInt64/factor {
		r.failf(r.at, "the number %s is above the limit of 2^63-1", quote(word))
	}
	r.advance(len(word))
	return n * factor
}

func (r *tinaReader) place() int {
	at := r.at
	name := r.name("a place")
	p, known := r.places[name]
	if !known {
		p = r.addPlace(name, at)
		r.places[name] = p
	}
	return p
}

func (r *tinaReader) transition() int {
	at := r.at
	name := r.name("a transition")
	t, known := r.transitions[name]
	if !known {
		t = r.addTransition(name, at)
		r.transitions[name] = t
		r.label(name, r.labels[name])
	}
	return t
}

// label makes a transition read a label, or its name if that is empty. A place goes by its name alone.
func (r *tinaReader) label(name, label string) {
	switch t, known := r.transitions[name]; {
	case !known:
		r.labels[name] = label
	case label == "":
		r.letters[t] = name
	default:
		r.letters[t] = label
	}
}

// declare makes the first declaration of a node its position.
func (r *tinaReader) declare(key int, n *Node, at int) {
	if !r.declared[key] {
		r.declared[key], n.At = true, at
	}
}

func (r *tinaReader) transitionDeclaration() {
	at := r.at
	t := r.transition()
	r.declare(t, &r.net.Transitions[t], at)
	if r.take(":") {
		r.label(r.net.Transitions[t].ID, r.word("a label"))
	}
	for r.sees("[") || r.sees("]") {
		r.interval()
	}
	r.sides(func(after bool) {
		at := r.at
		r.arc(r.place(), t, after, at)
	})
}

func (r *tinaReader) placeDeclaration() {
	at := r.at
	p := r.place()
	r.declare(-1-p, &r.net.Places[p], at)
	if r.take(":") {
		r.word("a label")
	}
	if at := r.at; r.take("(") {
		tokens := r.number()
		if r.expect(")"); r.tokens[p] > 0 {
			r.failf(at, "the place %s is marked twice", quote(r.net.Places[p].ID))
		}
		r.tokens[p] = tokens
	}
	r.sides(func(after bool) {
		at := r.at
		r.arc(p, r.transition(), !after, at)
	})
}

// sides calls read for each node before and after an arrow, if there is one.
func (r *tinaReader) sides(read func(after bool)) {
	some := r.seesWord()
	for r.seesWord() {
		read(false)
	}
	if !r.take("->") && !r.take("→") {
		if some {
			r.unexpected(`"->"`)
		}
		return
	}
	for r.seesWord() {
		read(true)
	}
}

// arc reads what follows the name at one end of an arc.
func (r *tinaReader) arc(place, transition int, toPlace bool, at int) {
	kind, weight := inputArc, int64(1)
	switch {
	case r.take("*"):
		weight = r.number()
	case toPlace && (r.sees("?") || r.sees("!")):
		r.failf(r.at, "only an arc from a place can test it")
	case r.take("?-"):
		kind, weight = inhibitorArc, r.number()
	case r.take("?"):
		kind, weight = readArc, r.number()
	case r.take("!-"), r.take("!"):
		r.number()
		r.omit(at, Time, "a stopwatch arc")
		return
	}
	if toPlace {
		kind = outputArc
	}
	r.addArc(kind, place, transition, weight, at)
}

func (r *tinaReader) interval() {
	at, closed := r.at, r.sees("[")
	r.advance(1)
	earliest := r.number()
	r.expect(",")
	endless := r.take("w")
	if !endless && r.number() < earliest {
		r.failf(at, "the interval ends before it begins")
	}
	if !r.take("[") && (endless || !r.take("]")) {
		r.unexpected("the end of the interval")
	}
	if !closed || earliest > 0 || !endless {
		r.omit(at, Time, "a firing interval")
	}
}

func (r *tinaReader) priorities(at int) {
	for side := range 2 {
		for more := true; more; more = r.seesWord() {
			r.transition()
		}
		if side == 0 && !r.take("<") && !r.take(">") {
			r.unexpected(`"<" or ">"`)
		}
	}
	r.omit(at, Priorities, "an order among transitions")
}
