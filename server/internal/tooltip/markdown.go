package tooltip

import (
	"fmt"
	"strings"

	"vass/internal/draw"
)

// pictureBudget is how many bytes of pictures one card may hold. VS Code cuts a hover off at
// 100,000 characters, and would show the rest of a picture as text.
const pictureBudget = 80_000

// A Display is what an editor makes of Markdown.
type Display struct {
	Pictures bool // it shows data URIs
	Tables   bool // it takes HTML tables
}

// Markdown returns c for a hover. A hover is wide and low, so a picture has its legend at its side
// if the display allows.
func (c *Card) Markdown(d Display) string {
	paragraphs, room := []string{c.title.markdown}, pictureBudget
	for rest := c.blocks; len(rest) > 0; rest = rest[1:] {
		b := rest[0]
		if b.picture == nil {
			paragraphs = append(paragraphs, b.markdown())
			continue
		}
		if !d.Pictures {
			continue
		}
		image := b.image()
		if room -= len(image); image == "" || room < 0 {
			continue
		}
		if !d.Tables || b.legend == 0 {
			paragraphs = append(paragraphs, image)
			continue
		}
		paragraphs = append(paragraphs, "<table><tr><td>", image, "</td><td>")
		for _, beside := range rest[1 : 1+b.legend] {
			paragraphs = append(paragraphs, beside.markdown())
		}
		paragraphs, rest = append(paragraphs, "</td></tr></table>"), rest[b.legend:]
	}
	return strings.Join(paragraphs, "\n\n")
}

// markdown writes a paragraph or a list.
func (b block) markdown() string {
	lines := make([]string, len(b.lines))
	for i, line := range b.lines {
		lines[i] = line.markdown
	}
	if b.list {
		return "- " + strings.Join(lines, "\n- ")
	}
	return strings.Join(lines, "  \n")
}

// image writes a picture, or nothing if it cannot be drawn.
func (b block) image() string {
	svg, err := b.picture(draw.Either)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("![%s](%s)", b.markdown(), draw.DataURI(svg))
}
