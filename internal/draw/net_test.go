package draw

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
)

func graphOf(t *testing.T, path, text string) *Graph {
	t.Helper()
	file, err := netfile.Decode(t.Context(), &textfile.File{Path: path, Text: text}, netfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Net(file.Machine, file)
}

func mustLayOut(t *testing.T, g *Graph) *layout {
	t.Helper()
	l, err := g.layOut()
	if err != nil {
		t.Fatal(err)
	}
	for i, n := range l.nodes {
		for j, other := range l.nodes[:i] {
			if n.body.overlaps(other.body) {
				t.Errorf("the nodes %d and %d overlap", j, i)
			}
		}
	}
	svg, _ := g.SVG(Light)
	texts(t, svg)
	return l
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s is not in\n%s", part, text)
		}
	}
}

func TestPhilosophersSitInARing(t *testing.T) {
	for _, n := range []int{4, 5, 8, 30} {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, "pl fork%d (1) pl think%[1]d (1) tr left%[1]d think%[1]d fork%[1]d -> one%[1]d tr right%[1]d one%[1]d fork%d -> eat%[1]d\n", i, (i+1)%n)
			fmt.Fprintf(&text, "tr rest%d eat%[1]d -> think%[1]d fork%[1]d fork%d\n", i, (i+1)%n)
		}
		l := mustLayOut(t, graphOf(t, "table.net", text.String()))
		size := l.bounds.size()
		if size.x > 1.5*size.y || size.y > 1.5*size.x {
			t.Errorf("%d philosophers take %v", n, size)
		}
		for _, node := range l.nodes {
			if node.body.centre().minus(l.bounds.centre()).length() < size.y/10 {
				t.Errorf("of %d philosophers, %v sits on the table", n, node.caption)
			}
		}
	}
}

func TestAWorkflowRunsFromLeftToRight(t *testing.T) {
	l := mustLayOut(t, graphOf(t, "flow.net", "pl i (1) tr split i -> a b tr x a -> c tr y b -> d tr join c d -> o"))
	for _, e := range l.edges {
		if l.nodes[e.from].body.max.x > l.nodes[e.to].body.min.x {
			t.Errorf("the edge %d → %d runs backwards", e.from, e.to)
		}
	}
}

func TestADrawingIsKept(t *testing.T) {
	const text = `<pnml><net>
		<place id="p" positionX="300" positionY="200"><capacity>4</capacity></place><place id="q" positionX="100" positionY="200"/><place id="lost"/>
		<transition id="t" positionX="200" positionY="100"/><arc source="t" target="p"/>
		<arc source="q" target="t"><graphics><position x="100" y="100"/></graphics></arc></net></pnml>`
	g := graphOf(t, "a.pnml", text)
	l := mustLayOut(t, g)
	p, q, box := l.nodes[0].body.centre(), l.nodes[1].body.centre(), l.nodes[3].body.centre()
	if p.y != q.y || p.toward(q, 0.5).minus(point{box.x, p.y}).length() > 1e-6 || q.x > p.x || box.y > p.y {
		t.Errorf("p is at %v, q at %v and t at %v", p, q, box)
	}
	if o := g.Outline(); *o.Nodes[0].At != [2]float64{300, 200} || fmt.Sprint(o.Edges[1].Via) != "[[100 100]]" {
		t.Errorf("the outline is %+v", o)
	}
	if dot := g.DOT(); strings.Contains(dot, "p_free") || !strings.Contains(dot, `p\ncapacity 4`) {
		t.Errorf("the capacity should be a label in\n%s", dot)
	}
}

func TestAnyPositionsGiveAPicture(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 2))
		m := randomMachine(r, 1, 1+r.IntN(6), r.IntN(8))
		file := &netfile.Net{Places: make([]netfile.Node, len(m.Counters)), Transitions: make([]netfile.Node, len(m.Transitions))}
		spread := []float64{0.01, 30, 1e6}[seed%3]
		somewhere := func() netfile.Point {
			return netfile.Point{X: spread * float64(r.IntN(5)), Y: spread * float64(r.IntN(5))}
		}
		for _, nodes := range [][]netfile.Node{file.Places, file.Transitions} {
			for i := range nodes {
				nodes[i] = netfile.Node{Placed: r.IntN(8) > 0, Point: somewhere()}
			}
		}
		for i := range m.Transitions {
			file.Routes = append(file.Routes, netfile.Route{Transition: i, Bends: []netfile.Point{somewhere(), somewhere()}})
		}
		mustLayOut(t, Net(m, file))
	}
}

func finiteMachine(states ...string) *checker.Machine {
	return &checker.Machine{
		States:   states,
		Counters: []checker.Counter{{Name: "x", Finite: &checker.Domain{Least: -1, Most: 5}}, {Name: "y", Finite: &checker.Domain{Most: 6, Wraps: true}}, {Name: "z", Finite: &checker.Domain{Most: 3}}},
		Initial:  []checker.Config{{Constraints: []checker.Constraint{{Value: -1}}}},
		Transitions: []checker.Transition{
			{Letter: "a", Tests: []checker.Constraint{{Relation: checker.Differs, Value: 2}, {Counter: 2, Relation: checker.AtMost, Value: 1}}, Sets: []checker.Entry{{Counter: 1}}},
			{Original: "fault", Effect: checker.Vector{{Counter: 1, Value: 1}}},
			{Letter: "b"}, {Letter: "c"},
		},
	}
}

func TestFiniteCountersAndHiddenSteps(t *testing.T) {
	wantIn(t, Machine(finiteMachine("q")).DOT(), `x in −1..5\ny mod 7\nz in 0..3\nx=−1`, "a [x≠2, z≤1] y:=0", "fault (unseen) y+1")
	wantIn(t, Machine(finiteMachine("")).DOT(), `label="−1", xlabel="x\nin −1..5"`, `n0 -> n3 [label="≠2", style=dashed, dir=none]`,
		`n2 -> n3 [label="2", arrowhead=odot]`, `n3 -> n1 [label=":=0", style=dashed]`, `label="fault", shape=box, style=dashed, xlabel="unseen"`)
	svg, _ := Monitor(&checker.Monitor{Machine: finiteMachine(""), Summary: "x stays low", AcceptsRight: true}).SVG(Light)
	wantIn(t, texts(t, svg), "b, c", "accepts the second language: x stays low")
}

func TestTikZTakesAnyName(t *testing.T) {
	const names = `α q₀ x² é ï ą ß Ж 中 → \{$%} ≠`
	wantIn(t, escapeTeX(names), `\ensuremath{\alpha} q\ensuremath{{}_{0}} x\ensuremath{{}^{2}} \'{e} \"{\i}`, `\else<U+4E2D>\fi`)
	if _, err := exec.LookPath("pdflatex"); err != nil || testing.Short() {
		return
	}
	document := `\documentclass{article}\usepackage{tikz}\begin{document}\ttfamily` + "\n"
	for r := rune(' '); r < 0x2300; r++ {
		document += escapeTeX(string(r)) + " %\n"
	}
	for _, m := range []*checker.Machine{finiteMachine(names), finiteMachine("")} {
		picture, _ := Machine(m).TikZ()
		document += picture
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex")
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "a.tex"), []byte(document+`\end{document}`), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := cmd.CombinedOutput(); err != nil && !strings.Contains(string(out), "tikz.sty' not found") {
		t.Errorf("%v\n%s", err, out[max(0, len(out)-1000):])
	}
}
