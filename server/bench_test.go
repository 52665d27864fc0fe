package server

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"
)

// longFile returns the model, and after it machines of 100 lines, each with a query.
func longFile(lines int) string {
	var b strings.Builder
	b.WriteString(model)
	for n := range lines / 100 {
		fmt.Fprintf(&b, "vass M%d {\n  counters u, v\n  initial s0\n  final s0\n", n)
		for i := range 94 {
			fmt.Fprintf(&b, "  s%d -> s%d on a do u += %d, v += 2\n", i, (i+1)%94, i+1)
		}
		fmt.Fprintf(&b, "}\ncheck empty(M%d)\n", n)
	}
	return b.String()
}

// A typist changes one number of the model again and again.
type typist struct {
	*fake
	number protocol.Range
	count  int
}

func newTypist(b *testing.B, content string, check trigger) *typist {
	e := start(b, setup{settings: object{"check": check}})
	e.open(doc, content)
	e.awaitMessage(methodQueries, "M0")
	t := &typist{fake: e, number: e.find(doc, "1")}
	t.keystroke()
	return t
}

// keystroke makes an edit, and returns the time until the next request is answered from it.
// The fake's own copy of the text is left out, since it is not the server's work.
func (t *typist) keystroke() time.Duration {
	t.count++
	number := fmt.Sprint(t.count)
	began := time.Now()
	t.notify(protocol.MethodTextDocumentDidChange, object{
		"textDocument":   object{"uri": t.uri(doc), "version": t.count + 1},
		"contentChanges": []object{{"range": t.number, "text": number}},
	})
	counter := protocol.Position{Line: t.number.Start.Line, Character: t.number.Start.Character - uint32(len("x += "))}
	if len(ask[[]protocol.Location](t.fake, protocol.MethodTextDocumentDefinition, doc, object{"position": counter})) != 1 {
		t.t.Fatal("no definition")
	}
	t.number.End.Character = t.number.Start.Character + uint32(len(number))
	return time.Since(began)
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return float64(times[len(times)/2].Microseconds())
}

// BenchmarkEdit compares the same keystroke in a file of 1,000 lines and in one of 10,000, in turn.
func BenchmarkEdit(b *testing.B) {
	compare(b, newTypist(b, longFile(1_000), manual), newTypist(b, longFile(10_000), manual))
}

func compare(b *testing.B, short, long *typist) {
	var inShort, inLong []time.Duration
	for b.Loop() {
		inShort, inLong = append(inShort, short.keystroke()), append(inLong, long.keystroke())
	}
	b.ReportMetric(median(inShort), "µs/short")
	b.ReportMetric(median(inLong), "µs/long")
	b.ReportMetric(median(inLong)/median(inShort), "long/short")
}

// BenchmarkEditInLongMachine shows what BenchmarkEdit leaves out: the machine that an edit touches
// is read again as a whole, here one of 10,000 transitions.
func BenchmarkEditInLongMachine(b *testing.B) {
	var transitions strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&transitions, "  s%d -> s%d on a when x >= 2 do x += %d\n", i, (i+1)%10_000, i+2)
	}
	short := newTypist(b, longFile(1_000), manual)
	long := newTypist(b, strings.Replace(longFile(1_000), "}", "  p -> s0\n"+transitions.String()+"}", 1), manual)
	compare(b, short, long)
}

// BenchmarkEditBesideLargeInstance types in a file that also asks about 1,000 philosophers.
func BenchmarkEditBesideLargeInstance(b *testing.B) {
	const table = `vass Table(n) {
  counters think[0..n-1], eat[0..n-1], fork[0..n-1]
  initial with think = 1, fork = 1
  for i in 0..n-1 {
    on take[i] do think[i] -= 1, fork[i] -= 1, fork[(i + 1) % n] -= 1, eat[i] += 1
    on rest[i] do eat[i] -= 1, fork[i] += 1, fork[(i + 1) % n] += 1, think[i] += 1
  }
}
check always(Table(1000), sum(eat) <= 500)
`
	compare(b, newTypist(b, longFile(1_000), manual), newTypist(b, longFile(1_000)+table, manual))
}

// BenchmarkMemory compares the live heap after 1,000 edits with that after 10,000 more.
// Each edit changes the meaning of a machine, and every tenth is saved, checked and hovered over.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		t := newTypist(b, longFile(1_000), onSave)
		heapAfter := func(edits int) float64 {
			for i := range edits {
				if t.keystroke(); i%10 == 9 {
					t.save(doc)
					t.hover(doc, t.find(doc, "x").Start)
					t.awaitLens(doc, holds, "✗")
				}
			}
			var stats runtime.MemStats
			runtime.GC()
			time.Sleep(typingPause) // for the cleanups that the collection has set going
			t.mu.Lock()
			clear(t.received) // the fake's record of messages is not the server's memory
			t.mu.Unlock()
			runtime.GC()
			runtime.ReadMemStats(&stats)
			return float64(stats.HeapAlloc) / 1024
		}
		early, late := heapAfter(1_000), heapAfter(10_000)
		b.ReportMetric(early, "KiB/early")
		b.ReportMetric(late, "KiB/late")
		b.ReportMetric(late/early, "late/early")
		t.hangUp()
	}
}
