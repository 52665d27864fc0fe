package main

import (
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"vass/internal/textfile"
)

func TestCertifiedAnswersAreCounted(t *testing.T) {
	var out strings.Builder
	folder := t.TempDir()
	for name, text := range map[string]string{"two.spec": pool + "busy >= 2", "three.spec": pool + "busy >= 3", "notes.txt": "no net"} {
		if err := textfile.Write(filepath.Join(folder, name), text); err != nil {
			t.Fatal(err)
		}
	}
	b := &bench{timeout: time.Minute, out: &out, progress: io.Discard}
	if err := b.proofs(t.Context(), []string{folder}); err != nil || b.faults != nil || !strings.Contains(out.String(), "| 2 | 2 | 2 | 100.0% |") {
		t.Errorf("%v, faults %v, in\n%s", err, b.faults, &out)
	}
}
