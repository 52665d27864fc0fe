// Package exhaust lists the configurations of a small machine one by one, with no cleverness,
// as a second opinion for tests.
package exhaust

import (
	"slices"

	"vass/checker/internal/model"
)

// A Config is one configuration of a machine with at most eight counters.
type Config struct {
	State  int
	Values [8]int64
}

// Fire returns where t leads from c, if it can fire.
func Fire(m *model.Machine, c Config, t model.Transition) (Config, bool) {
	if t.From != c.State || slices.ContainsFunc(t.Guard, func(g model.Entry) bool { return c.Values[g.Counter] < g.Value }) {
		return c, false
	}
	if slices.ContainsFunc(t.Tests, func(k model.Constraint) bool { return !meets(c.Values[k.Counter], k) }) {
		return c, false
	}
	c.State = t.To
	for _, e := range t.Effect {
		v, counter := c.Values[e.Counter]+e.Value, m.Counters[e.Counter]
		if d := counter.Finite; d != nil && d.Wraps {
			v = (v%(d.Most+1) + d.Most + 1) % (d.Most + 1)
		}
		if c.Values[e.Counter] = v; !holds(counter, v) {
			return c, false
		}
	}
	for _, e := range t.Sets {
		c.Values[e.Counter] = e.Value
	}
	return c, true
}

func holds(c model.Counter, v int64) bool {
	if c.Finite != nil {
		return c.Finite.Least <= v && v <= c.Finite.Most
	}
	return v >= 0 || c.Integer
}

func meets(v int64, k model.Constraint) bool {
	return [...]bool{
		model.Exactly: v == k.Value, model.AtLeast: v >= k.Value, model.Anything: true, model.AtMost: v <= k.Value, model.Differs: v != k.Value,
	}[k.Relation]
}

// allows reports whether some configurations let a counter hold a value.
func allows(set model.Config, counter int, v int64) bool {
	mentioned := false
	for _, k := range set.Constraints {
		if k.Counter == counter {
			if mentioned = true; !meets(v, k) {
				return false
			}
		}
	}
	return mentioned || set.Free || v == 0
}

// In reports whether a configuration of m is among some.
func In(m *model.Machine, c Config, set model.Config) bool {
	in := set.State == c.State || set.State == model.AnyState
	for i := range m.Counters {
		in = in && allows(set, i, c.Values[i])
	}
	return in
}

// Follow returns where a run ends, and whether it starts in an initial configuration and can fire.
func Follow(run model.Run) (end Config, valid bool) {
	m := run.Machine
	end.State, valid = run.State, len(run.Values) == len(m.Counters)
	for i, v := range run.Values {
		end.Values[i] = v.Int64()
		valid = valid && holds(m.Counters[i], v.Int64())
	}
	valid = valid && slices.ContainsFunc(m.Initial, func(set model.Config) bool { return In(m, end, set) })
	for t := range run.Path.All() {
		if !valid {
			break
		}
		end, valid = Fire(m, end, m.Transitions[t])
	}
	return end, valid
}

// A search keeps to the configurations whose values are at most box in magnitude.
type search struct {
	m       *model.Machine
	box     int64
	clipped bool // whether a configuration lay outside the box
}

func (s *search) initial() (all []Config) {
	for _, initial := range s.m.Initial {
		configs := []Config{{State: initial.State}}
		for i, counter := range s.m.Counters {
			k := model.ConstraintOn(initial, i)
			if d := counter.Finite; d != nil {
				s.clipped = s.clipped || max(d.Most, -d.Least) > s.box
			} else {
				s.clipped = s.clipped || k.Relation != model.Exactly || max(k.Value, -k.Value) > s.box
			}
			var longer []Config
			for v := -s.box; v <= s.box; v++ {
				if allows(initial, i, v) && holds(counter, v) {
					for _, c := range configs {
						c.Values[i] = v
						longer = append(longer, c)
					}
				}
			}
			configs = longer
		}
		all = append(all, configs...)
	}
	return all
}

// after returns where one transition that passes the test leads from the configurations.
func (s *search) after(configs []Config, test func(letter string) bool) (next []Config) {
	for _, c := range configs {
		for _, t := range s.m.Transitions {
			if d, fires := Fire(s.m, c, t); fires && test(t.Letter) {
				if slices.Max(d.Values[:]) > s.box || slices.Min(d.Values[:]) < -s.box {
					s.clipped = true
				} else {
					next = append(next, d)
				}
			}
		}
	}
	return next
}

// closure returns where any number of transitions that pass the test lead, and the least number.
func (s *search) closure(configs []Config, test func(letter string) bool) (all []Config, distance map[Config]int) {
	distance = map[Config]int{}
	for steps := 0; len(configs) > 0; steps++ {
		old := len(all)
		for _, c := range configs {
			if _, known := distance[c]; !known {
				distance[c], all = steps, append(all, c)
			}
		}
		configs = s.after(all[old:], test)
	}
	return all, distance
}

// Reachable returns the distance of each configuration that m reaches while no counter exceeds
// box in magnitude, and whether it reaches no others.
func Reachable(m *model.Machine, box int64) (distance map[Config]int, exact bool) {
	s := search{m: m, box: box}
	_, distance = s.closure(s.initial(), func(string) bool { return true })
	return distance, !s.clipped
}

// After returns the configurations that a word leads to while no counter exceeds box in magnitude.
func After(m *model.Machine, word []string, box int64) []Config {
	return (&search{m: m, box: box}).read(word)
}

func (s *search) read(word []string) []Config {
	silent := func(letter string) bool { return letter == "" }
	configs, _ := s.closure(s.initial(), silent)
	for _, a := range word {
		configs, _ = s.closure(s.after(configs, func(letter string) bool { return letter == a }), silent)
	}
	return configs
}

// Accepts reports whether m accepts word while no counter exceeds box in magnitude, and whether
// the answer would be the same without that limit.
func Accepts(m *model.Machine, word []string, box int64) (accepts, exact bool) {
	s := search{m: m, box: box}
	for _, c := range s.read(word) {
		if slices.ContainsFunc(m.Final, func(final model.Config) bool { return In(m, c, final) }) {
			return true, true
		}
	}
	return false, !s.clipped
}
