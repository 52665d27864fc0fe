// Package smtlib writes a proof that there is no run as an inductive invariant in SMT-LIB, so that
// a solver can confirm it with none of the verifier's rules.
package smtlib

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/verify"
)

// ErrNoInvariant is the error for a proof that does not amount to invariants on the counters.
var ErrNoInvariant = errors.New("the proof is not an inductive invariant")

// A Script observes the check of a proof, and is then written out.
type Script struct {
	refutations []refutation
	terms       int // about how many the invariants have; beyond maxTerms no step is kept
}

// maxTerms keeps the memory for a script below that for the check of a proof.
const maxTerms = 1 << 22

type refutation struct {
	system *verify.System
	steps  []verify.Step
}

// Refuted begins the steps for a system.
func (s *Script) Refuted(system *verify.System) {
	s.refutations = append(s.refutations, refutation{system: system})
}

// Step notes a step.
func (s *Script) Step(step verify.Step) {
	if s.terms += terms(step); s.terms <= maxTerms {
		last := &s.refutations[len(s.refutations)-1]
		last.steps = append(last.steps, step)
	}
}

// terms returns about how many a step adds to an invariant. A node spells out the base.
func terms(step verify.Step) int {
	count, potentials := 1, []verify.Potential(nil)
	switch step := step.(type) {
	case *verify.Weigh:
		potentials = []verify.Potential{step.Potential, step.Potential}
	case *verify.Modulo:
		potentials = []verify.Potential{step.Potential}
	case *verify.Relate:
		for _, floors := range step.Floors {
			for _, floor := range floors {
				count += 1 + len(step.Sums[floor.Counter])
			}
		}
	case *verify.Unfold:
		potentials = step.Bars
		for _, n := range step.Nodes {
			count += 1 + len(step.Base) + len(n.Box)
		}
	}
	for _, p := range potentials {
		for q := range p.Levels {
			count += 1 + len(p.At(q))
		}
	}
	return count
}

// Text returns a script to each of whose checks a solver must answer unsat.
func (s *Script) Text() (string, error) {
	if len(s.refutations) == 0 {
		return "", fmt.Errorf("%w: it only gives runs", ErrNoInvariant)
	}
	if s.terms > maxTerms {
		return "", fmt.Errorf("the invariants of the proof have more than %d terms, which is too many to write", maxTerms)
	}
	var b strings.Builder
	b.WriteString("; The answer to every check must be unsat.\n(set-logic ALL)\n")
	for _, r := range s.refutations {
		for _, step := range r.steps {
			if _, counts := step.(verify.Tally); counts {
				return "", fmt.Errorf("%w: it counts how often an edge has been taken", ErrNoInvariant)
			}
		}
		if err := verify.Try(func() { r.write(&b) }); err != nil {
			return "", err
		}
	}
	return b.String(), nil
}

// write states the system, the invariant, and the three things that make it a proof.
func (r refutation) write(b *strings.Builder) {
	s := r.system
	var declared, xs, ys []string
	b.WriteString("\n; A system. Its runs lead from state 0, with any values, to state 1.\n(push 1)\n")
	b.WriteString("(declare-const edge Int)\n(declare-const from Int)\n(declare-const to Int)\n")
	effects := make([][]string, len(s.Domains))
	var edges []string
	for i, e := range s.Edges {
		taken := []string{fmt.Sprintf("(= edge %d) (= from %d) (= to %d)", i, e.From, e.To)}
		for _, a := range e.Arcs {
			if taken = append(taken, within(a.Counter, a.Range, s.Domains[a.Counter])...); a.Effect != 0 {
				effects[a.Counter] = append(effects[a.Counter], fmt.Sprintf("(ite (= edge %d) %s 0)", i, number(a.Effect)))
			}
		}
		edges = append(edges, "\n  (and "+strings.Join(taken, " ")+")")
	}
	for c, domain := range s.Domains {
		fmt.Fprintf(b, "(declare-const x%d Int)\n(assert %s)\n", c, all(within(c, domain, verify.Integers)...))
		fmt.Fprintf(b, "(define-fun y%d () Int %s)\n", c, apply("+", "0", append(effects[c], fmt.Sprint("x", c))))
		declared, xs, ys = append(declared, fmt.Sprintf(" (x%d Int)", c)), append(xs, fmt.Sprint(" x", c)), append(ys, fmt.Sprint(" y", c))
	}
	parameters, before, after := strings.Join(declared, ""), strings.Join(xs, ""), strings.Join(ys, "")
	fmt.Fprintf(b, "(define-fun step () Bool %s)\n", some(edges...))

	t := translation{steps: r.steps}
	var cases []string
	for q, holds := range t.untrimmed(s) {
		cases = append(cases, "\n  "+all(fmt.Sprintf("(= state %d)", q), holds))
	}
	fmt.Fprintf(b, "\n(define-fun invariant ((state Int)%s) Bool%s\n %s%s)\n", parameters, t.lets.String(), some(cases...), strings.Repeat(")", t.depth))
	for _, check := range [][2]string{
		{"It holds where runs begin.", "(not (invariant 0" + before + "))"},
		{"Every edge keeps it.", "(and (invariant from" + before + ") step (not (invariant to" + after + ")))"},
		{"It fails where runs end.", "(invariant 1" + before + ")"},
	} {
		fmt.Fprintf(b, "\n; %s\n(push 1)\n(assert %s)\n(check-sat)\n(pop 1)\n", check[0], check[1])
	}
	b.WriteString("(pop 1)\n")
}

// A translation turns the invariants of the children of each step into one of their parent.
// An invariant is a formula for each state.
type translation struct {
	steps []verify.Step // that are left
	lets  strings.Builder
	depth int
}

// untrimmed returns the invariant of a system. It is true of the states from which no path leads
// to Sink, and false of those that none enters.
func (t *translation) untrimmed(s *verify.System) []string {
	trimmed, number := s.Trim()
	formulas := make([]string, s.States)
	for q, reached := range s.Linked(verify.Source, false) {
		formulas[q] = strconv.FormatBool(reached)
	}
	if len(trimmed.Edges) == 0 {
		return formulas
	}
	inner := t.step(trimmed)
	t.depth++
	t.lets.WriteString("\n (let (")
	for q, kept := range number {
		if kept >= 0 {
			formulas[q] = fmt.Sprintf("i%d_%d", t.depth, kept)
			fmt.Fprintf(&t.lets, "\n  (%s %s)", formulas[q], inner[kept])
		}
	}
	t.lets.WriteString(")")
	return formulas
}

func (t *translation) step(s *verify.System) []string {
	step := t.steps[0]
	t.steps = t.steps[1:]
	var children [][]string
	for _, child := range step.Apply(s) {
		children = append(children, t.untrimmed(child))
	}
	formulas := make([]string, s.States)
	switch step := step.(type) {
	case verify.Reverse:
		children[0][verify.Source], children[0][verify.Sink] = children[0][verify.Sink], children[0][verify.Source]
		for q, f := range children[0] {
			formulas[q] = "(not " + f + ")"
		}
	case verify.Split:
		bridge := s.Edges[step.Edge]
		before, after := s.Linked(bridge.From, true), s.Linked(bridge.To, false)
		for q := range formulas {
			if formulas[q] = children[1][q]; before[q] {
				formulas[q] = all(children[0][q], children[1][q])
			} else if after[q] {
				formulas[q] = some(children[0][q], children[1][q])
			}
		}
	case *verify.Weigh:
		for q := range formulas {
			formulas[q] = some(compare("<", &step.Potential, q, verify.Sink), all(compare("<=", &step.Potential, q, verify.Source), children[0][q]))
		}
	case *verify.Relate:
		for q, floors := range step.Floors {
			parts := []string{children[0][q]}
			for _, floor := range floors {
				parts = append(parts, fmt.Sprintf("(>= %s %s)", sum(step.Sums[floor.Counter], 0), number(floor.Value)))
			}
			formulas[q] = all(parts...)
		}
	case *verify.Modulo:
		for q := range formulas {
			formulas[q] = fmt.Sprintf("(= 0 (mod %s %d))", compare("-", &step.Potential, q, verify.Source), step.Modulus)
		}
	case *verify.Unfold:
		return unfolded(s, step, children)
	case verify.Cut:
		return children[0]
	}
	return formulas
}

// unfolded says that a configuration is in a node, and meets the invariant of that, or is below a bar.
func unfolded(s *verify.System, u *verify.Unfold, children [][]string) []string {
	base, cases := append([]verify.Range{}, s.Domains...), make([][]string, s.States)
	for _, b := range u.Base {
		base[b.Counter] = b.Range
	}
	for i, n := range u.Nodes {
		parts := []string{strconv.FormatBool(i != verify.Sink)}
		if !u.Closed {
			parts[0] = children[0][i]
		}
		for c := 0; c < len(base) && i >= verify.FirstState; c++ {
			parts = append(parts, within(c, verify.Find(n.Box, c, base).Range, s.Domains[c])...)
		}
		cases[n.State] = append(cases[n.State], all(parts...))
	}
	formulas := make([]string, s.States)
	for q := range formulas {
		for i := 0; i < len(u.Bars) && q >= verify.FirstState; i++ {
			cases[q] = append(cases[q], compare("<", &u.Bars[i], q, verify.Sink))
		}
		formulas[q] = some(cases[q]...)
	}
	return formulas
}

// compare applies an operator to a potential in a state, and to its level in Source or in Sink.
func compare(operator string, p *verify.Potential, state, end int) string {
	return fmt.Sprintf("(%s %s %s)", operator, sum(p.At(state), p.Levels[state].Constant), number(p.Levels[end].Constant))
}

func sum(weights model.Vector, constant int64) string {
	var products []string
	for _, w := range weights {
		products = append(products, fmt.Sprintf("(* %s x%d)", number(w.Value), w.Counter))
	}
	return apply("+", "0", append(products, number(constant)))
}

// within returns the comparisons that keep a counter in a range, given that it is in a wider one.
func within(counter int, r, known verify.Range) (parts []string) {
	if r.Lo == r.Hi {
		return []string{fmt.Sprintf("(= x%d %s)", counter, number(r.Lo))}
	}
	if r.Lo > known.Lo {
		parts = append(parts, fmt.Sprintf("(>= x%d %s)", counter, number(r.Lo)))
	}
	if r.Hi < known.Hi {
		parts = append(parts, fmt.Sprintf("(<= x%d %s)", counter, number(r.Hi)))
	}
	return parts
}

func number(n int64) string {
	if n < 0 {
		return fmt.Sprintf("(- %d)", -n)
	}
	return strconv.FormatInt(n, 10)
}

func all(parts ...string) string  { return apply("and", "true", parts) }
func some(parts ...string) string { return apply("or", "false", parts) }

// apply joins some parts by an operator, less those that are neutral to it.
func apply(operator, neutral string, parts []string) string {
	var kept []string
	for _, part := range parts {
		if part != neutral {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return "(" + operator + " " + strings.Join(kept, " ") + ")"
}
