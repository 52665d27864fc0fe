package lang

import (
	"cmp"
	"maps"
	"slices"

	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/model/digest"
	"vass/checker/internal/tuning"
)

// The traits of an expression are read off it without building a machine. It need not be valid.
type traits struct {
	key     digest.Sum
	regular bool
	named   bool // whether a user's machine lends its names to the states
}

// Key returns a digest that two expressions share exactly when they are written alike.
func (e *Expr) Key() digest.Sum { return e.traitsOf().key }

// Regular reports whether e is regular by its form: it involves no counter that is not finite.
func (e *Expr) Regular() bool { return e.traitsOf().regular }

func (e *Expr) traitsOf() traits {
	if e == nil {
		return traits{}
	}
	return e.traits.get(func() traits {
		t := traits{regular: e.Dimension == 0, named: e.Machine != nil || e.Transducer != nil}
		var w digest.Writer
		w.Ints(int(e.Op), e.Dimension, len(e.Args))
		w.Strings(e.Letter, e.Times.String())
		w.Strings(e.Names...)
		w.Config(e.Target)
		w.Condition(e.Condition)
		w.Ints(len(e.Images))
		for _, letter := range slices.Sorted(maps.Keys(e.Images)) {
			w.Strings(letter, e.Images[letter])
		}
		w.Machine(e.Machine)
		w.Transducer(e.Transducer)
		for _, arg := range e.Args {
			of := arg.traitsOf()
			w.Sum(of.key)
			t.regular = t.regular && of.regular
			t.named = t.named || of.named
		}
		counts := e.Machine != nil && (!finite.Regular(e.Machine) || e.Condition != nil && len(e.Machine.Counters) > 0)
		if counts || e.Op == OpPerm && len(e.Letters()) > 1 {
			t.regular = false
		}
		t.key = w.Finish()
		return t
	})
}

// Letters returns, sorted, the letters that the words of e are made of. Some may occur in no word.
// The caller must not change the slice.
func (e *Expr) Letters() []string {
	if e == nil {
		return nil
	}
	return e.letters.get(func() []string {
		letters := map[string]bool{}
		e.collect(letters, map[*Expr]bool{})
		delete(letters, "")
		return slices.Sorted(maps.Keys(letters))
	})
}

func (e *Expr) collect(letters map[string]bool, seen map[*Expr]bool) {
	if e == nil || seen[e] {
		return
	}
	seen[e] = true
	for _, letter := range e.ownLetters() {
		letters[letter] = true
	}
	if !slices.Contains([]Op{OpIntersect, OpImage, OpPreimage, OpRename, OpObserve, OpComplement}, e.Op) {
		for _, arg := range e.Args {
			arg.collect(letters, seen)
		}
	}
}

// ownLetters returns the letters of e but for those that it simply inherits from its arguments.
func (e *Expr) ownLetters() []string {
	var letters []string
	switch e.Op {
	case OpLetter:
		letters = []string{e.Letter}
	case OpMachine, OpReaching:
		letters = model.Letters(cmp.Or(e.Machine, new(model.Machine)))
	case OpIntersect:
		letters = common(e.Args[0].Letters(), e.Args[1].Letters())
	case OpRename, OpObserve:
		for _, letter := range e.Args[0].Letters() {
			letters = append(letters, e.image(letter))
		}
	case OpComplement:
		letters = slices.Collect(maps.Keys(e.Images))
	case OpImage:
		for _, r := range cmp.Or(e.Transducer, new(model.Transducer)).Rules {
			letters = append(letters, r.Emit...)
		}
	case OpPreimage:
		for _, r := range cmp.Or(e.Transducer, new(model.Transducer)).Rules {
			letters = append(letters, r.Letter)
		}
	case OpDyck, OpOrthant, OpBalanced:
		for i := range min(e.Dimension, tuning.WalkDimensions) {
			up, down := axis(i)
			letters = append(letters, up, down)
		}
	}
	return letters
}
