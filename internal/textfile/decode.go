package textfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// A form is the way that a file's text is stored. The zero form is UTF-8 without a mark.
type form struct {
	name     string
	encoding encoding.Encoding // nil for UTF-8
	marked   bool              // with a byte-order mark
	guessed  bool              // as Windows-1252
	mixed    bool              // UTF-8, but for bytes in comments
}

// Decode returns the text of a file whose bytes are raw. Its errors are of type *Error.
//
// The encoding is the first of these that applies: UTF-16 or UTF-32, by a byte-order mark or by
// the zero bytes; UTF-8, if the bytes are valid in it; the one that the file declares; Windows-1252.
func Decode(path, raw string) (*File, error) {
	f := &File{Path: path, Text: raw}
	var err error
	if wide, ok := wideForm(raw); ok {
		err = f.decodeAs(wide)
	} else {
		err = f.decodeNarrow()
	}
	if err != nil {
		return nil, err
	}
	if i := strings.IndexByte(f.Text, 0); i >= 0 {
		return nil, f.Errorf(i, "this is not a text file: it holds a zero byte")
	}
	return f, nil
}

// wideForm recognises UTF-16 and UTF-32. Text in any other encoding has no zero byte, while in
// these every ASCII character has one, on the side that gives the byte order.
func wideForm(raw string) (form, bool) {
	little, big := strings.HasPrefix(raw, "\xFF\xFE"), strings.HasPrefix(raw, "\xFE\xFF")
	if !little && !big {
		head := raw[:min(len(raw), 4096)]
		var zeros [2]int
		for i := range len(head) {
			if head[i] == 0 {
				zeros[i%2]++
			}
		}
		if (zeros[0]+zeros[1])*16 <= len(head) {
			return form{}, false
		}
		little = zeros[1] > zeros[0]
	}
	switch {
	case strings.HasPrefix(raw, "\x00\x00"):
		return form{name: "UTF-32", encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}, true
	case len(raw) >= 4 && raw[2:4] == "\x00\x00":
		return form{name: "UTF-32", encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}, true
	case little:
		return form{name: "UTF-16", encoding: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, true
	default:
		return form{name: "UTF-16", encoding: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}, true
	}
}

func (f *File) decodeNarrow() error {
	f.cutMark()
	valid := utf8.ValidString(f.Text)
	if valid && firstNonASCII(f.Text) < 0 {
		return nil
	}
	label, at := declaration(f.Text)
	declared, err := htmlindex.Get(label)
	name, _ := htmlindex.Name(declared)
	// These declarations say nothing about bytes that contradict them.
	void := label == "" || f.form.marked || strings.HasPrefix(name, "utf-") || strings.Contains(strings.ToLower(label), "ascii")
	switch {
	case valid && void:
		return nil
	case valid:
		// Legacy text is hardly ever valid UTF-8: an editor has saved it anew and left the declaration.
		if i := firstNonASCII(withoutComments(f.Text)); i >= 0 {
			f.Guess = f.Errorf(i, "the file declares the encoding %q but looks like UTF-8, so this name may be misread; correct the declaration", label)
		}
		return nil
	case void:
		return f.decodeUndeclared()
	case err != nil || name == "replacement":
		return f.Errorf(at, "the encoding %q is not known; save the file as UTF-8", label)
	default:
		return f.decodeAs(form{name: label, encoding: declared})
	}
}

// decodeAs replaces the bytes in f.Text by the text that they are in the given form.
func (f *File) decodeAs(form form) error {
	raw := f.Text
	text, err := form.encoding.NewDecoder().String(raw)
	if err != nil {
		return fileError(f.Path, "decode", err)
	}
	f.Text, f.form = text, form
	f.cutMark()
	// A decoder writes U+FFFD for what it cannot read, which would make distinct names equal.
	if i := strings.IndexRune(f.Text, utf8.RuneError); i >= 0 {
		if again, err := f.form.encode(f.Text); err != nil || again != raw {
			return f.Errorf(i, "the bytes here are not valid %s; the file is damaged, or in another encoding", form.name)
		}
	}
	return nil
}

func (f *File) cutMark() { f.Text, f.form.marked = strings.CutPrefix(f.Text, byteOrderMark) }

func (fm form) encode(text string) (string, error) {
	if fm.marked {
		text = byteOrderMark + text
	}
	switch {
	case fm.mixed:
		return "", errors.New("it mixes UTF-8 with another encoding; save it as UTF-8 first")
	case fm.guessed:
		return toWindows1252(text)
	case fm.encoding == nil:
		return text, nil
	}
	raw, err := fm.encoding.NewEncoder().String(text)
	if err != nil {
		return "", fmt.Errorf("its encoding, %s, cannot hold the new text", fm.name)
	}
	return raw, nil
}

// declarationPattern matches an XML declaration, or a comment in one of the first two lines
// such as Emacs and Vim read.
var declarationPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:\s*<\?xml[^>]*encoding\s*=\s*["']|(?:[^\r\n]*\r?\n)?[ \t]*#[^\r\n]*?coding[:=][ \t]*)([\w.:-]+)`)
})

// declaration returns the name of the encoding that raw declares, or "", and its offset.
func declaration(raw string) (label string, at int) {
	m := declarationPattern().FindStringSubmatchIndex(raw[:min(len(raw), 1024)])
	if m == nil {
		return "", 0
	}
	return strings.Replace(raw[m[2]:m[3]], "latin-", "latin", 1), m[2]
}

func firstNonASCII(s string) int {
	i := 0
	for i+8 <= len(s) && binary.LittleEndian.Uint64([]byte(s[i:i+8]))&0x8080808080808080 == 0 {
		i += 8
	}
	for ; i < len(s); i++ {
		if s[i] >= utf8.RuneSelf {
			return i
		}
	}
	return -1
}
