package play

import (
	"errors"
	"math/big"

	"vass/checker"
)

// A Run is a checker.Run on its way to an editor and back. Its numbers are in decimal.
type Run struct {
	State  int      `json:"state"`
	Values []string `json:"values"`
	Path   []step   `json:"path"`
}

// A step is a transition, or else a Body some Times.
type step struct {
	Transition int    `json:"t,omitzero"`
	Body       []step `json:"body,omitzero"`
	Times      string `json:"times,omitzero"`
}

var errStale = errors.New("the machine has changed since this run began: reset it")

// Encode returns run without its machine.
func Encode(run checker.Run) Run {
	return Run{run.State, decimals(run.Values), stepsOf(run.Path)}
}

func decimals(values []*big.Int) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.String()
	}
	return texts
}

func stepsOf(path checker.Path) []step {
	steps := make([]step, len(path))
	for i, f := range path {
		if steps[i].Transition = f.Atom; f.Times != nil {
			steps[i] = step{Body: stepsOf(f.Body), Times: f.Times.String()}
		}
	}
	return steps
}

// of returns r as a run of m, if its indices are those of m. Whether it can fire is not checked.
func (r Run) of(m *checker.Machine) (checker.Run, error) {
	run := checker.Run{Machine: m, State: r.State}
	for _, text := range r.Values {
		value, ok := new(big.Int).SetString(text, 10)
		if !ok {
			return run, errStale
		}
		run.Values = append(run.Values, value)
	}
	var ok bool
	if run.Path, ok = pathOf(r.Path, len(m.Transitions)); !ok || r.State < 0 || r.State >= len(m.States) || len(r.Values) != len(m.Counters) {
		return run, errStale
	}
	return run, nil
}

func pathOf(steps []step, transitions int) (checker.Path, bool) {
	path := make(checker.Path, len(steps))
	for i, s := range steps {
		ok := 0 <= s.Transition && s.Transition < transitions
		if path[i].Atom = s.Transition; s.Times != "" {
			path[i].Body, ok = pathOf(s.Body, transitions)
			path[i].Times, _ = new(big.Int).SetString(s.Times, 10)
			ok = ok && path[i].Times != nil && path[i].Times.Sign() >= 0
		}
		if !ok {
			return nil, false
		}
	}
	return path, true
}

// prefix returns the first n steps of a path, with its powers kept.
func prefix(path checker.Path, n *big.Int) checker.Path {
	n = new(big.Int).Set(n)
	for i, f := range path {
		if n.Sign() <= 0 {
			return path[:i:i]
		}
		if length := path[i : i+1].Len(); length.Cmp(n) <= 0 {
			n.Sub(n, length)
			continue
		}
		head := path[:i:i]
		rounds, rest := new(big.Int).QuoRem(n, f.Body.Len(), new(big.Int))
		if rounds.Sign() > 0 {
			head = append(head, checker.Path{{Body: f.Body, Times: rounds}}...)
		}
		return append(head, prefix(f.Body, rest)...)
	}
	return path[:len(path):len(path)]
}

// WordOf returns what m reads along a path. Equal neighbours become one power.
func WordOf(m *checker.Machine, path checker.Path) (word checker.Word) {
	for _, f := range path {
		var next checker.Factor
		if f.Times == nil {
			next.Body, next.Times = checker.Word{{Atom: m.Transitions[f.Atom].Letter}}, big.NewInt(1)
		} else if next.Body, next.Times = WordOf(m, f.Body), f.Times; len(next.Body) == 1 && next.Body[0].Times != nil {
			next.Body, next.Times = next.Body[0].Body, new(big.Int).Mul(f.Times, next.Body[0].Times)
		}
		last := len(word) - 1
		switch {
		case len(next.Body) == 0 || next.Times.Sign() == 0 || f.Times == nil && next.Body[0].Atom == "":
		case last >= 0 && word[last].Body.String() == next.Body.String():
			word[last].Times = new(big.Int).Add(word[last].Times, next.Times)
		default:
			word = append(word, next)
		}
	}
	var plain checker.Word
	for _, f := range word {
		if f.Times.Cmp(big.NewInt(1)) == 0 {
			plain = append(plain, f.Body...)
		} else {
			plain = append(plain, f)
		}
	}
	return plain
}
