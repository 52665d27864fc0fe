package netfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A cursor is a position in a file whose words are read one by one, as those of TINA and LoLA are.
// It always stands on a word or a sign, or at the end.
type cursor struct {
	draft
	text    string
	at      int
	comment func() bool // skips a comment if one starts here, and reports whether it did
}

func lineEnd(text string, at int) int {
	if n := strings.IndexAny(text[at:], "\r\n"); n >= 0 {
		return at + n
	}
	return len(text)
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// span returns the characters from here on that pass a test.
func (c *cursor) span(test func(rune) bool) string {
	for i, r := range c.text[c.at:] {
		if !test(r) {
			return c.text[c.at : c.at+i]
		}
	}
	return c.text[c.at:]
}

// advance moves on by so many bytes, and past the space and comments after them.
func (c *cursor) advance(bytes int) {
	c.at += bytes
	for more := true; more; more = c.comment() {
		c.at += len(c.span(isBlank))
		c.reach(c.at)
	}
}

func (c *cursor) done() bool { return c.at == len(c.text) }

func (c *cursor) sees(sign string) bool { return strings.HasPrefix(c.text[c.at:], sign) }

// take moves past a sign if it stands here, and reports whether it did.
func (c *cursor) take(sign string) bool {
	if !c.sees(sign) {
		return false
	}
	c.advance(len(sign))
	return true
}

func (c *cursor) expect(sign string) {
	if !c.take(sign) {
		c.unexpected(quote(sign))
	}
}

func (c *cursor) unexpected(wanted string) {
	if c.done() {
		c.failf(c.at, "expected %s, but the file ends; it may be cut short", wanted)
	}
	c.failf(c.at, "expected %s, found %s", wanted, quote(c.span(func(r rune) bool { return !isBlank(r) })))
}
