// Package play is the simulator behind the panel. It keeps nothing: each move brings its run along.
package play

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"

	"vass/checker"
	"vass/internal/name"
	"vass/internal/report"
	"vass/internal/simulate"
)

const (
	mostSteps  = 5_000_000 // of a run that is fired again at each move
	mostRandom = 10_000    // steps of one move
	mostStarts = 64
	mostUnread = 50
)

// A Game is a machine to be played.
type Game struct {
	Machine *checker.Machine
	Run     *checker.Run // to start with, such as a counterexample; nil for an initial configuration
	Monitor *Monitor     // to run alongside, or nil
}

// A Move names a run, a step in it, and what to fire there. docs/protocol.md describes it.
type Move struct {
	Run    *Run     `json:"run"`
	Start  int      `json:"start"`
	Word   []string `json:"word"`
	At     string   `json:"at"`
	Fire   *int     `json:"fire"`
	Random int      `json:"random"`
}

// A Position is a run with one of its steps. docs/protocol.md describes it.
type Position struct {
	Run       Run          `json:"run"`
	Trace     report.Trace `json:"trace"`
	Frame     int          `json:"frame"`
	Starts    int          `json:"starts"`
	Values    []string     `json:"values"`
	Enabled   []choice     `json:"enabled"`
	Accepting bool         `json:"accepting"`
	Unread    []string     `json:"unread,omitzero"`
	Excuse    string       `json:"excuse,omitzero"`
	Monitor   *watch       `json:"monitor,omitzero"`
}

// A choice is a transition that can fire.
type choice struct {
	Transition int    `json:"transition"`
	Text       string `json:"text"`
}

// Play makes a move.
func (g Game) Play(ctx context.Context, move Move) (*Position, error) {
	m, p := simulate.New(g.Machine), &Position{}
	run, err := g.begin(ctx, m, move, p)
	if err != nil {
		return nil, err
	}
	path := upTo(run, move.At)
	now, err := follow(m, run, path)
	switch {
	case errors.Is(err, simulate.ErrTooLarge):
		p.Excuse = "This step lies too far into the run to go on from."
	case err != nil:
		return nil, errStale
	case move.Fire != nil || move.Random > 0:
		if now, path, err = fire(m, now, path, move); err != nil {
			return nil, err
		}
		run.Path = path
	}
	p.Run, p.Trace = Encode(run), report.TraceOf(run)
	steps := path.Len().String()
	if p.Frame = slices.IndexFunc(p.Trace.Frames, func(f report.Frame) bool { return f.Steps == steps }); p.Frame < 0 {
		return nil, fmt.Errorf("the run has no frame at step %s", steps)
	}
	if p.Excuse != "" {
		if p.Trace.HiddenCounters == 0 {
			p.Values = p.Trace.Frames[p.Frame].Values
		}
		return p, nil
	}
	p.Values, p.Enabled, p.Accepting = decimals(large(now.Values)), choices(m.Machine, enabled(m, now)), m.Accepting(now)
	if g.Monitor != nil {
		p.Monitor = g.Monitor.after(ctx, WordOf(g.Machine, path))
	}
	return p, nil
}

// Word returns what the run of a move has read at its step.
func (g Game) Word(move Move) (checker.Word, error) {
	if move.Run == nil {
		return nil, nil
	}
	run, err := move.Run.of(g.Machine)
	if err != nil {
		return nil, err
	}
	return WordOf(g.Machine, upTo(run, move.At)), nil
}

// begin returns the run that a move names, and notes on p what it learns on the way.
func (g Game) begin(ctx context.Context, m *simulate.Machine, move Move, p *Position) (checker.Run, error) {
	switch {
	case move.Run != nil:
		return move.Run.of(g.Machine)
	case move.Word != nil:
		run, unread, err := reading(ctx, m, move.Word)
		for _, a := range unread[:min(len(unread), mostUnread)] {
			p.Unread = append(p.Unread, name.Quote(a))
		}
		return run, err
	case g.Run != nil:
		return *g.Run, nil
	}
	starts, _ := m.Starts(mostStarts)
	if p.Starts = len(starts); move.Start < 0 || move.Start >= len(starts) {
		return checker.Run{}, errors.New("there is no initial configuration to start from")
	}
	return checker.Run{Machine: g.Machine, State: starts[move.Start].State, Values: large(starts[move.Start].Values)}, nil
}

// upTo returns the path of a run as far as a step, or all of it if that is no number.
func upTo(run checker.Run, step string) checker.Path {
	if n, ok := new(big.Int).SetString(step, 10); ok {
		return prefix(run.Path, n)
	}
	return slices.Clip(run.Path)
}

func large(values []int64) []*big.Int {
	numbers := make([]*big.Int, len(values))
	for i, value := range values {
		numbers[i] = big.NewInt(value)
	}
	return numbers
}

// follow fires a path from the start of a run.
func follow(m *simulate.Machine, run checker.Run, path checker.Path) (simulate.Config, error) {
	start := simulate.Config{State: run.State}
	for _, value := range run.Values {
		if !value.IsInt64() {
			return start, simulate.ErrTooLarge
		}
		start.Values = append(start.Values, value.Int64())
	}
	if path.Len().Cmp(big.NewInt(mostSteps)) > 0 {
		return start, simulate.ErrTooLarge
	}
	return m.Follow(start, path)
}

// fire extends a path, which ends in c, by the transition or the random steps of a move.
func fire(m *simulate.Machine, c simulate.Config, path checker.Path, move Move) (_ simulate.Config, _ checker.Path, err error) {
	for range min(max(move.Random, 1), mostRandom) {
		ready := enabled(m, c)
		if move.Fire != nil && !slices.Contains(ready, *move.Fire) {
			return c, nil, errors.New("that transition cannot fire here")
		} else if len(ready) == 0 {
			break
		}
		transition := ready[rand.IntN(len(ready))]
		if move.Fire != nil {
			transition = *move.Fire
		}
		if c, err = m.Fire(c, transition); err != nil {
			return c, nil, err
		}
		path = append(path, checker.Path{{Atom: transition}}...)
	}
	return c, path, nil
}

func enabled(m *simulate.Machine, c simulate.Config) (transitions []int) {
	for t := range m.Transitions {
		if m.Enabled(c, t) {
			transitions = append(transitions, t)
		}
	}
	return transitions
}

// choices names transitions by their letters, and where that does not tell them apart, by where they lead.
func choices(m *checker.Machine, transitions []int) []choice {
	named, count := make([]choice, len(transitions)), map[string]int{}
	for i, index := range transitions {
		text := "ε"
		if t := m.Transitions[index]; t.Letter != "" {
			text = name.Quote(t.Letter)
		} else if t.Original != "" {
			text = "(" + name.Quote(t.Original) + ")"
		}
		named[i] = choice{index, text}
		count[text]++
	}
	for i, c := range named {
		if to := m.States[m.Transitions[c.Transition].To]; to != "" && (count[c.Text] > 1 || c.Text == "ε") {
			named[i].Text += " → " + name.Spell(to)
		}
	}
	return named
}

// reading returns a run that reads as much of a word as any does, and accepts that if one does.
func reading(ctx context.Context, m *simulate.Machine, letters []string) (run checker.Run, unread []string, err error) {
	var word checker.Word
	for _, a := range letters {
		word = append(word, checker.Factor{Atom: a})
	}
	find := func(l *checker.Language, length int) []checker.Run {
		var answer checker.Answer
		if err == nil {
			answer, err = checker.Check(ctx, checker.Query{Question: checker.Accepts, K: l, Word: word[:length]}, checker.Options{})
		}
		if err == nil && answer.Verdict == checker.Unknown {
			err = errors.New("no run for this case was found: " + answer.Reason)
		}
		if answer.Verdict != checker.Yes {
			return nil
		}
		return answer.Evidence.Runs
	}
	traces := checker.Traces(m.Machine)
	read := sort.Search(len(word), func(n int) bool { return find(traces, n+1) == nil })
	for _, l := range []*checker.Language{checker.Of(m.Machine), traces} {
		if runs := find(l, read); len(runs) > 0 {
			run, err = Encode(runs[0]).of(m.Machine)
			return run, letters[read:], err
		}
	}
	return run, nil, cmp.Or(err, errors.New("there is no initial configuration to start from"))
}
