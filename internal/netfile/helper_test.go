package netfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/internal/textfile"
)

func parse(format Format, raw string) (*checker.Machine, error) {
	if format == ProM {
		format = PNML
	}
	f, err := textfile.Decode("net"+string(format), raw)
	if err != nil {
		return nil, err
	}
	return Parse(f)
}

func decode(t *testing.T, format Format, text string, opts Options) *Net {
	t.Helper()
	net, err := Decode(t.Context(), &textfile.File{Path: "net" + string(format), Text: text}, opts)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return net
}

func mustParse(t testing.TB, format Format, raw string) *checker.Machine {
	t.Helper()
	m, err := parse(format, raw)
	if err != nil {
		t.Fatalf("%v\n%s", err, raw)
	}
	return m
}

// show writes a net on one line: places | initial | transitions | final, with * for free places.
func show(m *checker.Machine) string {
	var places, transitions []string
	for _, c := range m.Counters {
		places = append(places, c.Name)
	}
	declared := slices.Clone(places)
	for i, c := range m.Counters {
		if c.Finite != nil {
			declared[i] += fmt.Sprintf(":%d..%d", c.Finite.Least, c.Finite.Most)
		}
	}
	constraint := func(k checker.Constraint) string {
		return fmt.Sprint(places[k.Counter], []string{"=", ">=", "~", "<=", "!="}[k.Relation], k.Value)
	}
	for _, t := range m.Transitions {
		text := t.Letter + ":"
		for _, e := range t.Guard {
			text += fmt.Sprintf(" %s>=%d", places[e.Counter], e.Value)
		}
		for _, k := range t.Tests {
			text += " " + constraint(k)
		}
		for _, e := range t.Sets {
			text += fmt.Sprintf(" %s:=%d", places[e.Counter], e.Value)
		}
		for _, e := range t.Effect {
			text += fmt.Sprintf(" %s%+d", places[e.Counter], e.Value)
		}
		transitions = append(transitions, text)
	}
	configs := func(cs []checker.Config) string {
		var all []string
		for _, c := range cs {
			var parts []string
			for _, k := range c.Constraints {
				parts = append(parts, constraint(k))
			}
			if c.Free {
				parts = append(parts, "*")
			}
			all = append(all, "("+strings.Join(parts, " ")+")")
		}
		return strings.Join(all, " ")
	}
	return strings.TrimSpace(strings.Join([]string{strings.Join(declared, ","), configs(m.Initial), strings.Join(transitions, "; "), configs(m.Final)}, " | "))
}

// A reading is a file, and either its net as show writes it or the beginning of its error.
type reading struct{ name, text, want string }

func checkReadings(t *testing.T, format Format, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			if got := show(mustParse(t, format, r.text)); got != r.want {
				t.Errorf("got  %s\nwant %s", got, r.want)
			}
		})
	}
}

func checkRefusals(t *testing.T, format Format, refusals []reading) {
	for _, r := range refusals {
		t.Run(r.name, func(t *testing.T) {
			m, err := parse(format, r.text)
			fault, ok := errors.AsType[*textfile.Error](err)
			if m != nil || !ok || !strings.HasPrefix(fmt.Sprintf("%d: %s", fault.Line, fault.Message), r.want) {
				t.Errorf("got  %v\nwant %s", err, r.want)
			}
		})
	}
}
