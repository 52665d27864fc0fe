package netfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"vass/checker"
	"vass/internal/textfile"
)

func FuzzSpec(f *testing.F) { fuzz(f, Spec, slices.Concat(specReadings, specRefusals)) }
func FuzzPNML(f *testing.F) { fuzz(f, PNML, slices.Concat(pnmlReadings, pnmlRefusals)) }
func FuzzTina(f *testing.F) { fuzz(f, Tina, slices.Concat(tinaReadings, tinaRefusals)) }
func FuzzLola(f *testing.F) { fuzz(f, Lola, slices.Concat(lolaReadings, lolaRefusals)) }

// FuzzPlainTokens checks that the quick way to read a token of XML agrees with the library's.
func FuzzPlainTokens(f *testing.F) {
	for _, seed := range slices.Concat(pnmlReadings, pnmlRefusals) {
		f.Add(seed.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens := func(quick bool) (all []string, err error) {
			defer rescue(&err)
			x := xmlReader{source: &source{file: &textfile.File{Text: text}}}
			for x.at < len(text) {
				if !quick || !x.plainToken() {
					x.anyToken()
				}
				all = append(all, fmt.Sprintf("%d %q %v %v", x.at, x.before(), x.open, x.empty))
			}
			return all, nil
		}
		if !utf8.ValidString(text) {
			return
		}
		got, gotErr := tokens(true)
		want, wantErr := tokens(false)
		if !slices.Equal(got, want) || fmt.Sprint(gotErr) != fmt.Sprint(wantErr) {
			t.Fatalf("got %v, %v\nwant %v, %v", got, gotErr, want, wantErr)
		}
	})
}

// fuzz checks that any bytes give an error of one line with a place, or else a well-formed net
// that comes back unchanged from its own format.
func fuzz(f *testing.F, format Format, seeds []reading) {
	for _, seed := range seeds {
		f.Add(seed.text)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		m, err := parse(format, raw)
		if err != nil {
			if fault, ok := errors.AsType[*textfile.Error](err); !ok || fault.Line == 0 || strings.ContainsAny(fault.Message, "\r\n") {
				t.Fatalf("a poor error: %q", err)
			}
			return
		}
		checkShape(t, m)
		text, notes, err := Encode(m, format)
		if err != nil {
			return
		}
		again := mustParse(t, format, text)
		checkShape(t, again)
		if len(notes) == 0 && meaning(again) != meaning(m) {
			t.Fatalf("%s\ncomes back as\n%s", show(m), show(again))
		}
	})
}

// checkShape checks what the engine assumes of a machine.
func checkShape(t *testing.T, m *checker.Machine) {
	names := map[string]bool{"": true}
	for _, c := range m.Counters {
		if names[c.Name] {
			t.Fatalf("the name %q is empty or taken", c.Name)
		}
		names[c.Name] = true
	}
	check := func(v checker.Vector, signed bool) {
		for i, e := range v {
			if e.Counter >= len(m.Counters) || i > 0 && v[i-1].Counter >= e.Counter || e.Value == -e.Value || e.Value < 0 && !signed {
				t.Fatalf("a malformed vector %v", v)
			}
		}
	}
	for _, tr := range m.Transitions {
		check(tr.Guard, false)
		check(tr.Effect, true)
	}
	for _, c := range slices.Concat(m.Initial, m.Final) {
		for i, k := range c.Constraints {
			if k.Counter >= len(m.Counters) || i > 0 && c.Constraints[i-1].Counter >= k.Counter || k.Value < 0 {
				t.Fatalf("a malformed configuration %v", c)
			}
		}
	}
}
