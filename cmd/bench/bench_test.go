package main

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
)

// TestMain lets the test binary stand in for vass, which prints a .vass file as its answer and says
// yes to any other, and for mist, which says no.
func TestMain(m *testing.M) {
	switch {
	case strings.HasSuffix(os.Args[len(os.Args)-1], ".vass"):
		text, _ := os.ReadFile(os.Args[len(os.Args)-1])
		fmt.Print(string(text))
	case slices.Contains(os.Args, "check"):
		fmt.Println(`{"answer":"yes"}`)
	case slices.Contains(os.Args, "--backward"):
		fmt.Println("backward algorithm concludes safe")
	default:
		m.Run()
	}
}

const pool = `vars idle busy jobs
rules idle >= 1, jobs >= 1 -> idle' = idle-1, busy' = busy+1, jobs' = jobs-1;
  busy >= 1 -> busy' = busy-1, idle' = idle+1;
init idle = 2, busy = 0, jobs >= 1
target `

func TestAnswersAreHeldToTheirLabels(t *testing.T) {
	var out strings.Builder
	folder := t.TempDir()
	b := &bench{vass: os.Args[0], nets: folder, scratch: t.TempDir(), plot: filepath.Join(folder, "plot.svg"), timeout: time.Minute, out: &out, progress: io.Discard}
	for name, text := range map[string]string{
		"two.spec": pool + "busy >= 2", "three.spec": pool + "busy >= 3", "open.spec": pool + "busy = 1",
		"expected.tsv": "file\tquestion\tanswer\ntwo.spec\treachable\tyes\nthree.spec\treachable\tno\nopen.spec\treachable\t-\n",
	} {
		if err := textfile.Write(filepath.Join(folder, name), text); err != nil {
			t.Fatal(err)
		}
	}
	nets, err := readLabels(folder)
	if err != nil {
		t.Fatal(err)
	}
	peers, err := choosePeers(map[string]string{"mist-backward": os.Args[0]})
	if err != nil {
		t.Fatal(err)
	}
	if err := b.reachability(t.Context(), nets, peers); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"| vass | 2 | 1 | 0 |", "| mist-backward | 2 | 1 | 0 |", "| `three.spec` | wrong |",
		"On `open.spec`, labelled unknown: yes from vass; no from mist-backward.",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
	if !slices.Equal(b.faults, []string{"three.spec"}) {
		t.Errorf("the faults are %v", b.faults)
	}
	var plot struct {
		Lines []struct {
			Points string `xml:"points,attr"`
		} `xml:"polyline"`
	}
	svg, _ := os.ReadFile(b.plot)
	if err := xml.Unmarshal(svg, &plot); err != nil || len(plot.Lines) != 2 || len(strings.Fields(plot.Lines[0].Points)) != 2 {
		t.Errorf("the plot is %v (%v)", plot, err)
	}
}

func TestOnlyARightVerdictWithEvidenceCounts(t *testing.T) {
	var out strings.Builder
	folder := t.TempDir()
	b := &bench{vass: os.Args[0], evidenced: []string{folder}, timeout: time.Minute, out: &out, progress: io.Discard}
	for name, text := range map[string]string{
		"shown.vass": `{"answer":"no","holds":true,"evidence":{"pair":{}}}`, "bare.vass": `{"answer":"yes","evidence":{}}`,
		"wrong.vass": `{"answer":"no","holds":false,"evidence":{"word":"a"}}`, "open.vass": `{"answer":"unknown"}`,
	} {
		if err := textfile.Write(filepath.Join(folder, name), text); err != nil {
			t.Fatal(err)
		}
	}
	if err := b.evidence(t.Context()); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(out.String(), "| 4 | 2 | 1 | 1 |") || !slices.Equal(b.faults, []string{"wrong.vass"}) {
		t.Errorf("the faults are %v in\n%s", b.faults, &out)
	}
}

func TestRatiosToAnOlderBinary(t *testing.T) {
	in := func(ms time.Duration, answer string) process {
		return process{elapsed: ms * time.Millisecond, cpu: 2 * ms * time.Millisecond, output: []byte(`{"answer":"` + answer + `"}`)}
	}
	var c comparison
	c.add(in(10, yes), in(40, yes))
	c.add(in(90, no), in(10, unknown))
	if got, want := c.row("nets"), cells("nets", 2, "2 / 1", "100 ms / 50 ms", "2.00", "2.00", "1.50"); !slices.Equal(got, want) {
		t.Errorf("the row is %q", got)
	}
}

func TestMeanRatio(t *testing.T) {
	in := func(ms time.Duration) result { return result{outcome: solved, elapsed: ms * time.Millisecond} }
	lost := result{outcome: unsolved}
	ours := column{results: []result{in(1), in(5), lost, in(70)}}
	best, by := bestOf([]column{
		{"a", []result{in(2), in(900), in(500), lost}},
		{"b", []result{in(3), in(160), {outcome: wrong}, lost}},
	})
	// Both times under the floor; a sixteenth; the limit over half of it; no peer.
	if got := meanRatio(ours, best, time.Second); math.Abs(got-0.5) > 1e-9 || !slices.Equal(by, []string{"a", "b", "a", ""}) {
		t.Errorf("the mean is %v, against %q", got, by)
	}
}

func TestTranslations(t *testing.T) {
	path, stem := filepath.Join(t.TempDir(), "pool.spec"), filepath.Join(t.TempDir(), "pool")
	if err := textfile.Write(path, strings.Replace(pool, "busy >= 1 ->", "->", 1)+"busy >= 2, jobs = 0 idle = 3"); err != nil {
		t.Fatal(err)
	}
	if _, err := translate(path, stem); err != nil {
		t.Fatal(err)
	}
	for extension, want := range map[string]string{
		".spec":    "busy >= 1 -> idle' = idle+1",
		".formula": "EF ((p1 >= 2 AND p2 = 0) OR (p0 = 3))",
		".xml":     "<disjunction><conjunction><integer-le><integer-constant>2</integer-constant><tokens-count><place>p1</place></tokens-count></integer-le><integer-eq>",
		".lola": "PLACE p0, p1, p2;\nMARKING p0: 2, p2: 1;\nTRANSITION t0 CONSUME p0: 1, p2: 1; PRODUCE p1: 1;\n" +
			"TRANSITION t1 CONSUME p1: 1; PRODUCE p0: 1;\nTRANSITION t2 CONSUME ; PRODUCE p2: 1;\n",
	} {
		if text, _ := os.ReadFile(stem + extension); !strings.Contains(string(text), want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestReferenceTally(t *testing.T) {
	const output = "a:1 separable(K, L) = True, 1 nodes\na:2 disjoint(K, L) = None, 9 nodes  <-- differs\na:3 separable(K, L) = False, 2 nodes  <-- differs\n"
	if right, mistaken := referenceTally([]byte(output)); right != 1 || mistaken != 1 {
		t.Errorf("%d right and %d wrong", right, mistaken)
	}
}

func TestTheEngineAgreesWithTheLabelsOfVariants(t *testing.T) {
	for target, isReachable := range map[string]string{"busy >= 2": yes, "busy >= 3": no} {
		m, err := netfile.Parse(&textfile.File{Path: "pool.spec", Text: strings.Replace(pool, "jobs >= 1\n", "jobs = 3\n", 1) + target})
		if err != nil {
			t.Fatal(err)
		}
		vs := variantsOf(m, isReachable, yes)
		if len(vs) != 4 {
			t.Fatalf("there are %d variants", len(vs))
		}
		for _, v := range vs {
			query := checker.Query{Question: checker.Separable, K: checker.Of(&v.net), L: checker.Of(&v.changed)}
			answer, err := checker.Check(t.Context(), query, checker.Options{NoEvidence: true})
			if err != nil || string(answer.Verdict) != v.label {
				t.Errorf("%s with the target %s: %s (%v), labelled %s", v.kind, target, answer.Verdict, err, v.label)
			}
		}
	}
}
