package report

import (
	"math/big"
	"time"

	"vass/checker"
	"vass/syntax"
)

// A Record is the JSON form of a Result. Its fields are documented in docs/command.md.
type Record struct {
	File     string          `json:"file"`
	Line     int             `json:"line"`
	Query    string          `json:"query"`
	Answer   checker.Verdict `json:"answer"`
	Holds    *bool           `json:"holds"`
	Method   string          `json:"method"`
	Reason   string          `json:"reason"`
	Seconds  float64         `json:"seconds"`
	Evidence evidenceRecord  `json:"evidence"`

	ID        string   `json:"id,omitempty"`
	Vacuous   bool     `json:"vacuous,omitempty"`
	Certified *bool    `json:"certified,omitempty"`
	Proof     string   `json:"proof,omitempty"`
	Notes     []string `json:"notes,omitempty"`
}

type evidenceRecord struct {
	Word    string         `json:"word,omitempty"`
	Pair    *pairRecord    `json:"pair,omitempty"`
	DFA     *checker.DFA   `json:"dfa,omitempty"`
	Monitor *monitorRecord `json:"monitor,omitempty"`
	Regex   string         `json:"regex,omitempty"`
	Summary string         `json:"summary,omitempty"`
	Bound   *big.Int       `json:"bound,omitempty"`
	Pump    *pumpRecord    `json:"pump,omitempty"`
	Run     []runRecord    `json:"run,omitempty"`
}

type pairRecord struct {
	States       int    `json:"states"`
	Left         string `json:"left"`
	Right        string `json:"right"`
	LeftPattern  string `json:"leftPattern,omitempty"`
	RightPattern string `json:"rightPattern,omitempty"`
	From         *int64 `json:"from,omitempty"` // given with the patterns
}

type monitorRecord struct {
	Source        string `json:"source"`
	Accepts       string `json:"accepts"` // "left" or "right"
	Deterministic bool   `json:"deterministic"`
	Summary       string `json:"summary"`
}

type pumpRecord struct {
	Pattern string `json:"pattern,omitempty"`
	Counter string `json:"counter,omitempty"`
	Initial int    `json:"initial,omitempty"` // counted from 1
}

type runRecord struct {
	Machine string              `json:"machine"`
	State   string              `json:"state"`
	Values  map[string]*big.Int `json:"values"` // those that are not 0
	Path    string              `json:"path"`   // of transitions, counted from 1
}

// Record returns r, which stands at a line of a file, ready for encoding/json.
func (r Result) Record(file string, line int) Record {
	record := Record{
		File: file, Line: line, Query: r.Text,
		Answer: r.Answer.Verdict, Method: r.Answer.Method, Reason: r.Answer.Reason,
		Seconds:  float64(r.Answer.Elapsed/time.Microsecond) / 1e6,
		Evidence: r.evidenceRecord(),
		ID:       r.ID, Vacuous: r.Answer.Vacuous != "", Certified: r.Certified, Proof: r.Proof, Notes: r.Notes,
	}
	if r.Expect != "" && r.Answer.Verdict != checker.Unknown {
		record.Holds = new(!r.Failed())
	}
	return record
}

func (r Result) evidenceRecord() evidenceRecord {
	e := r.Answer.Evidence
	record := evidenceRecord{Bound: e.Bound}
	if e.Word != nil {
		record.Word = pasteable(*e.Word).String()
	}
	if p := e.Pair; p != nil {
		record.Pair = &pairRecord{p.States, p.Left.String(), p.Right.String(), p.LeftPattern, p.RightPattern, nil}
		if p.LeftPattern != "" {
			record.Pair.From = &p.From
		}
	}
	if e.Monitor != nil {
		record.Monitor = recordOfMonitor(e.Monitor)
	}
	if s := e.Separator; s != nil {
		record.DFA, record.Regex, record.Summary = withoutNulls(s.DFA), s.Regex, s.Summary
	}
	if e.Pump != nil {
		record.Pump = &pumpRecord{Pattern: e.Pump.Pattern}
		if r.Query.Question == checker.Bounded {
			if record.Pump.Initial = e.Pump.Initial + 1; e.Pump.Counter != checker.AllCounters {
				record.Pump.Counter = r.Query.Machine.Counters[e.Pump.Counter].Name
			}
		}
	}
	for _, run := range e.Runs {
		record.Run = append(record.Run, recordOfRun(run))
	}
	return record
}

// recordOfMonitor returns nil for a monitor that no .vass file can express.
func recordOfMonitor(m *checker.Monitor) *monitorRecord {
	source, err := syntax.FormatMachine(m.Machine)
	if err != nil {
		return nil
	}
	record := &monitorRecord{source, "left", m.Deterministic, m.Summary}
	if m.AcceptsRight {
		record.Accepts = "right"
	}
	return record
}

// withoutNulls copies d with empty arrays and objects where it has nil ones.
func withoutNulls(d checker.DFA) *checker.DFA {
	out := &checker.DFA{Initial: d.Initial, Accepting: append([]int{}, d.Accepting...)}
	for _, row := range d.Next {
		if row == nil {
			row = map[string]int{}
		}
		out.Next = append(out.Next, row)
	}
	return out
}

func recordOfRun(run checker.Run) runRecord {
	m := run.Machine
	record := runRecord{m.Name, m.States[run.State], map[string]*big.Int{}, countedFromOne(run.Path).String()}
	for c, value := range run.Values {
		if value.Sign() != 0 {
			record.Values[m.Counters[c].Name] = value
		}
	}
	return record
}

func countedFromOne(p checker.Path) checker.Path {
	out := make(checker.Path, len(p))
	for i, f := range p {
		f.Atom, f.Body = f.Atom+1, countedFromOne(f.Body)
		out[i] = f
	}
	return out
}
