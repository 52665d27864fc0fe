package checkout

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	tree := fstest.MapFS{}
	for path, content := range files {
		tree[path] = &fstest.MapFile{Data: []byte(content)}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestNoticesQuoteEveryBundledPackage(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"out/extension.meta.json": `{"inputs": {"src/a.ts": {}, "node_modules/a/lib/x.js": {}, "node_modules/a/node_modules/@s/b/y.js": {}}}`,
		"out/panel.meta.json":     `{"inputs": {}}`,

		"node_modules/a/package.json": `{"name": "a", "version": "1.0.0"}`,
		"node_modules/a/License.txt":  "terms of a",
		"node_modules/a/license.js":   "code of a",

		"node_modules/a/node_modules/@s/b/package.json": `{"name": "@s/b", "version": "2.0.0"}`,
		"node_modules/a/node_modules/@s/b/LICENSE":      "terms of b",
		"node_modules/a/node_modules/@s/b/NOTICE":       "notice of b",

		"node_modules/unused/LICENSE": "terms of unused",
	})
	packages, err := npmPackages(dir, "out/extension.meta.json", "out/panel.meta.json")
	if err != nil {
		t.Fatal(err)
	}
	got, err := packages.notices()
	if err != nil {
		t.Fatal(err)
	}
	want := `
@s/b 2.0.0 (npm package)
========================

terms of b

notice of b

a 1.0.0 (npm package)
=====================

terms of a
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestADependencyWithoutALicenceStopsTheBuild(t *testing.T) {
	_, err := dependencies{"bare": folderOf(t, map[string]string{"README": ""})}.notices()
	if err == nil || !strings.Contains(err.Error(), "bare has no licence file") {
		t.Errorf("got %v", err)
	}
}
