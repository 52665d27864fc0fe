package netfile

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// Package encoding/xml allocates for every token, and a net may have millions. So the tokens that
// need no decoding, which are nearly all, are cut from the text as they stand. Every other one,
// and so every fault, is left to that package.

// plainToken reads the next token, unless it needs decoding or is not well-formed.
func (x *xmlReader) plainToken() bool {
	text, i := x.file.Text, x.at
	switch {
	case text[i] != '<':
		if i = skipSpace(text, i); i < len(text) && text[i] != '<' {
			i = skipPlain(text, x.at, '<')
		}
		if i < len(text) && text[i] != '<' || x.text != "" {
			return false
		}
		x.addText(text[x.at:i])
	case strings.HasPrefix(text[i:], "</"):
		end := skipName(text, i+2)
		if end == i+2 || !strings.HasPrefix(text[end:], ">") {
			return false
		}
		x.end(text[i+2 : end])
		i = end + 1
	default:
		return x.plainStartTag()
	}
	x.at = i
	return true
}

func (x *xmlReader) plainStartTag() bool {
	text := x.file.Text[x.at:min(x.at+maxTag, len(x.file.Text))]
	i := skipName(text, 1)
	name, attributes := text[1:i], x.attributes
	for name != "" && len(attributes)-len(x.attributes) <= maxAttributes {
		i = skipSpace(text, i)
		if empty := strings.HasPrefix(text[i:], "/>"); empty || strings.HasPrefix(text[i:], ">") {
			count := len(attributes) - len(x.attributes)
			x.attributes = attributes
			x.begin(name, name, count, empty)
			if x.at += i + 1; empty {
				x.at++
			}
			return true
		}
		equals := skipName(text, i)
		if equals == i || equals+1 >= len(text) || text[equals] != '=' || text[equals+1] != '"' && text[equals+1] != '\'' {
			break
		}
		end := skipPlain(text, equals+2, text[equals+1])
		if end == len(text) || text[end] != text[equals+1] {
			break
		}
		attributes = append(attributes, attribute{text[i:equals], text[equals+2 : end]})
		i = end + 1
	}
	return false
}

func skipSpace(text string, i int) int {
	for i < len(text) && (text[i] == ' ' || text[i] == '\n' || text[i] == '\t' || text[i] == '\r') {
		i++
	}
	return i
}

// skipName skips a name of ASCII characters, up to a colon.
func skipName(text string, i int) int {
	if i < len(text) && (text[i]|0x20)-'a' < 26 {
		for i++; i < len(text) && (isNameByte(text[i]) || text[i] == '-'); {
			i++
		}
	}
	return i
}

// skipPlain skips the characters that stand for themselves, up to a stop.
func skipPlain(text string, i int, stop byte) int {
	const mayBeNoCharacter = 0xEF // the first byte of U+FFFE and U+FFFF
	for ; i < len(text); i++ {
		if c := text[i]; c == stop || c == '<' || c == '&' || c == ']' || c == mayBeNoCharacter || c < ' ' && c != '\n' && c != '\t' {
			break
		}
	}
	return i
}

// anyToken reads the next token.
func (x *xmlReader) anyToken() {
	text := x.file.Text[x.at:]
	if len(text) > maxTag && text[0] == '<' && text[1] != '!' {
		text = text[:maxTag]
	}
	input := strings.NewReader(text)
	decoder := xml.NewDecoder(input)
	decoder.CharsetReader = alreadyDecoded
	token, err := decoder.RawToken()
	size := int(decoder.InputOffset())
	switch {
	case err == nil:
	case input.Len() == 0 && x.at+len(text) == len(x.file.Text):
		x.failf(x.at, "the file ends inside a tag; it may be cut short")
	case input.Len() == 0:
		x.failf(x.at, "the tag is longer than the limit of %d MiB", maxTag>>20)
	default:
		cause := strings.TrimPrefix(err.Error(), "xml: ")
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			cause = syntax.Msg
		}
		x.failf(x.at+max(size-1, 0), "this is not well-formed XML: %s", shorten(cause))
	}
	switch t := token.(type) {
	case xml.StartElement:
		before := len(x.attributes)
		for _, a := range t.Attr {
			if a.Name.Space != "xmlns" {
				x.attributes = append(x.attributes, attribute{a.Name.Local, a.Value})
			}
		}
		x.begin(qualified(t.Name), t.Name.Local, len(x.attributes)-before, strings.HasSuffix(text[:size], "/>"))
	case xml.EndElement:
		x.end(qualified(t.Name))
	case xml.CharData:
		x.addText(string(t))
	}
	x.at += size
}

func alreadyDecoded(_ string, input io.Reader) (io.Reader, error) { return input, nil }

func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
