package syntax

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
)

// withNets reads a text that may import a few nets.
func withNets(text string) *File {
	files := map[string]string{
		"main.vass": text,
		"flow.net":  "pl i (1)\ntr a [1,2] i -> o",
		"cycle.net": "pl p (1) tr a p -> q tr b q -> p",
		"slots.net": "tr put p?-2 -> p",
		"lib.vass":  `import Flow from "flow.net" ignoring time final sink` + "\nlang Twice = Flow Flow",
	}
	return Load("main.vass", func(path string) (string, error) {
		if text, ok := files[path]; ok {
			return text, nil
		}
		return "", fs.ErrNotExist
	}, nil)
}

func TestFixesOfAnImportedNet(t *testing.T) {
	const query = "\ncheck empty(N)"
	for before, after := range map[string]string{
		`import N from "flow.net" final sink`:                     `import N from "flow.net" ignoring time final sink`,
		`import N from "flow.net" ignoring priorities final sink`: `import N from "flow.net" ignoring time final sink`,
		`import N from "flow.net" ignoring time # note`:           `import N from "flow.net" ignoring time final sink # note`,
		`import N from "cycle.net"`:                               `import N from "cycle.net" final initial`,
	} {
		f := withNets(before + query)
		if len(f.Diagnostics) != 1 || len(f.Diagnostics[0].Fixes) == 0 {
			t.Errorf("%s: %v", before, f.Diagnostics)
			continue
		}
		fix := f.Diagnostics[0].Fixes[0]
		if got := f.Text[:fix.Span.Start] + fix.Text + f.Text[fix.Span.End:]; got != after+query || len(withNets(got).Diagnostics) > 0 {
			t.Errorf("%s becomes %s, with %v", before, got, withNets(got).Diagnostics)
		}
	}
	if d := withNets(`import N from "cycle.net" final sink`).Diagnostics; len(d) != 1 || !strings.Contains(d[0].Message, "has no sink") {
		t.Errorf("a cycle that ends on its sink: %v", d)
	}
}

func TestOnlyAnswersAboutANetHaveItsCaveats(t *testing.T) {
	f := withNets("import \"lib.vass\"\ncheck empty(Twice)\ncheck bounded(Flow)\ncheck empty(/a/)")
	var got []int
	for _, q := range f.Queries {
		got = append(got, len(q.Caveats))
	}
	if !slices.Equal(got, []int{1, 1, 0}) || !strings.Contains(f.Queries[0].Caveats[0], "the time of flow.net") {
		t.Errorf("the queries have %v caveats; %v", got, f.Diagnostics)
	}
}

func TestAProvedRangeIsNotInherited(t *testing.T) {
	for base, refused := range map[string]bool{"Slots": true, "Hidden": true, "Both": true, "Cycle": false} {
		f := withNets(`import Slots from "slots.net"
import Cycle from "cycle.net"
vass Hidden = hide(Slots, put)
vass Both = Slots || Cycle
vass More extends ` + base + " {\n  on x\n}")
		if fault := f.firstError(); (fault != nil) != refused || refused && !strings.Contains(fault.Message, "its bound holds for the imported net alone") {
			t.Errorf("extending %s: %v", base, fault)
		}
	}
}
