package play

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/logcheck"
	"vass/internal/name"
	"vass/internal/simulate"
)

// A Monitor reads the word of a run as it grows.
type Monitor struct {
	logcheck.Subject
	Verdicts [2]string // for a word that it takes for the first language, and for the second
}

// A watch is how a Monitor stands after a word. docs/protocol.md describes it.
type watch struct {
	First   bool   `json:"first"`
	Verdict string `json:"verdict"`
	Held    string `json:"held"`
}

func (w *Monitor) after(ctx context.Context, word checker.Word) *watch {
	m := simulate.New(w.Machine)
	tracker, err := m.Track()
	stuck := ""
	for a := range word.All() {
		if err != nil || ctx.Err() != nil {
			break
		}
		if slices.Contains(w.Unseen, a) {
			continue
		}
		var read bool
		if read, err = tracker.Step(m.Letter(a)); !read {
			stuck = a
			break
		}
	}
	if err != nil || ctx.Err() != nil {
		return &watch{Verdict: "its configurations are too many to follow"}
	}
	now := &watch{First: (stuck == "" && tracker.Accepting()) != w.Inverted, Verdict: w.Verdicts[1], Held: held(m.Machine, tracker.Configs())}
	if now.First {
		now.Verdict = w.Verdicts[0]
	}
	if stuck != "" {
		now.Verdict += ", whatever follows: it could not read " + name.Quote(stuck)
	} else {
		now.Verdict += ", if the word ends here"
	}
	return now
}

// held words the state and the counters of a monitor.
func held(m *checker.Machine, configs []simulate.Config) string {
	if len(configs) != 1 {
		return english.Count(len(configs), "configuration")
	}
	var parts []string
	if len(m.States) > 1 {
		parts = append(parts, "in "+name.Spell(m.States[configs[0].State]))
	}
	for counter, value := range configs[0].Values {
		parts = append(parts, fmt.Sprintf("%s = %d", name.Spell(m.Counters[counter].Name), value))
	}
	return strings.Join(parts, ", ")
}
