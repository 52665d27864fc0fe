package pair

import (
	"math"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A power is a root with an exponent for each side.
type power struct {
	root  model.Word
	times [2]term.Affine
}

func (p power) grows() bool { return !p.times[left].Slope.IsZero() }

func (p *power) add(times [2]term.Affine) {
	p.times = [2]term.Affine{p.times[left].Add(times[left]), p.times[right].Add(times[right])}
}

var once = [2]term.Affine{term.Once, term.Once}

// powerOf returns what a block reads.
func powerOf(machines [2]*model.Machine, b model.Block) (p power) {
	p.root, _ = rootOf(b.Root)
	if len(p.root) == 0 {
		return p
	}
	for side, path := range b.Paths {
		for _, r := range path {
			weight := num.OfBig(lettersOf(machines[side], r.Body).Len()).Div(num.OfBig(p.root.Len()))
			p.times[side] = p.times[side].Add(r.Times.Scale(weight))
		}
	}
	return p
}

// wordsOf returns the patterns of the two words. Short fixed stretches are written out, so that the
// powers around them can take in their roots, and what is left is rolled up anew.
func wordsOf(machines [2]*model.Machine, blocks []model.Block) (words [2]term.Pattern[string]) {
	var w writer
	for _, b := range blocks {
		p := powerOf(machines, b)
		switch times, small := p.times[left].Constant.Int64(); {
		case p.grows():
			w.add(p)
		case small && times <= max(1, tuning.WrittenRoot/int64(max(1, len(p.root)))):
			w.fixed = append(w.fixed, slices.Repeat(p.root, int(times))...)
		default:
			w.fixed = append(w.fixed, term.Power(p.root, p.times[left].Constant.Big()))
		}
	}
	w.absorb()
	w.flush()
	for _, p := range w.powers {
		body := term.Roll(p.root)
		for side := range words {
			words[side] = append(words[side], term.Repeat[string]{Body: body, Times: p.times[side]})
		}
	}
	return words
}

// A writer holds some powers, and the fixed letters that follow them.
type writer struct {
	powers []power
	fixed  model.Word
}

// add appends a power. It starts as early as it can, so a (b a)^N b becomes (a b)^N a b, and then (a b)^(N+1).
func (w *writer) add(p power) {
	w.absorb()
	var passed model.Word
	for n, k := len(w.fixed)-1, len(p.root)-1; n >= 0 && (p.takesIn(w.fixed[n]) || term.Equal(w.fixed[n:], p.root[k:])); n-- {
		if term.Equal(w.fixed[n:], p.root[k:]) {
			passed, p.root = slices.Concat(w.fixed[n:], passed), slices.Concat(p.root[k:], p.root[:k])
		}
		w.fixed = w.fixed[:n]
	}
	w.flush()
	if last := len(w.powers) - 1; last >= 0 && term.Equal(w.powers[last].root, p.root) {
		w.powers[last].add(p.times)
	} else {
		w.powers = append(w.powers, p)
	}
	w.fixed = passed
}

// absorb lets the last power take in the copies of its root that follow it.
func (w *writer) absorb() {
	for len(w.powers) > 0 && len(w.fixed) > 0 {
		switch p := &w.powers[len(w.powers)-1]; {
		case p.takesIn(w.fixed[0]):
			w.fixed = w.fixed[1:]
		case len(w.fixed) >= len(p.root) && term.Equal(w.fixed[:len(p.root)], p.root):
			w.fixed = w.fixed[len(p.root):]
			p.add(once)
		default:
			return
		}
	}
}

// takesIn adds a neighbour to p if it is a power of the same root, and reports whether it is.
func (p *power) takesIn(f term.Factor[string]) bool {
	if f.Times == nil || !term.Equal(f.Body, p.root) {
		return false
	}
	times := term.Affine{Constant: num.OfBig(f.Times)}
	p.add([2]term.Affine{times, times})
	return true
}

func (w *writer) flush() {
	if len(w.fixed) > 0 {
		w.powers, w.fixed = append(w.powers, power{w.fixed, once}), nil
	}
}

// cost says how hard some runs are to read: the characters of the longer pattern, and a few more
// for each negative constant.
func (s *Search) cost(blocks []model.Block) int {
	words := wordsOf(s.machines(), blocks)
	l, r := words[left].String(), words[right].String()
	return max(len(l), len(r)) + tuning.NegativeCost*negatives(words[left])
}

func negatives(word term.Pattern[string]) (count int) {
	for _, r := range word {
		if r.Times.Constant.Sign() < 0 {
			count++
		}
	}
	return count
}

// Plainer returns the runs that are easier to read. The second may be nil.
func (s *Search) Plainer(a, b []model.Block) []model.Block {
	if b != nil && s.cost(b) < s.cost(a) {
		return b
	}
	return a
}

// Plain reports whether some runs are so easy to read that no better are worth seeking.
func (s *Search) Plain(blocks []model.Block) bool { return s.cost(blocks) <= tuning.PlainPattern }

// Evidence is a family of pairs that has been replayed with N as a symbol, and its member for one
// size of automaton, with the runs of that. If the two words are one, there are only the runs.
type Evidence struct {
	Family *model.Family
	Pair   *model.Pair
	Runs   []model.Run
}

// Show checks the runs of two machines, and writes their words for automata of so many states.
func Show(machines [2]*model.Machine, blocks []model.Block, states int) (Evidence, error) {
	f, err := replay.Family(machines, blocks)
	if err != nil {
		return Evidence{}, err
	}
	if num.Of(math.MaxInt64).Less(f.From) {
		return Show(machines, stretched(blocks, f.From), states)
	}
	words, n := wordsOf(machines, blocks), f.From
	for _, r := range slices.Concat(words[:]...) {
		if r.Times.Slope.Sign() > 0 {
			n = num.Max(n, num.Of(int64(states)).Sub(r.Times.Constant).DivUp(r.Times.Slope))
		}
	}
	period := num.Period(states)
	n = n.DivUp(period).Mul(period)
	p := model.Pair{
		States: states, Left: words[left].At(n), Right: words[right].At(n),
		LeftPattern: words[left].String(), RightPattern: words[right].String(),
	}
	paths := pathsAt(blocks, n)
	runs, err := replay.Pair(p, machines, [2]model.Path{term.Simplify(paths[left]), term.Simplify(paths[right])})
	if err != nil || p.LeftPattern == p.RightPattern {
		return Evidence{Runs: runs}, err
	}
	// A cycle that is taken 0 times needs nothing, so the runs may hold for one N more than the symbols show.
	if p.From, _ = f.From.Int64(); p.From > 1 && RunsAt(machines, f, num.Of(p.From-1)) != nil {
		p.From--
	}
	return Evidence{f, &p, runs}, nil
}

// stretched puts k·N in the place of N.
func stretched(blocks []model.Block, k num.Int) []model.Block {
	blocks = slices.Clone(blocks)
	for i := range blocks {
		for side := range blocks[i].Paths {
			path := slices.Clone(blocks[i].Paths[side])
			for j := range path {
				path[j].Times.Slope = path[j].Times.Slope.Mul(k)
			}
			blocks[i].Paths[side] = path
		}
	}
	return blocks
}

func pathsAt(blocks []model.Block, n num.Int) (paths [2]model.Path) {
	for side := range paths {
		paths[side] = model.PathOf(blocks, side).At(n)
	}
	return paths
}

// RunsAt returns the replayed runs of a family for some N, or nil if it has none there.
func RunsAt(machines [2]*model.Machine, f *model.Family, n num.Int) []model.Run {
	runs := make([]model.Run, len(machines))
	for side, path := range pathsAt(f.Blocks, n) {
		var err error
		if runs[side], err = replay.Path(machines[side], path); err != nil {
			return nil
		}
		runs[side].Path = term.Simplify(path)
	}
	return runs
}
