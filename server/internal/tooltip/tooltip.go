// Package tooltip words what is known about a counter, a state, a machine or a query, as a card
// that a hover shows in Markdown and a side panel as plain text.
package tooltip

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"vass/internal/draw"
	"vass/internal/name"
	"vass/internal/report"
	"vass/server/internal/schedule"
)

// A Card is a title and paragraphs of short lines.
type Card struct {
	title   phrase
	blocks  []block
	pending bool
}

// A block is a paragraph, a list or a picture.
type block struct {
	lines   []phrase
	list    bool
	picture func(draw.Theme) (string, error) // then lines[0] describes it
	legend  int                              // how many of the blocks after a picture may stand beside it
}

// A phrase is one text in both notations. Users' text gets into one only through say and code,
// which keep it text.
type phrase struct{ markdown, plain string }

// say fills the %s of a format with phrases, and with other values as text.
func say(format string, args ...any) phrase {
	markdown, plain := make([]any, len(args)), make([]any, len(args))
	for i, arg := range args {
		p, ok := arg.(phrase)
		if !ok {
			text := fmt.Sprint(arg)
			p = phrase{report.Escape(text), report.Printable(text)}
		}
		markdown[i], plain[i] = p.markdown, p.plain
	}
	return phrase{fmt.Sprintf(format, markdown...), fmt.Sprintf(format, plain...)}
}

func code(text string) phrase { return phrase{report.Code(text), "`" + report.Printable(text) + "`"} }

// named shows a name as it is written in a file.
func named(s string) phrase { return code(name.Label(s)) }

func strong(p phrase) phrase { return phrase{"**" + p.markdown + "**", p.plain} }

func labelled(label string, p phrase) phrase { return say("%s %s", strong(say("%s:", label)), p) }

// series words up to limit things, with commas between them, and counts the rest.
func series[T any](things []T, limit int, word func(T) phrase) phrase {
	if len(things) == limit+1 {
		limit++ // "and 1 more" would take as much room
	}
	var all phrase
	for i, thing := range things[:min(len(things), limit)] {
		if i == 0 {
			all = word(thing)
		} else {
			all = say("%s, %s", all, word(thing))
		}
	}
	if len(things) > limit {
		return say("%s and %s more", all, len(things)-limit)
	}
	return all
}

// titled starts a card with a name and what it names.
func titled(subject, kind phrase) *Card { return &Card{title: say("%s · %s", strong(subject), kind)} }

func (c *Card) paragraph(lines ...phrase) {
	if len(lines) > 0 {
		c.blocks = append(c.blocks, block{lines: lines})
	}
}

func (c *Card) list(items []phrase) {
	if len(items) > 0 {
		c.blocks = append(c.blocks, block{lines: items, list: true})
	}
}

func (c *Card) picture(description string, svg func(draw.Theme) (string, error)) {
	c.blocks = append(c.blocks, block{lines: []phrase{say("%s", description)}, picture: svg})
}

// comment adds what the author wrote above a declaration.
func (c *Card) comment(text string) {
	if words := strings.Fields(text); len(words) > 0 {
		c.paragraph(say("%s", strings.Join(words, " ")))
	}
}

// OneOf says that c describes the first of n things, if they are several.
func (c *Card) OneOf(n int, things string) {
	if n > 1 {
		c.paragraph(say("It is the first of the %s %s.", n, things))
	}
}

// Append adds another card to the end of c, with its title as a line.
func (c *Card) Append(other *Card) {
	c.paragraph(other.title)
	c.blocks, c.pending = append(c.blocks, other.blocks...), c.pending || other.pending
}

// lacking says why an analysis has no value, and notes on c whether one is to come.
func lacking[V any](c *Card, s schedule.Status[V]) phrase {
	switch {
	case errors.Is(s.Err, context.DeadlineExceeded):
		return say("not found within %s", report.Duration(s.Limit))
	case s.Err != nil:
		return say("not worked out (%s)", s.Err)
	}
	c.pending = true
	return say("still being worked out…")
}

// Pending reports whether c lacks something that is still being computed.
func (c *Card) Pending() bool { return c.pending }

// Title returns the first line of c, as plain text.
func (c *Card) Title() string { return strings.ReplaceAll(c.title.plain, "`", "") }

// Lines returns c without its title and pictures, as plain text.
func (c *Card) Lines() []string {
	var lines []string
	for _, b := range c.blocks {
		for _, line := range b.lines {
			switch {
			case b.list:
				lines = append(lines, "• "+line.plain)
			case b.picture == nil:
				lines = append(lines, line.plain)
			}
		}
	}
	return lines
}

// Text returns c as plain text.
func (c *Card) Text() string { return strings.Join(append([]string{c.Title()}, c.Lines()...), "\n") }
