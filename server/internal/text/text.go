// Package text holds the contents of a document, and is the one place where byte offsets and the
// protocol's positions, which count UTF-16 code units, are converted.
package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
)

// A Text is an immutable string that knows where its lines start.
// A line ends at "\n", "\r\n" or "\r".
type Text struct {
	content string
	starts  []int32 // the offset of each line; starts[0] is 0
}

// New indexes content, which must be shorter than 2 GiB.
func New(content string) *Text {
	return &Text{content, appendStarts([]int32{0}, content, 0, len(content))}
}

// appendStarts appends the start of each line that follows a terminator in content[from:to].
func appendStarts(starts []int32, content string, from, to int) []int32 {
	for i := from; i < to; i++ {
		if content[i] == '\n' || content[i] == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			starts = append(starts, int32(i+1))
		}
	}
	return starts
}

func (t *Text) String() string { return t.content }

// LineOf returns the line that holds offset, counting from 0.
func (t *Text) LineOf(offset int) int {
	line, found := slices.BinarySearch(t.starts, int32(offset))
	if !found {
		line--
	}
	return max(line, 0)
}

// Line returns where a line starts and ends, without its terminator.
// Lines after the last are empty, and lie at the end of the text.
func (t *Text) Line(line int) (start, end int) {
	switch last := len(t.starts) - 1; {
	case line > last:
		return len(t.content), len(t.content)
	case line == last:
		return int(t.starts[line]), len(t.content)
	}
	start = int(t.starts[line])
	return start, start + len(strings.TrimRight(t.content[start:t.starts[line+1]], "\r\n"))
}

// Newline returns the terminator of the first line, which inserted lines should have too.
func (t *Text) Newline() string {
	if len(t.starts) == 1 {
		return "\n"
	}
	_, end := t.Line(0)
	return t.content[end:t.starts[1]]
}

// Offset returns the offset of p. A position past the end of its line means that end, and one
// inside a surrogate pair means the start of the pair.
func (t *Text) Offset(p protocol.Position) int {
	start, end := t.Line(int(p.Line))
	units := int(p.Character)
	for i, r := range t.content[start:end] {
		if units -= utf16.RuneLen(r); units < 0 {
			return start + i
		}
	}
	return end
}

// Position returns the position of offset.
func (t *Text) Position(offset int) protocol.Position {
	line := t.LineOf(offset)
	start, end := t.Line(line)
	return protocol.Position{Line: uint32(line), Character: Units(t.content[start:max(start, min(offset, end))])}
}

// Range returns the range between two offsets.
func (t *Text) Range(start, end int) protocol.Range {
	return protocol.Range{Start: t.Position(start), End: t.Position(end)}
}

// Units returns the length of s in UTF-16 code units.
func Units(s string) uint32 {
	units := 0
	for _, r := range s {
		units += utf16.RuneLen(r)
	}
	return uint32(units)
}

// Replace returns t with the text in r replaced. Only the new text is searched for line ends.
func (t *Text) Replace(r protocol.Range, with string) (*Text, error) {
	from, to := t.Offset(r.Start), t.Offset(r.End)
	if from > to {
		return nil, fmt.Errorf("the range %d:%d-%d:%d ends before it starts", r.Start.Line, r.Start.Character, r.End.Line, r.End.Character)
	}
	content := t.content[:from] + with + t.content[to:]

	// The byte before the edit is read again: it may be a "\r" that now has a "\n" after it.
	rescan := max(from-1, 0)
	before, after := t.starts[:t.LineOf(rescan)+1], t.starts[t.LineOf(to)+1:]
	starts := append(make([]int32, 0, len(before)+len(after)+1), before...)
	starts = appendStarts(starts, content, rescan, from+len(with))
	shift := int32(len(content) - len(t.content))
	for _, start := range after {
		starts = append(starts, start+shift)
	}
	return &Text{content, starts}, nil
}
