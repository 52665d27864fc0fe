package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGzip(t *testing.T) {
	path := filepath.Join(t.TempDir(), "net.pnml.gz")
	if err := Write(path, "first"); err != nil {
		t.Fatal(err)
	}
	f, err := Read(path)
	if err != nil || f.Text != "first" || f.Rewrite("second") != nil {
		t.Fatalf("got %v, %v", f, err)
	}
	if raw, _ := os.ReadFile(path); string(raw) != pack("second") {
		t.Errorf("the file was rewritten as %q", raw)
	}
	for raw, want := range map[string]string{
		gzipMagic:         "damaged or cut short",
		pack("text")[:16]: "damaged or cut short",
		strings.Repeat(pack(strings.Repeat(" ", 1<<20)), MaxSize>>20+1): "once unpacked, it is larger than the limit of 64 MiB",
	} {
		if err := os.WriteFile(path, []byte(raw), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
