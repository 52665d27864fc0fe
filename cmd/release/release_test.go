package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestPlatformsBearTheNamesOfVSCode(t *testing.T) {
	want := "[linux-x64 linux-arm64 darwin-x64 darwin-arm64 win32-x64 win32-arm64]"
	if got := fmt.Sprint(platforms()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestArchivesKeepTheProgramRunnable(t *testing.T) {
	files := fstest.MapFS{"vass": {Data: []byte("program"), Mode: 0o755}}
	base := filepath.Join(t.TempDir(), "vass")
	for _, suffix := range []string{".tar.gz", ".zip"} {
		if err := writeArchive(base+suffix, files); err != nil {
			t.Fatal(err)
		}
	}

	file := must(os.Open(base + ".tar.gz"))
	defer file.Close()
	tarred := tar.NewReader(must(gzip.NewReader(file)))
	if header := must(tarred.Next()); header.Name != "vass" || header.Mode != 0o755 || string(must(io.ReadAll(tarred))) != "program" {
		t.Errorf("the tar file holds %+v", header)
	}

	zipped := must(zip.OpenReader(base + ".zip"))
	defer zipped.Close()
	if got := string(must(fs.ReadFile(zipped, "vass"))); got != "program" {
		t.Errorf("the zip file holds %q", got)
	}
}
