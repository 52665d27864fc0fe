package logcheck

import (
	"strings"
	"testing"

	"vass/checker"
	"vass/internal/eventlog"
	"vass/syntax"
)

func load(t *testing.T, source string) *syntax.File {
	t.Helper()
	f := syntax.Load("m.vass", func(string) (string, error) { return source, nil }, nil)
	for _, d := range f.Diagnostics {
		if d.Severity == syntax.Error {
			t.Fatal(d.Message)
		}
	}
	return f
}

func findings(t *testing.T, s Subject, opts Options, cases ...string) (list []string) {
	t.Helper()
	opts.Ended = func(v *Verdict) error {
		list = append(list, v.Finding())
		return nil
	}
	log := strings.ReplaceAll(strings.Join(cases, "\n\n"), " ", "\n")
	if err := eventlog.Read(t.Context(), strings.NewReader(log), eventlog.Options{}, New(t.Context(), s, opts).Open); err != nil {
		t.Fatal(err)
	}
	return list
}

const machines = `
vass Window {
  counters open in 0..2
  initial
  final
  on send do open += 1
  on ack, "réçu" do open -= 1
}
vass Spawner {
  counters idle, jobs
  initial p
  final q
  p -> q on start
  q -> q do idle += 1
  q -> q on put do jobs += 1
  q -> q on get do jobs -= 1, idle -= 2
}
vass Open {
  counters x
  initial with x >= 1
  final
  on take do x -= 1
}
vass Huge {
  counters x
  initial
  final
  on up do x += 9000000000000000000
  on down do x -= 9000000000000000000
}`

func TestVerdicts(t *testing.T) {
	f := load(t, machines)
	for _, c := range []struct{ machine, events, want string }{
		{"Window", "send send ack ack", "accepted after 4 events"},
		{"Window", "send send send ack", "rejected at event 3, line 3: send cannot happen with open = 2"},
		{"Window", "send", "rejected after 1 event: it cannot end with open = 1"},
		{"Window", "send nack ack", "rejected at event 2, line 2: nack is no letter of the model"},
		{"Window", "send send re\u0301c\u0327u r\xe9\xe7u", "accepted after 4 events"},
		// The engine judges these.
		{"Spawner", "start put put get get", "accepted after 5 events"},
		{"Spawner", "start put get get put", "rejected at event 4, line 4: get cannot happen"},
		{"Spawner", "start put get get what", "rejected at event 4, line 4: get cannot happen"},
		{"Spawner", "start put", "rejected after 2 events: it cannot end"},
		{"Open", "take take take", "accepted after 3 events"},
		{"Huge", "up up down down", "accepted after 4 events"},
		{"Huge", "up up down down down", "rejected at event 5, line 5: down cannot happen"},
	} {
		d := f.Lookup(c.machine)
		if got := findings(t, OfMachine(d.Machine, d.Language.Letters()), Options{}, c.events); len(got) != 1 || got[0] != c.want {
			t.Errorf("%s on %s: %q, want %q", c.machine, c.events, got, c.want)
		}
	}
}

func TestAMonitorPassesOverWhatItDoesNotSee(t *testing.T) {
	f := load(t, machines)
	window := f.Lookup("Window")
	q := checker.Query{Question: checker.Detectable, K: checker.Union(window.Language, checker.Letter("tick")), Faults: []string{"lose"}, Letters: []string{"send", "ack"}}
	for _, inverted := range []bool{false, true} {
		s := OfMonitor(q, &checker.Monitor{Machine: window.Machine, AcceptsRight: inverted})
		got := findings(t, s, Options{}, "send tick lose ack", "ack send", "ack what")
		for i, accepted := range []bool{!inverted, inverted, false} {
			if strings.HasPrefix(got[i], "accepted") != accepted {
				t.Errorf("inverted %v, case %d: %s", inverted, i+1, got[i])
			}
		}
	}
	if got := findings(t, OfMachine(window.Machine, window.Language.Letters()), Options{SkipUnknown: true}, "send what ack"); got[0] != "accepted after 3 events" {
		t.Error(got)
	}
}

func TestALongCaseAllocatesNothing(t *testing.T) {
	window := load(t, machines).Lookup("Window")
	c := New(t.Context(), OfMachine(window.Machine, window.Language.Letters()), Options{}).Open("1")
	send, ack := []byte("send"), []byte("ack")
	if n := testing.AllocsPerRun(100, func() { _, _ = c.Event(send, 1), c.Event(ack, 2) }); n != 0 {
		t.Errorf("%v allocations for two events", n)
	}
}
