// Package report puts the checker's answers into words, for the command and the server alike.
package report

import (
	"slices"
	"strconv"
	"strings"

	"vass/checker"
)

// A Result is a query as its author wrote it, with its answer.
type Result struct {
	Text   string // such as "separable(K, L)"
	Query  checker.Query
	Expect checker.Verdict // Yes for "assert", No for "assert not", "" for "check"
	Answer checker.Answer

	Advice *checker.Advice // what to log, for a Detectable query, if that was asked

	ID        string   // of a property in a contest file, or ""
	Certified *bool    // whether the verifier accepted a proof; nil if none was asked for
	Proof     string   // the path of that proof, if it was written
	Notes     []string // clauses that qualify the answer, such as "the net's times are ignored"
}

// Failed reports whether r is an assertion that its answer refutes.
func (r Result) Failed() bool {
	return r.Expect != "" && r.Answer.Verdict != checker.Unknown && r.Answer.Verdict != r.Expect
}

// Mark returns "✓" or "✗" for an assertion, "•" for a check, which is neither right nor wrong, and
// "?" for an unknown verdict.
func (r Result) Mark() string {
	switch {
	case r.Answer.Verdict == checker.Unknown:
		return "?"
	case r.Expect == "":
		return "•"
	case r.Failed():
		return "✗"
	default:
		return "✓"
	}
}

// verb returns the keywords before the question.
func (r Result) verb() string {
	switch r.Expect {
	case checker.Yes:
		return "assert"
	case checker.No:
		return "assert not"
	default:
		return "check"
	}
}

// Trailer returns what follows a finding on its line: the notes, whether it is certified, and
// the time taken, each after " · ".
func (r Result) Trailer() string {
	parts := slices.Clone(r.Notes)
	if r.Certified != nil && r.Answer.Verdict != checker.Unknown {
		parts = append(parts, map[bool]string{true: "certified", false: "not certified"}[*r.Certified])
	}
	return " · " + Printable(strings.Join(append(parts, Duration(r.Answer.Elapsed)), " · "))
}

// Finding returns the verdict and its best ground in one line, such as
// "not separable: a^N b^N looks like a^N b^2N".
func (r Result) Finding() string {
	if r.Answer.Vacuous != "" {
		return "vacuously " + r.verdict() + ": " + r.vacuity()
	}
	if ground := r.ground(); ground != "" {
		return r.verdict() + ": " + ground
	}
	return r.verdict()
}

// Statement returns the finding for a reader who does not see the query: a marked claim such as
// "✓ not separable(K, L)", and its best ground.
func (r Result) Statement() (claim, ground string) {
	claim, ground = clip(Printable(r.Text), reasonWidth), r.ground()
	switch {
	case r.Answer.Verdict == checker.Unknown:
		claim, ground = claim+" is unknown", Printable(r.Answer.Reason)
	case r.Failed():
		claim = r.verb() + " " + claim + " fails"
	case r.ID != "" && r.Query.Question != checker.Bounded:
		claim += " is " + strconv.FormatBool(r.Answer.Verdict == checker.Yes)
	case r.ID != "" && r.Answer.Verdict == checker.No:
		claim += " is unbounded"
	case r.Answer.Verdict == checker.No:
		claim = "not " + claim
	}
	return r.Mark() + " " + claim, ground
}

func (r Result) ground() string {
	if r.Answer.Vacuous != "" {
		return "only because " + r.vacuity()
	}
	if witness := r.witness(); witness != "" || r.selfEvident() {
		return Printable(witness)
	}
	return Printable(clip(r.Answer.Reason, reasonWidth))
}

// selfEvident reports whether the reason would only say the verdict again.
func (r Result) selfEvident() bool {
	q := r.Query.Question
	return r.Answer.Verdict == checker.Yes && (q == checker.Accepts || q == checker.Included || q == checker.Separates)
}

func (r Result) vacuity() string { return Printable(clip(r.Answer.Vacuous, 2*reasonWidth)) }

// verdict words the verdict as a statement about the query's arguments.
func (r Result) verdict() string {
	if r.Answer.Verdict == checker.Unknown {
		return "unknown"
	}
	yes, no := string(r.Query.Question), "not "+string(r.Query.Question)
	switch r.Query.Question {
	case checker.Separates:
		no = "does not separate"
	case checker.Always:
		yes, no = "always holds", "does not always hold"
	case checker.Accepts:
		yes, no = "accepted", "not accepted"
	case checker.Unbounded:
		no = "bounded"
		if len(r.Query.Letters) > 1 {
			no = "not unbounded together"
		}
	}
	if r.Answer.Verdict == checker.Yes {
		return yes
	}
	return no
}
