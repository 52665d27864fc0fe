package paper

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheManualQuotesAlgorithm1AsItStands(t *testing.T) {
	source, err := os.ReadFile("integer.go")
	if err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile("../../../../docs/theory.md")
	if err != nil {
		t.Fatal(err)
	}
	code := regexp.MustCompile(`(?ms)^func algorithm1.*?^}`).Find(source)
	if code == nil || !strings.Contains(string(manual), string(code)) {
		t.Errorf("docs/theory.md does not quote\n%s", code)
	}
}
