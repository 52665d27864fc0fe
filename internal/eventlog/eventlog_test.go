package eventlog

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"vass/internal/textfile"
)

type recordedCase struct {
	text  string
	ended func(string)
}

func (c *recordedCase) Event(name []byte, _ int) error {
	c.text += " " + string(name)
	return nil
}

func (c *recordedCase) End(cut bool) error {
	if cut {
		c.text += " …"
	}
	c.ended(c.text)
	return nil
}

// transcript returns the cases, the warnings and the error of a log, in their order.
func transcript(in io.Reader, opts Options) string {
	var lines []string
	opts.Warn = func(e *textfile.Error) { lines = append(lines, fmt.Sprintf("warning %d: %s", e.Line, e.Message)) }
	err := Read(context.Background(), in, opts, func(name string) Case {
		return &recordedCase{name + ":", func(text string) { lines = append(lines, text) }}
	})
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		lines = append(lines, fmt.Sprintf("error %d: %s", fault.Line, fault.Message))
	} else if err != nil {
		lines = append(lines, "an error without a place: "+err.Error())
	}
	return strings.Join(lines, " | ")
}

const twoCases = "1: a b | 2: c"

const xesLog = `<?xml version="1.0"?>
<log xmlns="http://www.xes-standard.org/">
<global scope="event"><string key="concept:name" value="default"/></global>
<trace><string key="concept:name" value="1"/>
<event><string key="concept:name" value="a"/><list key="l"><string key="concept:name" value="nested"/></list></event>
<event><string key="concept:name" value="b"/></event></trace>
<trace><event><string key="concept:name" value="c"/></event></trace>
</log>`

var logs = []struct {
	name, text string
	opts       Options
	want       string // a prefix, for an error
}{
	{"plain.txt", "a\nb\n\nc\n", Options{}, twoCases},
	{"spaces.txt", "\n\n a \n\tb\n \n\n\nc", Options{}, twoCases},
	{"empty.csv", "", Options{}, ""},
	{"plain.csv", "case,event\n1,a\n2,c\n1,b\n", Options{}, twoCases},
	{"sniffed", "Case ID;Activity\n1;a\n1;b\n2;c\n", Options{}, twoCases},
	{"tabs.tsv", "x\tcase:concept:name\tconcept:name\tActivity\n\t1\ta\tz\n\t1\tb\tz\n\t2\tc\tz\n", Options{}, twoCases},
	{"sheet.csv", "sep=;\nEvents, all of them;;\n;;\n\"CASE\"; \"Event\";\n1;\"a\";\n;;\n\n1; b ;\n2;c;\n", Options{}, twoCases},
	{"titled.csv", "Event\ncase,event\n1,a\n1,b\n2,c\n", Options{}, twoCases},
	{"joined.csv", "case,event\n1,a\n1,b\ncase,event\n2,c\n", Options{}, twoCases},
	{"quotes.csv", "case,note,event\n1,\"x,\n\"\"y\"\"\",a\n1,,b\n2,,c\n", Options{}, twoCases},
	{"named.csv", "Order No,what\n1,a\n1,b\n2,c\n", Options{Case: "order no", Event: "what"}, twoCases},
	{"one.csv", "event\na\nb\n", Options{}, "1: a b"},
	{"none.csv", "user,event\nx,a\ny,b\n", Options{Case: NoCase}, "1: a b"},
	{"objects", `{"case":1,"event":"a"}` + "\n\n" + `{"event":"\u0063","case":"2"}` + "\n" + `{"case":1,"event":"b","more":[]}`, Options{}, twoCases},
	{"log", xesLog, Options{}, twoCases},

	{"backwards.csv", "case,event,time\n1,a,2020-01-02 10:00\n1,b,2020-01-02 09:00\n", Options{}, `warning 3: the timestamps of case "1" go backwards here; events count in the order of the file | 1: a b`},
	{"zones.csv", "case,event,time\n1,a,2020-01-02T10:00:00+02:00\n1,b,2020-01-02T09:00:00Z\n", Options{}, "1: a b"},
	{"either.csv", "case,event,time\n1,a,02/01/2020\n1,b,01/02/2020\n2,a,01/02/2020\n2,b,02/01/2020\n", Options{}, "1: a b | 2: a b"},

	{"nocase.csv", "order,event\n1,a\n", Options{}, `error 1: no column has a usual name for the case; choose one with --case`},
	{"noevent.csv", "Report\nx;y\n1;a\n", Options{}, `error 2: no column has a usual name for the event; choose one with --event: the columns are "x" and "y"`},
	{"typo.csv", "case,event\n1,a\n", Options{Case: "cas"}, `error 1: no column is called "cas"`},
	{"two.csv", "case,event,activity\n1,a,a\n1,b,c\n", Options{}, `1: a … | error 3: the event may be "b" (event) or "c" (activity)`},
	{"short.csv", "t\ncase,event\n1,a\n2\n", Options{}, "1: a … | error 4: the event (event) is missing"},
	{"long.csv", "case,event\n1,a\n2,b,c\n", Options{}, "1: a … | error 3: the row has 3 cells"},
	{"open.csv", "case,event\n1,a\n2,\"b\n3,c\n", Options{}, "1: a … | error 3: a cell opens a quotation mark"},
	{"broken.jsonl", `{"case":1,"event":"a"}` + "\n" + `{"case":`, Options{}, "1: a … | error 2: expected one JSON object a line"},
	{"array.json", `[{"event":"a"}]`, Options{}, "error 1: expected one JSON object a line"},
	{"cut.xes", xesLog[:len(xesLog)-20], Options{}, "1: a b | error 7: the XML is broken"},
	{"nameless.xes", "<log><trace>\n<event/></trace></log>", Options{}, "error 2: the event has no concept:name"},
	{"net.xes", "<pnml/>", Options{}, "error 1: expected the <log>"},
	{"binary", "ab\n\nb\x00", Options{}, "1: ab | error 3: cannot read the log: it holds a zero byte"},
}

func packed(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func TestLogsAsPeopleSaveThem(t *testing.T) {
	for _, log := range logs {
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(log.text)
		for form, text := range map[string]string{
			"as it is": log.text, "marked": "\uFEFF" + log.text, "UTF-16": wide, "gzipped": packed(log.text),
			"CRLF": strings.ReplaceAll(log.text, "\n", "\r\n"), "CR": strings.ReplaceAll(log.text, "\n", "\r"),
		} {
			log.opts.Path = log.name
			got := transcript(strings.NewReader(text), log.opts)
			if got != log.want && (!strings.Contains(log.want, "error") || !strings.HasPrefix(got, log.want)) {
				t.Errorf("%s, %s:\n got %s\nwant %s", log.name, form, got, log.want)
			}
		}
	}
}

func TestALogMayArriveByteByByte(t *testing.T) {
	for _, text := range []string{"a\r\nb\r\n\r\nc", "\uFEFFcase,event\r\n1,a\r\n1,b\r\n2,c\r\n", xesLog, packed(xesLog)} {
		if got := transcript(iotest.OneByteReader(strings.NewReader(text)), Options{}); got != twoCases {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestACaseEndsBeforeMoreIsRead(t *testing.T) {
	ended := false
	later := readerFunc(func([]byte) (int, error) {
		if !ended {
			t.Error("the reader waited for more input")
		}
		return 0, io.EOF
	})
	err := Read(t.Context(), io.MultiReader(strings.NewReader("a\n\n"), later), Options{}, func(string) Case {
		return &recordedCase{ended: func(string) { ended = true }}
	})
	if err != nil || !ended {
		t.Errorf("ended: %v, error: %v", ended, err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestEndlessInputIsStopped(t *testing.T) {
	endless := readerFunc(func(p []byte) (int, error) { return copy(p, strings.Repeat("x", len(p))), nil })
	for _, start := range []string{"a\n", "case,event\n1,\""} {
		if got := transcript(io.MultiReader(strings.NewReader(start), endless), Options{}); !strings.Contains(got, "error 2: cannot read the log: a line or") {
			t.Errorf("after %q: %s", start, got)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Read(ctx, endless, Options{}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestACutArchiveIsAnError(t *testing.T) {
	text := packed("a\n\nb\n")
	if got := transcript(strings.NewReader(text[:len(text)-4]), Options{}); got != "1: a | error 4: the compressed log breaks off here" {
		t.Error(got)
	}
}

func FuzzRead(f *testing.F) {
	for _, log := range logs {
		f.Add(log.name, log.text)
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		if got := transcript(strings.NewReader(text), Options{Path: name}); strings.Contains(got, "an error without a place") && !strings.Contains(text, "without") {
			t.Error(got)
		}
	})
}
