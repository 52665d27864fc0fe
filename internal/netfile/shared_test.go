package netfile

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"vass/checker"
)

// published is a folder of other people's nets, with a table of their sizes. It is optional.
const published = "../../../shared/nets"

func TestPublishedNets(t *testing.T) {
	table, err := os.ReadFile(filepath.Join(published, "expected.tsv"))
	if err != nil {
		t.Skip("the published nets are absent")
	}
	reader := csv.NewReader(strings.NewReader(string(table)))
	reader.Comma, reader.LazyQuotes = '\t', true
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		file, refused, places, transitions := row[0], row[1] == "refused", row[3], row[4]
		refused = refused && !strings.HasSuffix(file, "tapaal-combined-test001.pnml") // whose inhibitor arc is on a bounded place
		m, err := Read(filepath.Join(published, file))
		switch {
		case refused != (err != nil):
			t.Errorf("%s: refusal wanted: %v, got %v", file, refused, err)
		case refused:
		case places != "-" && (strconv.Itoa(len(m.Counters)) != places || strconv.Itoa(len(m.Transitions)) != transitions):
			t.Errorf("%s: %d places and %d transitions, want %s and %s", file, len(m.Counters), len(m.Transitions), places, transitions)
		case len(m.Transitions) < 1000 && row[1] != "refused":
			checkRoundTrip(t, file, m)
		}
	}
}

// checkRoundTrip takes a .spec net through PNML and back, and a PNML net through PNML.
func checkRoundTrip(t *testing.T, file string, m *checker.Machine) {
	again, _ := through(t, m, PNML)
	if FormatOf(file) == Spec {
		again, _ = through(t, again, Spec)
	}
	sameLetter := func(a, b checker.Transition) bool { return a.Letter == b.Letter }
	if meaning(again) != meaning(m) || !slices.Equal(again.Counters, m.Counters) || !slices.EqualFunc(again.Transitions, m.Transitions, sameLetter) {
		t.Errorf("%s changes in a round trip", file)
	}
}
