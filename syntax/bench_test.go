package syntax

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"
)

// model returns machines of some transitions each, and a query on each.
func model(machines, transitions int) string {
	var b strings.Builder
	for i := range machines {
		fmt.Fprintf(&b, "vass M%d {\n  counters u, v\n  initial s0\n  final s0\n%s}\ncheck empty(M%[1]d)\n",
			i, repeat(transitions, "  s%[1]d -> s%[2]d on a when u >= 1 do u += %[1]d, v -= 2\n"))
	}
	return b.String()
}

// A typist changes one digit after another in the machine in the middle of a text.
type typist struct {
	text  []byte
	at    int
	file  *File
	spent time.Duration // in Load
}

func newTypist(text string) *typist {
	return &typist{text: []byte(text), at: len(text) / 2, file: loadText(text)}
}

func (t *typist) edit() {
	const mark = "v -= "
	t.at += strings.Index(t.file.Text[t.at:], mark)
	digit := &t.text[t.at+len(mark)]
	*digit = '1' + (*digit-'0')%9
	source, start := files{"main.vass": string(t.text)}, time.Now()
	t.file = Load("main.vass", source.read, t.file)
	t.spent += time.Since(start)
}

// BenchmarkEdit compares an edit to a machine of 1,000 lines in files of 10 and of 100 such machines.
func BenchmarkEdit(b *testing.B) {
	short, long := newTypist(model(10, 1000)), newTypist(model(100, 1000))
	for b.Loop() {
		short.edit()
		long.edit()
	}
	b.ReportMetric(long.spent.Seconds()/short.spent.Seconds(), "long/short")
}

// BenchmarkEditLargeMachine compares an edit to a machine of 10,000 lines with reading it afresh.
func BenchmarkEditLargeMachine(b *testing.B) {
	t := newTypist(model(1, 10_000))
	var afresh time.Duration
	for b.Loop() {
		t.edit()
		start := time.Now()
		loadText(t.file.Text)
		afresh += time.Since(start)
	}
	b.ReportMetric(t.spent.Seconds()*1000/float64(b.N), "ms/edit")
	b.ReportMetric(t.spent.Seconds()/afresh.Seconds(), "edit/afresh")
}

func liveHeap() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkMemory compares the live heap after 10,000 edits all over a file with that after 1,000.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		t := newTypist(model(100, 100))
		var early float64
		for i := range 10_000 {
			t.at = i * 7919 % (len(t.text) - 200)
			if t.edit(); i == 1000 {
				early = liveHeap()
			}
		}
		b.ReportMetric(liveHeap()/early, "late/early")
		runtime.KeepAlive(t)
	}
}

// BenchmarkGrowth compares the time and the memory of reading a text with those for a tenth of it.
func BenchmarkGrowth(b *testing.B) {
	for name, text := range map[string]func(n int) string{
		"transitions": func(n int) string { return model(1, n) },
		"machines":    func(n int) string { return model(n/10, 10) },
		"counters": func(n int) string {
			return "vass M {\ncounters " + repeat(n, "x%[2]d, ") + "y\ninitial with " + repeat(n, "x%[2]d = 1, ") + "y = 1\n}"
		},
		"word": func(n int) string { return "check accepts(/a/, " + repeat(n, "a%[1]d^%[2]d ") + ")" },
		"table": func(n int) string {
			return philosophers + fmt.Sprintf("check reachable(Table(%d), with deadlock or sum(eat) > 1)", n/5)
		},
		"loop": func(n int) string {
			return fmt.Sprintf("lang K(n) = /a^n/\nfor i in 1..%d {\ncheck accepts(K(i), a^i)\n}", n/5)
		},
		"errors": func(n int) string { return repeat(n, "lang L%[1]d = Missing%[2]d\n") },
	} {
		b.Run(name, func(b *testing.B) {
			texts := [2]string{text(5_000), text(50_000)}
			var seconds, bytes [2]float64
			for b.Loop() {
				for i, text := range texts {
					before, start := liveHeap(), time.Now()
					f := loadText(text)
					seconds[i] += time.Since(start).Seconds()
					bytes[i] += liveHeap() - before
					runtime.KeepAlive(f)
				}
			}
			b.ReportMetric(seconds[1]/seconds[0], "time×")
			b.ReportMetric(bytes[1]/bytes[0], "memory×")
		})
	}
}

// BenchmarkKeystroke compares edits to a file that uses Table(1000) with reading it afresh: one
// beside the machine, which keeps the instance, and one within it, which writes it out again.
func BenchmarkKeystroke(b *testing.B) {
	const text = philosophers + "check reachable(Table(1000), with deadlock)\ncheck always(Table(1000), sum(eat) <= 1)\ncheck empty(hide(Table(1000), left))\n"
	for name, mark := range map[string]string{"beside": "sum(eat) <= ", "within": "eat[i] += "} {
		b.Run(name, func(b *testing.B) {
			f, at := sound(b, text), strings.Index(text, mark)+len(mark)
			var edit, afresh time.Duration
			for i := 0; b.Loop(); i++ {
				source, start := files{"main.vass": text[:at] + fmt.Sprint(2+i%7) + text[at+1:]}, time.Now()
				f = Load("main.vass", source.read, f)
				edit, start = edit+time.Since(start), time.Now()
				loadText(f.Text)
				afresh += time.Since(start)
			}
			b.ReportMetric(edit.Seconds()*1000/float64(b.N), "ms/edit")
			b.ReportMetric(edit.Seconds()/afresh.Seconds(), "edit/afresh")
		})
	}
}

// BenchmarkRefusal compares refusing an expansion without end with writing out Table(1000).
func BenchmarkRefusal(b *testing.B) {
	for name, text := range map[string]string{
		"loop":      "vass M {\nfor i in 1..10^15 {\non a[i]\n}\n}",
		"recursion": "lang K(n) = K(n + 1) . K(n + 2)\ncheck empty(K(1))",
		"nested":    "vass M {\nfor i in 1..10^4 {\nfor j in 1..10^4 {\non a[i][j]\n}\n}\n}",
		"family":    "vass M {\ncounters x[1..10^6][1..10^6]\n}",
		"extends":   "vass S0 {\non a\n}\n" + repeat(5000, "vass S%[2]d extends S%[1]d {\non a\n}\n"),
		"product":   "vass R(k) {\ninitial s[0]\nfor i in 0..999 {\ns[i] -> s[(i + 1) % 1000] on a[k]\n}\n}\nvass S = R(1) || R(2) || R(3)",
		"doubling":  "lang K0(n) = /a[n]/\n" + repeat(60, "lang K%[2]d(n) = K%[1]d(2 * n) . K%[1]d(2 * n + 1)\n") + "check empty(K60(0))",
	} {
		b.Run(name, func(b *testing.B) {
			var refusal, yardstick time.Duration
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for b.Loop() {
				start := time.Now()
				if loadText(text).firstError() == nil {
					b.Fatal("it was not refused")
				}
				refusal, start = refusal+time.Since(start), time.Now()
				sound(b, philosophers+"check bounded(Table(1000))")
				yardstick += time.Since(start)
			}
			runtime.ReadMemStats(&after)
			b.ReportMetric(refusal.Seconds()/yardstick.Seconds(), "refusal/table")
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N<<20), "MiB-allocated")
		})
	}
}
