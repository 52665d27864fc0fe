package logcheck

import (
	"context"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"vass/checker"
	"vass/internal/eventlog"
	"vass/internal/name"
	"vass/internal/simulate"
)

// Options say how to judge, and whom to tell.
type Options struct {
	SkipUnknown bool // pass over an event that is no letter of the subject
	KeepWord    int  // how many of the letters of a case its verdict keeps

	// A case whose configurations are too many to follow is put to the engine, within these limits.
	Engine  checker.Options
	Timeout time.Duration // 0 for none

	Ended func(*Verdict) error // gets each verdict, which is valid only during the call
	Stuck func(*Verdict) error // if set, is told at once of a case that is rejected whatever follows
}

// A Judge makes the eventlog.Case values that give verdicts.
type Judge struct {
	Subject
	Options
	ctx     context.Context
	machine *simulate.Machine
	start   *simulate.Tracker // nil if the initial configurations are too many
	events  map[string]*event
	recent  [256]*event // by a hash that is quicker than that of a map
	spare   *openCase
}

// An event is a letter of the subject.
type event struct {
	name   string
	letter simulate.Letter
	unseen bool
}

// New returns a judge whose Open suits eventlog.Read.
func New(ctx context.Context, s Subject, opts Options) *Judge {
	j := &Judge{Subject: s, Options: opts, ctx: ctx, machine: simulate.New(s.Machine), events: map[string]*event{}}
	j.start, _ = j.machine.Track()
	for _, a := range s.Letters {
		j.events[a] = &event{name: a, letter: j.machine.Letter(a)}
	}
	for _, a := range s.Unseen {
		j.events[a] = &event{name: a, unseen: true}
	}
	return j
}

// lookup returns the event that a log spells as text, which is not empty; or nil.
func (j *Judge) lookup(text []byte) *event {
	recent := &j.recent[byte(len(text))*7+text[0]*31+text[len(text)-1]]
	if *recent == nil || (*recent).name != string(text) {
		if *recent = j.events[string(text)]; *recent == nil {
			return j.events[name.PlainSpaces(norm.NFC.String(readable(string(text))))]
		}
	}
	return *recent
}

// An openCase follows its events through the configurations of the machine. If those grow too
// many, it keeps the last ones that it had and the word from there on.
type openCase struct {
	*Judge
	verdict Verdict
	tracker simulate.Tracker
	stuck   bool        // no run reads the events so far
	rest    *unfollowed // nil while the tracker is exact
}

// Open starts a case.
func (j *Judge) Open(name string) eventlog.Case {
	c := j.spare
	if j.spare = nil; c == nil {
		c = &openCase{Judge: j}
	}
	c.verdict, c.stuck, c.rest = Verdict{Case: readable(name)}, false, nil
	if j.start == nil {
		c.rest = &unfollowed{machine: j.Machine}
	} else {
		c.tracker.Set(j.start)
	}
	return c
}

func (c *openCase) Event(text []byte, line int) error {
	v := &c.verdict
	v.Events++
	e := c.lookup(text)
	if e != nil && !e.unseen && len(v.Word) < c.KeepWord {
		v.Word = append(v.Word, e.name)
	}
	switch {
	case v.At > 0 || e == nil && c.SkipUnknown:
		return nil
	case e == nil:
		v.Foreign = true
		return c.reject(readable(string(text)), line)
	case e.unseen || c.stuck:
		return nil
	case c.rest != nil:
		c.rest.add(e.name, v.Events, line)
		return nil
	}
	read, err := c.tracker.Step(e.letter)
	if err != nil {
		c.rest = startingFrom(c.Machine, c.tracker.Configs())
		c.rest.add(e.name, v.Events, line)
	}
	if c.stuck = !read; c.stuck && !c.Inverted {
		v.Held = c.held()
		return c.reject(e.name, line)
	}
	return nil
}

func (c *openCase) reject(event string, line int) error {
	c.verdict.Answer, c.verdict.At, c.verdict.Event, c.verdict.Line = checker.No, c.verdict.Events, event, line
	if c.Stuck == nil || c.rest != nil {
		return nil
	}
	c.verdict.Told = true
	return c.Stuck(&c.verdict)
}

func (c *openCase) End(cut bool) error {
	v := &c.verdict
	switch v.Cut = cut; {
	case c.rest != nil:
		if err := c.askEngine(); err != nil {
			return err
		}
	case v.At > 0:
	case (!c.stuck && c.tracker.Accepting()) != c.Inverted:
		v.Answer = checker.Yes
	default:
		v.Answer, v.Held = checker.No, c.held()
	}
	c.spare = c
	return c.Ended(v)
}

// readable takes text that is not UTF-8 for Windows-1252, as spreadsheets save it.
func readable(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte decodes
	return text
}
