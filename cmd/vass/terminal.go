package main

import (
	"fmt"
	"os"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/term"
)

// A colour is a parameter of the terminal's "select graphic rendition".
type colour string

const (
	faint  colour = "2"
	red    colour = "1;31"
	green  colour = "32"
	yellow colour = "33"
	cyan   colour = "36"
)

// A style says what a stream can show.
type style struct{ terminal, coloured bool }

func styleOf(f *os.File) style {
	terminal := term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(f)
	return style{terminal, terminal && os.Getenv("NO_COLOR") == ""}
}

func (s style) paint(c colour, text string) string {
	if !s.coloured {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// printableJSON writes JSON to standard output, escaping also the control characters that JSON lets pass.
type printableJSON struct{}

func (printableJSON) Write(p []byte) (int, error) {
	out := make([]byte, 0, len(p))
	for _, r := range string(p) {
		if r == '\n' || unicode.IsGraphic(r) {
			out = utf8.AppendRune(out, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = fmt.Appendf(out, `\u%04x`, unit)
		}
	}
	_, err := os.Stdout.Write(out)
	return len(p), err
}
