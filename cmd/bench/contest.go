package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"vass/internal/textfile"
)

// The contest's formulas are put to vass and to verifypn with one core and the same time limit each.

// A task is a row of the contest folder's expected.tsv, with its formula.
type task struct {
	model, id, answer string // the answer is TRUE, FALSE, a bound, inf, or ? if it is not known
	examination       string
	xml               string
}

const (
	deadlock    = "deadlock"
	upperBounds = "UpperBounds"
)

var examinations = []string{"ReachabilityCardinality", "ReachabilityFireability", upperBounds}

// readFormulas returns the formulas in a folder.
func readFormulas(folder string) ([]task, error) {
	f, err := textfile.Read(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(f.Text), "\n")[1:]
	formulas, model, texts := make([]task, len(lines)), "", map[string]task(nil)
	for i, line := range lines {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) < 3 {
			return nil, fmt.Errorf("%s:%d: expected a model, a formula and an answer, with tabs between them", f.Path, i+2)
		}
		if fields[0] != model {
			model = fields[0]
			if texts, err = formulasOf(filepath.Join(folder, model)); err != nil {
				return nil, err
			}
		}
		if formulas[i] = texts[fields[1]]; formulas[i].xml == "" {
			return nil, fmt.Errorf("%s:%d: the model has no formula %s", f.Path, i+2, fields[1])
		}
		formulas[i].model, formulas[i].answer = model, fields[2]
	}
	return formulas, nil
}

// formulasOf returns the formulas of one model by id.
func formulasOf(folder string) (map[string]task, error) {
	formulas := map[string]task{deadlock: {id: deadlock, examination: deadlock, xml: "<property><id>deadlock</id><description>deadlock</description>" +
		"<formula><exists-path><finally><deadlock/></finally></exists-path></formula></property>"}}
	opening := regexp.MustCompile(`(?s)^<property>\s*<id>([^<]*)</id>`)
	for _, examination := range examinations {
		f, err := textfile.Read(filepath.Join(folder, examination+".xml.gz"))
		if err != nil {
			return nil, err
		}
		for part := range strings.SplitAfterSeq(f.Text, "</property>") {
			part = part[max(0, strings.Index(part, "<property>")):]
			if match := opening.FindStringSubmatch(part); match != nil {
				formulas[match[1]] = task{id: match[1], examination: examination, xml: part}
			}
		}
	}
	return formulas, nil
}

// contest measures vass on each examination's formulas at once, and both tools on each formula alone.
func (b *bench) contest(ctx context.Context) error {
	if b.contestFolder == "" {
		return nil
	}
	formulas, err := readFormulas(b.contestFolder)
	if err != nil {
		return err
	}
	columns := []column{{tool: "vass, a file at once"}, {tool: "vass, a formula at a time"}, {tool: "verifypn, a formula at a time"}}
	if b.binaries["verifypn"] == "" {
		columns = columns[:2]
	}
	files := b.filesOf(formulas)
	for _, file := range files {
		if err := b.examine(ctx, file, columns); err != nil {
			return err
		}
	}
	b.heading("Model Checking Contest formulas")
	b.summariseContest(slices.Concat(files...), columns)
	return nil
}

// filesOf groups the formulas of the chosen models by their file, and returns the sample of the groups.
func (b *bench) filesOf(formulas []task) (files [][]task) {
	formulas = slices.DeleteFunc(formulas, func(f task) bool { return !b.chosen(f.model) })
	for i, f := range formulas {
		if i == 0 || f.model != formulas[i-1].model || f.examination != formulas[i-1].examination {
			files = append(files, nil)
		}
		files[len(files)-1] = append(files[len(files)-1], f)
	}
	if b.sample <= 0 || b.sample >= len(files) {
		return files
	}
	rand.New(rand.NewPCG(b.seed, 0)).Shuffle(len(files), func(i, j int) { files[i], files[j] = files[j], files[i] })
	return files[:b.sample]
}

// examine adds to the columns the results on some formulas of one file. Unpacking is not timed.
func (b *bench) examine(ctx context.Context, formulas []task, columns []column) error {
	net, err := textfile.Read(filepath.Join(b.contestFolder, formulas[0].model, "model.pnml.gz"))
	if err != nil {
		return err
	}
	netPath, path := filepath.Join(b.scratch, "model.pnml"), filepath.Join(b.scratch, "formulas.xml")
	if err := os.WriteFile(netPath, []byte(net.Text), 0o666); err != nil {
		return err
	}
	ask := func(column int, some []task) error {
		text := `<?xml version="1.0"?>` + "\n" + `<property-set xmlns="http://mcc.lip6.fr/">` + "\n"
		for _, f := range some {
			text += f.xml + "\n"
		}
		if err := os.WriteFile(path, []byte(text+"</property-set>\n"), 0o666); err != nil {
			return err
		}
		tool := b.byVass
		if column == 2 {
			tool = b.byVerifypn
		}
		results, err := tool(ctx, netPath, path, some)
		for i, r := range results {
			name := some[i].model + " " + some[i].id
			if b.log(name, columns[column].tool, r); column < 2 && (r.outcome == wrong || r.outcome == failed) {
				b.faults = append(b.faults, name)
			}
		}
		columns[column].results = append(columns[column].results, results...)
		return err
	}
	err = ask(0, formulas)
	for i := range formulas {
		for column := 1; column < len(columns) && err == nil; column++ {
			err = ask(column, formulas[i:i+1])
		}
	}
	return err
}

// judged returns the result of a tool that gave an answer, unknown, or none.
func (f task) judged(answer string, elapsed time.Duration, memory int64) result {
	r := result{solved, answer, elapsed, memory}
	switch {
	case answer == unknown:
		r.outcome = unsolved
	case answer == "":
		r.outcome = failed
	case f.answer != "?" && answer != f.answer:
		r.outcome = wrong
	}
	return r
}

// byVass charges each formula its own time, and an equal share of starting and reading.
func (b *bench) byVass(ctx context.Context, net, path string, formulas []task) (results []result, err error) {
	p, err := executeWith(ctx, time.Duration(len(formulas)+1)*b.timeout, []string{"GOMAXPROCS=1"}, b.check(net, "--properties", path)...)
	rest, rows := p.elapsed, map[string]record{}
	for _, r := range records(p.output) {
		rows[r.ID], rest = r, rest-r.elapsed()
	}
	for _, f := range formulas {
		r := rows[f.id]
		spelling := map[string]string{yes: "TRUE", no: "FALSE", unknown: unknown}
		if f.examination == upperBounds {
			spelling[yes], spelling[no] = cmp.Or(string(r.Evidence.Bound), unknown), "inf"
		}
		results = append(results, f.judged(spelling[r.Answer], r.elapsed()+rest/time.Duration(len(formulas)), p.memory))
	}
	return results, err
}

// byVerifypn takes one formula, with the search that does best on its kind.
func (b *bench) byVerifypn(ctx context.Context, net, path string, formulas []task) ([]result, error) {
	search, answer := "RPFS", ""
	if kind := formulas[0].examination; kind == upperBounds || kind == deadlock {
		search = "RDFS"
	}
	p, err := execute(ctx, b.timeout, b.binaries["verifypn"], "-n", "-s", search, "-q", "1", "-l", "1", "-d", "1", "-x", "1", net, path)
	if match := regexp.MustCompile(`FORMULA \S+ +(TRUE|FALSE|\d+|inf)\s`).FindSubmatch(p.output); match != nil {
		answer = string(match[1])
	} else if p.stopped {
		answer = unknown
	}
	return []result{formulas[0].judged(answer, p.elapsed, p.memory)}, err
}

// meanTime returns the geometric mean of the times, in which a formula that is not solved costs the limit.
func (c column) meanTime(limit time.Duration) time.Duration {
	logs := 0.0
	for _, r := range c.results {
		if r.outcome != solved {
			r.elapsed = limit
		}
		logs += math.Log(float64(r.elapsed))
	}
	return time.Duration(math.Exp(logs / float64(len(c.results))))
}

func (b *bench) summariseContest(formulas []task, columns []column) {
	rows := [][]string{{"tool", fmt.Sprintf("solved of %d", len(formulas)), "wrong", "failed", "geometric mean of time", "peak memory"}}
	for _, c := range columns {
		rows = append(rows, cells(c.tool, c.count(solved), c.count(wrong), c.count(failed), duration(c.meanTime(b.timeout)), mebibytes(c.peak())))
	}
	b.table(rows)
	fmt.Fprintf(b.out, "\nEach tool has one core and %v for a formula, and one that it does not solve counts as that long.\n", b.timeout)
	if len(columns) > 2 {
		theirs := float64(columns[2].meanTime(b.timeout))
		fmt.Fprintf(b.out, "`vass` takes %.2f of verifypn's mean with a file at once, and %.2f with a formula at a time.\n",
			float64(columns[0].meanTime(b.timeout))/theirs, float64(columns[1].meanTime(b.timeout))/theirs)
	}
}
