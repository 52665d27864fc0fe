package netfile

import "strings"

// A lolaReader reads the format of the tool LoLA:
//
//	file       = "PLACE" group {group} "MARKING" list {transition}
//	group      = ["SAFE" [number] ":"] name {"," name} ";"
//	list       = [name [":" number] {"," name [":" number]}] ";"
//	transition = "TRANSITION" name [("WEAK" | "STRONG") "FAIR"] "CONSUME" list "PRODUCE" list
//
// SAFE is the author's claim of a bound, and no capacity. Fairness is about infinite runs only.
// So neither bears on a question.
type lolaReader struct {
	cursor
	places      map[string]int
	transitions map[string]bool
}

func readLola(s *source) {
	r := &lolaReader{cursor: cursor{draft: draft{source: s}, text: s.file.Text}, places: map[string]int{}, transitions: map[string]bool{}}
	r.comment = r.skipComment
	r.reserve(0, strings.Count(r.text, "TRANSITION"), 0)
	r.advance(0)
	r.keyword("PLACE")
	for !r.takeKeyword("MARKING") {
		r.group()
	}
	r.list(func(place int, tokens int64, at int) { r.tokens[place] = r.sum(at, r.tokens[place], tokens) })
	for !r.done() {
		if word := r.word(); word == "FORMULA" || word == "ANALYSE" {
			r.warnf(r.at, "the task after the net is left out")
			break
		}
		r.transition()
	}
	r.build()
}

func isLolaLetter(r rune) bool { return !isBlank(r) && !strings.ContainsRune(",;:(){}", r) }

func isLolaKeyword(word string) bool {
	switch word {
	case "PLACE", "SAFE", "MARKING", "TRANSITION", "WEAK", "STRONG", "FAIR", "CONSUME", "PRODUCE":
		return true
	}
	return false
}

// skipComment skips /* … */, or { … }. For LoLA the latter ends at the last brace of its line.
func (r *lolaReader) skipComment() bool {
	end := "*/"
	if r.sees("{") {
		end = "}"
	} else if !r.sees("/*") {
		return false
	}
	rest := r.text[r.at+len(end):]
	n := strings.Index(rest, end)
	if n < 0 {
		r.failf(r.at, "the comment is not closed")
	}
	if end == "}" && lineEnd(rest[:n], 0) == n {
		first := n
		n = strings.LastIndex(rest[:lineEnd(rest, n)], end)
		if between, _, again := strings.Cut(rest[first+1:n+1], "{"); again && !strings.Contains(rest[:first], "{") && strings.TrimSpace(between) != "" {
			r.warnf(r.at, "what stands between two comments on one line is left out, as LoLA leaves it out")
		}
	}
	r.at += n + 2*len(end)
	return true
}

func (r *lolaReader) word() string { return r.span(isLolaLetter) }

func (r *lolaReader) takeKeyword(keyword string) bool { return r.word() == keyword && r.take(keyword) }

func (r *lolaReader) keyword(keyword string) {
	switch word := r.word(); word {
	case keyword:
		r.advance(len(word))
	case "SORT", "FUNCTION", "VAR", "GUARD":
		r.refuse(r.at, "coloured net", "the section "+word)
	default:
		r.unexpected(keyword)
	}
}

func (r *lolaReader) name(wanted string) string {
	name := r.word()
	if name == "" || isLolaKeyword(name) {
		r.unexpected(wanted)
	}
	r.advance(len(name))
	return composed(name)
}

func (r *lolaReader) number() int64 {
	word := r.word()
	if word == "" {
		r.unexpected("a number")
	}
	n := r.natural(r.at, word)
	r.advance(len(word))
	return n
}

func (r *lolaReader) group() {
	if r.takeKeyword("SAFE") && !r.take(":") {
		r.number()
		r.expect(":")
	}
	r.items(func() {
		at := r.at
		name := r.name("the name of a place, or MARKING")
		if _, twice := r.places[name]; twice {
			r.failf(at, "the place %s is declared twice", quote(name))
		}
		if r.places[name] = r.addPlace(name, at); r.sees(":") {
			r.refuse(r.at, "coloured net", "a place with a sort")
		}
	})
}

// items calls read for each item up to a semicolon.
func (r *lolaReader) items(read func()) {
	for !r.take(";") {
		if read(); !r.take(",") && !r.sees(";") {
			r.unexpected(`"," or ";"`)
		}
	}
}

// list calls add for each place of a list, with its number.
func (r *lolaReader) list(add func(place int, n int64, at int)) {
	r.items(func() {
		at, n := r.at, int64(1)
		name := r.name(`the name of a place, or ";"`)
		place, declared := r.places[name]
		if !declared {
			r.failf(at, "the place %s is not declared under PLACE", quote(name))
		}
		if r.take(":") {
			n = r.number()
		}
		add(place, n, at)
	})
}

func (r *lolaReader) transition() {
	r.keyword("TRANSITION")
	at := r.at
	name := r.name("the name of a transition")
	if r.transitions[name] {
		r.failf(at, "the transition %s is declared twice", quote(name))
	}
	r.transitions[name] = true
	t := r.addTransition(name, at)
	if r.takeKeyword("WEAK") || r.takeKeyword("STRONG") {
		r.keyword("FAIR")
	}
	r.keyword("CONSUME")
	r.list(func(place int, weight int64, at int) { r.addArc(inputArc, place, t, weight, at) })
	r.keyword("PRODUCE")
	r.list(func(place int, weight int64, at int) { r.addArc(outputArc, place, t, weight, at) })
}
