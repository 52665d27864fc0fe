package separability

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/separability/factor"
)

// byParts decides the independent parts side by side. The first that is separable settles the whole.
func byParts(ctx context.Context, q Question, parts *factor.Parts) (Verdict, error) {
	verdicts := make([]Verdict, len(parts.Machines))
	var inseparable atomic.Int64
	var attempts []attempt
	for i, machines := range parts.Machines {
		attempts = append(attempts, func(ctx context.Context) (Verdict, error) {
			v, err := race(ctx, Question{machines, q.Names, q.States})
			if err != nil || v.Separable {
				return separablePart(q, parts, i, v), err
			}
			if verdicts[i] = v; inseparable.Add(1) < int64(len(verdicts)) {
				return Verdict{}, budget.ErrGaveUp
			}
			return inseparableParts(q, parts, verdicts), nil
		})
	}
	return budget.First(ctx, attempts...)
}

func sayParts(v *Verdict, q Question, parts *factor.Parts) {
	v.say("%s and %s each run %d independent parts side by side, so they are separable exactly if one part is.",
		q.Names[left], q.Names[right], len(parts.Machines))
}

func separablePart(q Question, parts *factor.Parts, i int, own Verdict) Verdict {
	v := Verdict{Separable: true, Method: own.Method, Reason: own.Reason}
	v.Hints.Moduli, v.Hints.Part = own.Hints.Moduli, parts.Machines[i]
	sayParts(&v, q, parts)
	letters := slices.Concat(model.Letters(parts.Machines[i][left]), model.Letters(parts.Machines[i][right]))
	if slices.Sort(letters); len(letters) > 0 {
		v.say("Take the part that reads %s.", listed(quoted(slices.Compact(letters))))
	}
	v.Steps = append(v.Steps, own.Steps...)
	return v
}

func inseparableParts(q Question, parts *factor.Parts, verdicts []Verdict) Verdict {
	v := Verdict{Method: "independent parts", Reason: "none of their independent parts is separable"}
	sayParts(&v, q, parts)
	v.say("None is. The evidence for the parts, one after another, is evidence for the whole.")
	v.Refute = func(ctx context.Context) (Refutation, error) {
		var refutations []Refutation
		for _, own := range verdicts {
			r, err := own.Refute(ctx)
			if err != nil {
				return Refutation{}, err
			}
			refutations = append(refutations, r)
		}
		return joined(q, parts, refutations), nil
	}
	return v
}

// joined runs the refutations of the parts one after another.
func joined(q Question, parts *factor.Parts, refutations []Refutation) Refutation {
	var whole Refutation
	var paths [2][]model.Path
	var patterns [2][]string
	pair, patterned := &model.Pair{States: q.States}, true
	for i, r := range refutations {
		own := r.Pair
		if own != nil {
			whole.Pair = pair
		} else {
			word := model.WordOf(parts.Machines[i][left], r.Paths[left])
			own = &model.Pair{Left: word, Right: word, LeftPattern: word.String(), RightPattern: word.String()}
		}
		paths = [2][]model.Path{append(paths[left], r.Paths[left]), append(paths[right], r.Paths[right])}
		if len(own.Left) > 0 {
			pair.Left, pair.Right = append(pair.Left, own.Left...), append(pair.Right, own.Right...)
			patterns = [2][]string{append(patterns[left], own.LeftPattern), append(patterns[right], own.RightPattern)}
			patterned = patterned && own.LeftPattern != ""
		}
	}
	if patterned {
		pair.LeftPattern, pair.RightPattern = strings.Join(patterns[left], " "), strings.Join(patterns[right], " ")
	}
	whole.Paths = [2]model.Path{parts.Join(left, paths[left]), parts.Join(right, paths[right])}
	return whole
}
