package member

import (
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Where the counters rather than the states choose the transitions, as they do with finite counters,
// the word is simply run: a simulator keeps every configuration that the letters so far lead to.
//
// A power is not run round by round. If some rounds lead from one configuration to one in the same
// state, they repeat for as long as every comparison that they made keeps its outcome, and the
// margins of those comparisons say how long that is.
//
// Silent steps can make the configurations too many: a hidden reset of a wide counter may come after
// any letter. Then one run is tried alone, which puts off each silent step until it cannot go on,
// and may then take any silent loop to its end.

// A Configuration is a state, and a value for each counter.
type Configuration struct {
	State  int
	Values []num.Int
}

// A Halt is how far a rejected word gets.
type Halt struct {
	Read *big.Int        // the number of letters that some run reads
	In   []Configuration // where those runs may be, silent steps included; nil if that is not known
}

// Simulate decides whether m accepts word, unless the configurations are too many: then the result
// may be neither Found nor have a Halt. In a hurried state that is not initial, a silent loop is always taken to its end.
func Simulate(ctx context.Context, m *model.Machine, word model.Word, hurried func(state int) bool) Result {
	if r := simulate(ctx, m, word, hurried, false); r.Found || r.Halt != nil {
		return r
	}
	r := simulate(ctx, m, word, hurried, true)
	if r.Halt != nil {
		r.Readable, r.Halt = r.Halt.Read, nil
	}
	return r
}

func simulate(ctx context.Context, m *model.Machine, word model.Word, hurried func(state int) bool, lazy bool) Result {
	s := simulator{
		m: m, lazy: lazy, hurried: hurried, moves: movesOf(m), margins: make(margins, len(m.Counters)),
		meter: budget.NewMeter(ctx, tuning.SimulationWork+int64(len(word))*int64(tuning.LetterWork+tuning.LetterCounterWork*len(m.Counters))),
	}
	for _, t := range m.Transitions {
		s.needs = append(s.needs, model.Need(m, t))
	}
	for _, c := range m.Initial {
		start := visit{Configuration: Configuration{c.State, make([]num.Int, len(m.Counters))}}
		for i := range m.Counters {
			k := model.ConstraintOn(c, i)
			if start.Values[i] = num.Of(k.Value); k.Relation != model.Exactly {
				return Result{}
			}
		}
		s.front = append(s.front, start)
	}
	whole := s.word(word)
	last := s.closure(func(v visit) bool { return !whole || slices.ContainsFunc(m.Final, v.meets) })
	if s.void {
		return Result{}
	}
	halt := &Halt{Read: s.read.Big(), In: []Configuration{}}
	for _, v := range last {
		if whole && slices.ContainsFunc(m.Final, v.meets) {
			return Result{Found: true, Path: term.Simplify(v.trail.since(nil))}
		}
		halt.In = append(halt.In, v.Configuration)
	}
	return Result{Halt: halt}
}

func (c Configuration) meets(final model.Config) bool { return model.Meets(final, c.State, c.Values) }

type simulator struct {
	m       *model.Machine
	lazy    bool // whether it keeps one run, with as few silent steps before each letter as will do
	hurried func(int) bool
	moves   map[move][]int
	needs   []model.Vector
	meter   *budget.Meter
	void    bool // whether it has given up

	front   []visit // after the last letter, before any silent step
	read    num.Int
	margins margins // of the comparisons since the innermost round began
}

// A visit is a configuration with a path to it.
type visit struct {
	Configuration
	trail *footstep
}

// A footstep is the end of a path. The nil one is the empty path.
type footstep struct {
	before *footstep
	factor term.Factor[int]
}

// since returns the path from an earlier footstep.
func (f *footstep) since(earlier *footstep) (path model.Path) {
	for ; f != earlier; f = f.before {
		path = append(path, f.factor)
	}
	slices.Reverse(path)
	return path
}

func (s *simulator) spend(work int) bool {
	s.void = s.void || s.meter.Spend(work) != nil
	return !s.void
}

// word reads as much of a word as it can, and reports whether that was all.
func (s *simulator) word(word model.Word) bool {
	for _, f := range word {
		if f.Times == nil && !s.letter(f.Atom) || f.Times != nil && !s.power(f.Body, num.OfBig(f.Times)) {
			return false
		}
	}
	return true
}

func (s *simulator) letter(a string) bool {
	var next visits
	reads := func(v visit) bool {
		return slices.ContainsFunc(s.moves[move{v.State, a}], func(t int) bool { return s.enabled(v, t) })
	}
	for _, v := range s.closure(reads) {
		for _, t := range s.moves[move{v.State, a}] {
			if (!s.lazy || len(next.all) == 0) && s.enabled(v, t) {
				next.add(s.fire(v, t, num.One))
			}
		}
	}
	if len(next.all) == 0 || s.void {
		return false
	}
	s.front, s.read = next.all, s.read.Add(num.One)
	return true
}

// closure returns the front, and all that silent transitions lead to. A lazy simulator returns the
// first of those that is good enough, if one is.
func (s *simulator) closure(enough func(visit) bool) []visit {
	if !slices.ContainsFunc(s.front, func(v visit) bool { return len(s.moves[move{from: v.State}]) > 0 }) {
		return s.front
	}
	var reached visits
	for _, v := range s.front {
		reached.add(v)
	}
	for i := 0; i < len(reached.all) && !s.void; i++ {
		s.void = len(reached.all) > tuning.SimulatedConfigurations
		v := reached.all[i]
		if s.lazy && enough(v) {
			return []visit{v}
		}
		for _, t := range s.moves[move{from: v.State}] {
			if !s.enabled(v, t) {
				continue
			}
			loops := s.m.Transitions[t].To == v.State
			hurried := loops && s.hurried(v.State) && !slices.ContainsFunc(s.m.Initial, func(c model.Config) bool { return c.State == v.State })
			if !hurried {
				reached.add(s.fire(v, t, num.One))
			}
			if hurried || loops && s.lazy {
				reached.add(s.fire(v, t, s.firings(v, t)))
			}
		}
	}
	return reached.all
}

// firings returns how often in a row an enabled loop can fire, or 1 if that is for ever.
func (s *simulator) firings(v visit, t int) num.Int {
	var most margin
	for _, e := range s.m.Transitions[t].Effect {
		if need := model.At(s.needs[t], e.Counter); e.Value < 0 && need > 0 {
			most.limit(v.Values[e.Counter].Sub(num.Of(need)).Div(num.Of(-e.Value)))
		}
		s.margins[e.Counter].up.limit(num.Int{})
		s.margins[e.Counter].down.limit(num.Int{})
	}
	return most.by.Add(num.One)
}

func (s *simulator) enabled(v visit, t int) bool {
	s.spend(1 + len(s.needs[t]))
	for _, need := range s.needs[t] {
		if spare := v.Values[need.Counter].Sub(num.Of(need.Value)); spare.Sign() < 0 {
			s.margins[need.Counter].up.limit(spare.Neg().Sub(num.One))
			return false
		}
	}
	for _, need := range s.needs[t] {
		s.margins[need.Counter].down.limit(v.Values[need.Counter].Sub(num.Of(need.Value)))
	}
	return true
}

func (s *simulator) fire(v visit, t int, times num.Int) visit {
	s.spend(8 + len(v.Values))
	next := visit{Configuration{s.m.Transitions[t].To, slices.Clone(v.Values)}, &footstep{v.trail, term.Factor[int]{Atom: t}}}
	if !times.IsOne() {
		next.trail.factor = term.Power(term.Of(t), times.Big())
	}
	for _, e := range s.m.Transitions[t].Effect {
		next.Values[e.Counter] = next.Values[e.Counter].Add(num.Of(e.Value).Mul(times))
	}
	return next
}

// visits is a set of them, in the order in which they came.
type visits struct {
	all  []visit
	seen map[string]bool
}

func (vs *visits) add(v visit) {
	if vs.all = append(vs.all, v); len(vs.all) == 1 {
		return
	}
	if vs.seen == nil {
		vs.seen = map[string]bool{vs.all[0].key(): true}
	}
	if key := v.key(); vs.seen[key] {
		vs.all = vs.all[:len(vs.all)-1]
	} else {
		vs.seen[key] = true
	}
}

func (c Configuration) key() string {
	key := num.Of(int64(c.State)).AppendKey(nil)
	for _, v := range c.Values {
		key = v.AppendKey(key)
	}
	return string(key)
}
