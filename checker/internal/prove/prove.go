// Package prove writes the proof of a verdict, for package verify to check. Nothing in it is trusted.
//
// The runs in a proof are the engine's: this package only fits them to the verifier's systems
// (runs.go). A proof that there is no run is made afresh (refute.go), since the engine's
// reductions and its decomposition keep no record that a small program could follow.
package prove

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/verify"
)

// Evidence is what the engine has found beside its verdict. Each part is optional.
type Evidence struct {
	Lowerings [2]*finite.Lowering // of K and L; the runs and the family are those of their plain machines
	Runs      []model.Run
	Family    *model.Family
	Monitor   *model.Monitor
	Bound     *big.Int
	Growing   int // the sum that is most likely to be unbounded
}

// Verdict returns a proof that the answer to q is yes, or that it is no.
// If it finds none the error is budget.ErrGaveUp, verify.ErrLimit or the cause of ctx.
func Verdict(ctx context.Context, q verify.Query, yes bool, e Evidence) ([]byte, error) {
	p := prover{ctx: ctx, Query: q, Evidence: e}
	p.line(verify.Magic, verify.Version)
	p.line(q.Question, either(yes, "yes", "no"))
	var err error
	if refusal := verify.Try(func() { err = p.verdict(yes) }); refusal != nil {
		err = refusal
	}
	return p.text, err
}

type prover struct {
	ctx context.Context
	verify.Query
	Evidence
	writer
}

func (p *prover) of(m *model.Machine) *verify.System { return verify.Where(p.ctx, m, nil) }

func (p *prover) verdict(yes bool) error {
	switch p.Question {
	case "reachable":
		return p.runIf(yes, verify.Where(p.ctx, p.K, p.Condition))
	case "always":
		return p.runIf(!yes, verify.Where(p.ctx, p.K, verify.Not(p.Condition)))
	case "empty":
		return p.runIf(!yes, p.of(p.K))
	case "accepts":
		if yes {
			return p.given(0, p.of(p.K))
		}
		return p.noRun(verify.Product(p.of(p.K), verify.Spelling(p.ctx, p.Word)))
	case "disjoint":
		if yes {
			return p.noRun(verify.Product(p.of(p.K), p.of(p.L)))
		}
		return errors.Join(p.given(0, p.of(p.K)), p.given(1, p.of(p.L)))
	case "included":
		if yes {
			return p.noRun(verify.Outside(p.ctx, p.K, p.R))
		}
		return p.someRun(verify.Outside(p.ctx, p.K, p.R))
	case "separates":
		return p.separates(yes)
	case "separable":
		if yes {
			return p.monitored()
		}
		return p.pair()
	case "bounded":
		if yes {
			return p.bounded()
		}
		return p.growing()
	default:
		return p.letters(yes)
	}
}

func (p *prover) runIf(some bool, s *verify.System) error {
	if some {
		return p.given(0, s)
	}
	return p.noRun(s)
}

func (p *prover) noRun(systems ...*verify.System) error {
	for _, s := range systems {
		steps, err := refute(p.ctx, s)
		if err != nil {
			return err
		}
		p.line("norun")
		for _, step := range steps {
			p.step(step)
		}
	}
	return nil
}

func (p *prover) separates(yes bool) error {
	missed, met := verify.Outside(p.ctx, p.K, p.R), verify.Product(p.of(p.L), p.of(p.R))
	if yes {
		return p.noRun(missed, met)
	}
	// The engine gives one run for a word of K outside R, and two for a word of both L and R.
	if len(p.Runs) < 2 {
		p.line("misses")
		return p.someRun(missed)
	}
	p.line("meets")
	return p.someRun(met)
}

func (p *prover) monitored() error {
	if p.Monitor == nil {
		return budget.ErrGaveUp
	}
	accepted, rejected := p.K, p.L
	if p.Monitor.AcceptsRight {
		accepted, rejected = rejected, accepted
	}
	m, mirrors := p.Monitor.Machine, p.Monitor.Follows != nil
	if mirrors {
		numbered := *m
		numbered.Transitions = make([]model.Transition, len(m.Transitions))
		for i, t := range m.Transitions {
			t.Letter = strconv.Itoa(p.Monitor.Follows[i])
			numbered.Transitions[i] = t
		}
		m = &numbered
	}
	p.line("monitor", either(p.Monitor.AcceptsRight, "right", "left"), either(mirrors, "transitions", "letters"))
	p.monitor(m)
	systems := verify.Separation(p.ctx, accepted, rejected, m, mirrors)
	return p.noRun(systems[:]...)
}

// pair writes the engine's family of runs, or else its two runs of one word as a family without N.
func (p *prover) pair() error {
	family := p.Family
	if family == nil {
		if len(p.Runs) != 2 {
			return budget.ErrGaveUp
		}
		block := model.Block{Root: model.WordOf(p.Runs[0].Machine, p.Runs[0].Path)}
		family = new(model.Family)
		for side, run := range p.Runs {
			family.Starts[side], block.Paths[side] = startOf(run), once(run.Path)
		}
		family.Blocks = []model.Block{block}
	}
	blocks := slices.Concat([]model.Block{{}}, family.Blocks, []model.Block{{}})
	for side, m := range []*model.Machine{p.K, p.L} {
		var paths []term.Pattern[int]
		for _, b := range family.Blocks {
			paths = append(paths, b.Paths[side])
		}
		paths, err := p.fit(side, p.of(m), family.Starts[side], paths...)
		if err != nil {
			return err
		}
		for i, path := range paths {
			blocks[i].Paths[side] = path
		}
	}
	p.line("pair [")
	for _, b := range blocks {
		factors(&p.writer, b.Root, p.letter)
		p.pattern(b.Paths[0])
		p.pattern(b.Paths[1])
		p.line()
	}
	p.line("]")
	return nil
}

func once(path model.Path) term.Pattern[int] {
	return term.Pattern[int]{{Body: path, Times: term.Once}}
}
