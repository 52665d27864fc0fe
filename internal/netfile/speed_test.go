package netfile

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
	"time"

	"vass/checker"
)

// ring returns the text of a net with n places and n transitions.
func ring(t testing.TB, format Format, n int) string {
	m := &checker.Machine{States: []string{""}, Initial: []checker.Config{{}}, Final: []checker.Config{{}}}
	for i := range n {
		m.Counters = append(m.Counters, checker.Counter{Name: fmt.Sprint("place", i)})
		effect := checker.Vector{{Counter: i / 2, Value: -1}, {Counter: n/2 + i%(n/2), Value: 2}}
		m.Transitions = append(m.Transitions, checker.Transition{Letter: specLetter(i), Effect: effect})
	}
	text, _, err := Encode(m, format)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// BenchmarkRead reads rings of growing size. A linear reader keeps its bytes per second.
func BenchmarkRead(b *testing.B) {
	for _, format := range []Format{Spec, PNML, Tina, Lola} {
		for _, n := range []int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprint(format[1:], "/", n), func(b *testing.B) {
				text := ring(b, format, n)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					mustParse(b, format, text)
				}
			})
		}
	}
}

// BenchmarkPNMLBesideTokens reports how many times as fast a large net is read as package
// encoding/xml cuts it into tokens, which is the least that a reader built on that package takes.
func BenchmarkPNMLBesideTokens(b *testing.B) {
	text := ring(b, PNML, 100_000)
	var ours, library time.Duration
	for b.Loop() {
		start := time.Now()
		mustParse(b, PNML, text)
		ours += time.Since(start)

		start = time.Now()
		decoder := xml.NewDecoder(strings.NewReader(text))
		for err := error(nil); err == nil; {
			_, err = decoder.RawToken()
		}
		library += time.Since(start)
	}
	b.ReportMetric(float64(library)/float64(ours), "times-as-fast")
}
