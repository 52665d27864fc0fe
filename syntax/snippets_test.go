package syntax

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

// TestSnippets fills each template of the VS Code extension with its defaults.
func TestSnippets(t *testing.T) {
	var snippets map[string]struct{ Body []string }
	if err := json.Unmarshal([]byte(readFile(t, "../editors/vscode/snippets.json")), &snippets); err != nil || len(snippets) == 0 {
		t.Fatalf("%d snippets: %v", len(snippets), err)
	}
	for title, snippet := range snippets {
		text := strings.Join(snippet.Body, "\n")
		fill := []string{"$0", ""}
		for _, stop := range regexp.MustCompile(`\$\{(\d):(\w+)\}`).FindAllStringSubmatch(text, -1) {
			fill = append(fill, stop[0], stop[2], "$"+stop[1], stop[2])
		}
		text = strings.NewReplacer(fill...).Replace(text)
		equal(t, title, loadText(text).Diagnostics, nil)
		holds(t, text)
	}
}
