package netfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token is a kind of word in a .spec file. That of a sign of one ASCII character is the character.
type token byte

const (
	endToken token = iota
	nameToken
	numberToken
	arrowToken
	atLeastToken
	atMostToken
)

// A specScanner stands on one token of a .spec file. A copy of it serves to look ahead.
type specScanner struct {
	*source
	token      token
	start, end int  // of the token in the text
	ascii      bool // whether the token is a name of ASCII characters only
}

func isDigit(c byte) bool { return c-'0' < 10 }

func isNameByte(c byte) bool { return (c|0x20)-'a' < 26 || isDigit(c) || c == '_' }

// next moves to the following token.
func (s *specScanner) next() {
	text, i := s.file.Text, s.end
	s.reach(i)
	for i < len(text) {
		c := text[i]
		switch {
		case c == ' ' || c-'\t' <= '\r'-'\t':
			i++
			continue
		case isNameByte(c):
			s.word(i)
			return
		case c == '#':
			for i < len(text) && text[i] != '\n' && text[i] != '\r' {
				i++
			}
			continue
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRuneInString(text[i:])
			if unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) {
				i += size
				continue
			}
			if unicode.IsLetter(r) {
				s.word(i)
				return
			}
			s.token, s.start, s.end = typeset(r), i, i+size
		default:
			s.token, s.start, s.end = token(c), i, i+1
			if c < ' ' {
				s.token = '?'
			}
		}
		s.joinSign()
		return
	}
	s.token, s.start, s.end = endToken, i, i
}

// typeset returns the token for a sign as a paper or a word processor prints it.
func typeset(r rune) token {
	switch r {
	case '→', '⟶':
		return arrowToken
	case '≥', '⩾':
		return atLeastToken
	case '≤', '⩽':
		return atMostToken
	case '−', '–', '‐', '‑':
		return '-'
	case '’', '‘', '′':
		return '\''
	}
	return '?'
}

// joinSign extends a sign to its second character, if it has one.
func (s *specScanner) joinSign() {
	if s.end == len(s.file.Text) {
		return
	}
	switch c := s.file.Text[s.end]; {
	case s.token == '>' && c == '=':
		s.token = atLeastToken
	case s.token == '-' && c == '>':
		s.token = arrowToken
	case s.token == '<' && c == '=':
		s.token = atMostToken
	default:
		return
	}
	s.end++
}

// word scans the name or number that starts at i.
func (s *specScanner) word(i int) {
	text := s.file.Text
	s.start, s.token, s.ascii = i, nameToken, true
	if isDigit(text[i]) {
		s.token = numberToken
	}
	for {
		for i < len(text) && isNameByte(text[i]) {
			i++
		}
		if i == len(text) || text[i] < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			break
		}
		i, s.ascii = i+size, false
	}
	s.end = i
}

// text returns the token as it is written, a name in its composed form.
func (s *specScanner) text() string {
	if s.ascii {
		return s.file.Text[s.start:s.end]
	}
	return composed(s.file.Text[s.start:s.end])
}

func (s *specScanner) skip(t token) bool {
	if s.token != t {
		return false
	}
	s.next()
	return true
}

func (s *specScanner) expect(t token, what string) {
	if !s.skip(t) {
		s.unexpected(what)
	}
}

func (s *specScanner) unexpected(what string) {
	found := "the end of the file"
	if s.token != endToken {
		found = quote(s.text())
	}
	s.failf(s.start, "expected %s, found %s", what, found)
}

func (s *specScanner) number() int64 {
	if s.token != numberToken {
		s.unexpected("a natural number")
	}
	digits := s.file.Text[s.start:s.end]
	n := int64(digits[0] - '0')
	if len(digits) > 1 {
		n = s.natural(s.start, digits)
	}
	s.next()
	return n
}

// atKeyword reports whether the token is the given keyword, and not a place of that name.
func (s *specScanner) atKeyword(word string) bool {
	if s.token != nameToken || s.file.Text[s.start:s.end] != word {
		return false
	}
	ahead := *s
	ahead.next()
	if ahead.atInterval() {
		return false
	}
	return ahead.token != atLeastToken && ahead.token != atMostToken && !strings.Contains("=<>", string(rune(ahead.token)))
}

// atInterval reports whether the text goes on with "in [".
func (s *specScanner) atInterval() bool {
	if s.token != nameToken || s.text() != "in" {
		return false
	}
	ahead := *s
	ahead.next()
	return ahead.token == '['
}

func (s *specScanner) skipKeyword(word string) bool {
	return s.atKeyword(word) && s.skip(nameToken)
}
