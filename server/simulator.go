package server

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"vass/checker"
	"vass/internal/logcheck"
	"vass/internal/report"
	"vass/internal/yield"
	"vass/server/internal/play"
	"vass/syntax"
)

// The requests of the panel's simulator, which docs/protocol.md describes.
const (
	methodPlay   = "vass/play"
	methodPair   = "vass/pair"
	methodInsert = "vass/insert"
)

// mostFactors is how many factors of each word of a pair are shown.
const mostFactors = 200

func makeMove(ctx context.Context, r *request) (any, error) {
	ctx, cancel := yield.WithTimeout(ctx, r.settings.timeout)
	defer cancel()
	s, p, err := r.part(ctx)
	if err != nil {
		return nil, err
	}
	game := play.Game{Machine: p.machine, Run: p.run}
	if s.statement != nil {
		game.Monitor = s.statement.telling().alongside()
	}
	return game.Play(ctx, r.params.Move)
}

// alongside returns the monitor of c for the simulator, or nil.
func (c check) alongside() *play.Monitor {
	if c.monitor() == nil {
		return nil
	}
	return &play.Monitor{Subject: logcheck.OfMonitor(c.query.Query, c.monitor()), Verdicts: c.sideNames()}
}

// sideNames returns what to call the two languages that c is to tell apart.
func (c check) sideNames() [2]string {
	if c.query.Question == checker.Detectable {
		return [2]string{"no fault", "a fault"}
	}
	return [2]string(c.query.Arguments)
}

// A pairAt is the result of methodPair.
type pairAt struct {
	Names [2]string   `json:"names"`
	Words [2][]string `json:"words"`
	Runs  [2]play.Run `json:"runs"`
}

func pairFor(_ context.Context, r *request) (any, error) {
	s, _ := r.subject()
	if s.statement == nil || s.statement.telling().result == nil {
		return nil, errors.New("the query has no answer for the present text")
	}
	c := s.statement.telling()
	runs := c.result.Answer.RunsAt(c.query.Query, r.params.N)
	if len(runs) != 2 {
		return nil, fmt.Errorf("the answer has no pair for N = %d", r.params.N)
	}
	pair := pairAt{Names: c.sideNames()}
	for side, run := range runs {
		word := play.WordOf(run.Machine, run.Path)
		for factor := range slices.Chunk(word[:min(len(word), mostFactors)], 1) {
			pair.Words[side] = append(pair.Words[side], report.Word(factor))
		}
		if pair.Runs[side] = play.Encode(run); len(word) > mostFactors {
			pair.Words[side] = append(pair.Words[side], "…")
		}
	}
	return pair, nil
}

// insertion returns the edit that writes down a monitor, or whether the word of a run is accepted.
func insertion(ctx context.Context, r *request) (any, error) {
	ctx, cancel := yield.WithTimeout(ctx, r.settings.timeout)
	defer cancel()
	s, p, err := r.part(ctx)
	var fix syntax.Fix
	switch {
	case err != nil:
	case p.id == partMonitor:
		fix, err = r.insertMonitor(s.statement.telling())
	case p.language == nil || r.doc.IsNet():
		err = errors.New("no query here can name this machine")
	default:
		fix, err = r.insertWord(ctx, s, p)
	}
	return r.doc.Edit(fix.Span, fix.Text), err
}

// insertWord asks the checker, since another run may accept a word that this one does not.
func (r *request) insertWord(ctx context.Context, s subject, p part) (syntax.Fix, error) {
	word, err := play.Game{Machine: p.machine}.Word(r.params.Move)
	if err != nil {
		return syntax.Fix{}, err
	}
	answer, err := checker.Check(ctx, checker.Query{Question: checker.Accepts, K: p.language, Word: word}, checker.Options{Memory: r.settings.memory})
	if err != nil {
		return syntax.Fix{}, err
	}
	text := fmt.Sprintf("%s accepts(%s, %v)", verb(answer.Verdict), p.written, word)
	if s.declaration != nil {
		text = "\n" + text
	}
	return r.below(s.span, text), nil
}

// below returns the fix that puts lines after those of a span.
func (r *request) below(span syntax.Span, lines string) syntax.Fix {
	_, end := r.doc.Lines.Line(r.doc.Lines.LineOf(span.End))
	return syntax.Fix{Span: syntax.Span{Start: end, End: end}, Text: "\n" + lines}
}
