package verify

import (
	"cmp"
	"math/big"

	"vass/checker/internal/model"
)

// An affine is the number slope·N + constant. What is said of it holds for all large N.
type affine struct{ slope, constant *big.Int }

var zero, one = new(big.Int), big.NewInt(1)

func fixed(c *big.Int) affine { return affine{zero, c} }

func (a affine) plus(b affine) affine {
	return affine{sum(a.slope, b.slope), sum(a.constant, b.constant)}
}

func (a affine) minus(b affine) affine { return a.plus(b.times(big.NewInt(-1))) }

func (a affine) times(k *big.Int) affine { return affine{product(a.slope, k), product(a.constant, k)} }

func (a affine) less(b affine) bool {
	return cmp.Or(a.slope.Cmp(b.slope), a.constant.Cmp(b.constant)) < 0
}

func sum(a, b *big.Int) *big.Int {
	if b.Sign() == 0 {
		return a
	}
	return new(big.Int).Add(a, b)
}

func product(a, b *big.Int) *big.Int {
	if a.Sign() == 0 {
		return a
	}
	return new(big.Int).Mul(a, b)
}

// A change is what a path does to a counter: it can be taken from the values lo to hi, and adds effect.
type change struct {
	lo, hi *affine // nil for no limit
	effect affine
}

func changeOf(r Range, effect int64) *change {
	end := func(v int64) *affine {
		if infinite(v) {
			return nil
		}
		return &affine{zero, big.NewInt(v)}
	}
	return &change{end(r.Lo), end(r.Hi), fixed(big.NewInt(effect))}
}

// then extends c by another change, whose limits apply after c has had its effect.
func (c *change) then(d *change) {
	if d.lo != nil {
		if lo := d.lo.minus(c.effect); c.lo == nil || c.lo.less(lo) {
			c.lo = &lo
		}
	}
	if d.hi != nil {
		if hi := d.hi.minus(c.effect); c.hi == nil || hi.less(*c.hi) {
			c.hi = &hi
		}
	}
	c.effect = c.effect.plus(d.effect)
}

// A walk is a path through a system, as far as it has been followed.
type walk struct {
	*System
	at      int
	changes map[int]*change // by counter
}

func (s *System) walkFrom(state int) *walk { return &walk{s, state, map[int]*change{}} }

func (w *walk) change(counter int) *change {
	if w.changes[counter] == nil {
		w.changes[counter] = changeOf(w.Domains[counter], 0)
	}
	return w.changes[counter]
}

// follow extends w by a path.
func (w *walk) follow(path model.Path) {
	for _, f := range path {
		if heed(w.ctx); f.Times != nil {
			w.repeat(f.Body, fixed(f.Times))
			continue
		}
		e := w.Edges[f.Atom]
		require(e.From == w.at, "edge %d does not start where the run has come to", f.Atom)
		w.at = e.To
		for _, a := range e.Arcs {
			w.change(a.Counter).then(changeOf(a.Range, a.Effect))
		}
	}
}

// repeat extends w by n rounds of a path. The values at which the rounds start are evenly spaced,
// so if the first and the last are within the limits, all are.
func (w *walk) repeat(body model.Path, n affine) {
	once := fixed(one)
	if require(!n.less(once), "an exponent is less than 1"); !once.less(n) {
		w.follow(body)
		return
	}
	round := w.walkFrom(w.at)
	round.follow(body)
	require(round.at == w.at, "a path that is repeated is not a cycle")
	for counter, d := range round.changes {
		c := w.change(counter)
		c.then(&change{d.lo, d.hi, n.minus(once).times(d.effect.constant)})
		c.then(d)
	}
}

// finish requires that w, which began in Source, is a run.
func (w *walk) finish() {
	require(w.at == Sink, "the run stops before its end")
	for counter := range w.Domains {
		c := w.changes[counter]
		require(c == nil || c.lo == nil || c.hi == nil || !c.hi.less(*c.lo), "no initial value of counter %d lets the run pass", counter)
	}
}

// unbounded reports whether the runs of a finished walk can end with ever greater magnitudes in a counter.
func (w *walk) unbounded(counter int) bool {
	c := w.change(counter)
	return c.lo == nil || c.hi == nil || c.hi.plus(c.effect).slope.Sign() > 0 || c.lo.plus(c.effect).slope.Sign() < 0
}

// wordOf returns the letters along a path.
func (s *System) wordOf(path model.Path) (w model.Word) {
	for _, f := range path {
		if f.Times != nil {
			w = append(w, model.Word{{Body: s.wordOf(f.Body), Times: f.Times}}...)
		} else if letter := s.Edges[f.Atom].Letter; letter != "" {
			w = append(w, model.Word{{Atom: letter}}...)
		}
	}
	return w
}

// run checks a run of s, and returns its word.
func (v *verifier) run(s *System) model.Word {
	v.keyword("run")
	path, w := v.path(s), s.walkFrom(Source)
	w.follow(path)
	w.finish()
	return s.wordOf(path)
}

// pump checks a run of s for every large N.
func (v *verifier) pump(s *System) *walk {
	v.keyword("pump")
	w := s.walkFrom(Source)
	for v.open(); v.more(); {
		w.repeat(v.path(s), v.affine())
	}
	w.finish()
	return w
}

// pair checks a run of k and a run of l, for every large N, that no automaton tells apart.
//
// They are cut into blocks. In each, both read only one word, the root, over and over: a·N + c
// times and b·N + c times, where a and b are both 0 or both positive. If N is a multiple of
// 1, …, m, the two powers of the root act alike in every automaton with m states.
func (v *verifier) pair(k, l *System) {
	v.keyword("pair")
	walks := [2]*walk{k.walkFrom(Source), l.walkFrom(Source)}
	for v.open(); v.more(); {
		root := v.word()
		left, right := v.block(walks[0], root), v.block(walks[1], root)
		require(left.constant.Cmp(right.constant) == 0 && left.slope.Sign() == right.slope.Sign(), "an automaton tells the two exponents of a block apart")
	}
	walks[0].finish()
	walks[1].finish()
}

// block extends w by paths that read only powers of a root, and returns the exponent of them all.
func (v *verifier) block(w *walk, root model.Word) affine {
	total, period := fixed(zero), measure(root).length
	for v.open(); v.more(); {
		body, n := v.path(w.System), v.affine()
		w.repeat(body, n)
		word, roots := w.wordOf(body), new(big.Int)
		if period.Sign() > 0 {
			roots.Div(measure(word).length, period)
		}
		require(sameWord(v.ctx, word, model.Word{{Body: root, Times: roots}}), "a path does not read a power of the root of its block")
		total = total.plus(n.times(roots))
	}
	return total
}
