package simulate

import (
	"encoding/binary"
	"slices"
)

// The limits on a set of configurations: their number, and their values in all.
const (
	maxConfigs = 20_000
	maxValues  = 4_000_000
)

// A Tracker holds every configuration that a machine can be in after the letters so far, silent
// steps included. While that is a single one, a step allocates nothing.
type Tracker struct {
	machine *Machine
	configs []Config
}

// Track returns a tracker at the start of a word, or ErrTooLarge.
func (m *Machine) Track() (*Tracker, error) {
	starts, all := m.Starts(m.room())
	if !all {
		return nil, ErrTooLarge
	}
	set := configSet{machine: m}
	for _, c := range starts {
		set.add(c)
	}
	if err := set.close(); err != nil {
		return nil, err
	}
	return &Tracker{m, set.configs}, nil
}

func (m *Machine) room() int { return max(1, min(maxConfigs, maxValues/(1+len(m.Counters)))) }

// Set makes t a copy of other. It reuses the memory of t.
func (t *Tracker) Set(other *Tracker) {
	if len(t.configs) == 1 && len(other.configs) == 1 {
		t.machine, t.configs[0] = other.machine, Config{other.configs[0].State, append(t.configs[0].Values[:0], other.configs[0].Values...)}
		return
	}
	t.machine, t.configs = other.machine, slices.Clone(other.configs)
	for i, c := range t.configs {
		t.configs[i].Values = slices.Clone(c.Values)
	}
}

// Configs returns the configurations. They are valid until the next step.
func (t *Tracker) Configs() []Config { return t.configs }

// Accepting reports whether the word so far is accepted.
func (t *Tracker) Accepting() bool { return slices.ContainsFunc(t.configs, t.machine.Accepting) }

// Step reads a letter, and reports whether some run can. If none can, or if the error is
// ErrTooLarge, t stays as it was.
func (t *Tracker) Step(a Letter) (bool, error) {
	if len(t.configs) != 1 || len(t.machine.reading[silent]) > 0 {
		return t.branch(a)
	}
	c := &t.configs[0]
	var only *move
	for _, v := range t.machine.leaving(c.State, a) {
		if v.enabled(c.Values) {
			if only != nil {
				return t.branch(a)
			}
			only = v
		}
	}
	if only == nil {
		return false, nil
	}
	return true, only.apply(c)
}

func (t *Tracker) branch(a Letter) (bool, error) {
	next := configSet{machine: t.machine}
	for _, c := range t.configs {
		if err := next.addSuccessors(c, a); err != nil {
			return true, err
		}
	}
	if len(next.configs) == 0 {
		return false, nil
	}
	if err := next.close(); err != nil {
		return true, err
	}
	t.configs = next.configs
	return true, nil
}

type configSet struct {
	machine *Machine
	configs []Config
	seen    map[string]bool
	key     []byte
}

func (s *configSet) add(c Config) {
	s.key = binary.AppendUvarint(s.key[:0], uint64(c.State))
	for _, value := range c.Values {
		s.key = binary.AppendVarint(s.key, value)
	}
	if s.seen == nil {
		s.seen = map[string]bool{}
	}
	if !s.seen[string(s.key)] {
		s.seen[string(s.key)], s.configs = true, append(s.configs, c)
	}
}

func (s *configSet) addSuccessors(c Config, a Letter) error {
	for _, v := range s.machine.leaving(c.State, a) {
		if !v.enabled(c.Values) {
			continue
		}
		next, err := v.after(c)
		if s.add(next); err != nil || len(s.configs) > s.machine.room() {
			return ErrTooLarge
		}
	}
	return nil
}

// close adds what silent steps lead to.
func (s *configSet) close() error {
	for i := 0; i < len(s.configs); i++ {
		if err := s.addSuccessors(s.configs[i], silent); err != nil {
			return err
		}
	}
	return nil
}
