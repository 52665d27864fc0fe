package text

import (
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"pgregory.net/rapid"
)

func TestPositions(t *testing.T) {
	text := New("é🔒x\r\ny\rz\n")
	for _, c := range []struct {
		line, character uint32
		offset          int
		exact           bool
	}{
		{0, 0, 0, true}, {0, 1, 2, true}, {0, 3, 6, true}, {0, 4, 7, true},
		{1, 0, 9, true}, {2, 1, 12, true}, {3, 0, 13, true},
		{0, 2, 2, false},  // inside the surrogate pair
		{0, 99, 7, false}, // past the end of a line
		{99, 0, 13, false},
	} {
		p := protocol.Position{Line: c.line, Character: c.character}
		if got := text.Offset(p); got != c.offset {
			t.Errorf("Offset(%v) = %d, want %d", p, got, c.offset)
		}
		if got := text.Position(c.offset); c.exact && got != p {
			t.Errorf("Position(%d) = %v, want %v", c.offset, got, p)
		}
	}
	if got := text.Newline(); got != "\r\n" {
		t.Errorf("Newline() = %q", got)
	}
}

func TestReplaceKeepsTheIndex(t *testing.T) {
	pieces := rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "é", "🔒", "\n", "\r", "\r\n"}), 0, 8),
		func(p []string) string { return strings.Join(p, "") })
	position := rapid.Custom(func(t *rapid.T) protocol.Position {
		return protocol.Position{Line: rapid.Uint32Max(5).Draw(t, "line"), Character: rapid.Uint32Max(5).Draw(t, "character")}
	})
	rapid.Check(t, func(t *rapid.T) {
		text := New(pieces.Draw(t, "text"))
		for range 10 {
			r := protocol.Range{Start: position.Draw(t, "start"), End: position.Draw(t, "end")}
			edited, err := text.Replace(r, pieces.Draw(t, "with"))
			if backwards := text.Offset(r.Start) > text.Offset(r.End); backwards != (err != nil) {
				t.Fatalf("replacing %v in %q: error %v", r, text, err)
			} else if backwards {
				continue
			}
			text = edited
			if want := New(text.content).starts; !slices.Equal(text.starts, want) {
				t.Fatalf("the lines of %q start at %v, not %v", text, want, text.starts)
			}
		}
	})
}
