package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"vass/cmd/internal/checkout"
)

const enginePackage = "./editors/web/engine"

var forBrowser = []string{"GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"}

// build makes the folder, and returns its path.
func build(ctx context.Context) (site string, err error) {
	root, err := checkout.Root(ctx)
	if err != nil {
		return "", err
	}
	web := filepath.Join(root, "editors", "web")
	out := filepath.Join(web, "out")
	site = filepath.Join(out, "site")
	if err := errors.Join(os.RemoveAll(site), os.CopyFS(site, os.DirFS(filepath.Join(web, "static")))); err != nil {
		return "", err
	}
	if _, err := checkout.Output(ctx, root, forBrowser, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(out, "engine.wasm"), enginePackage); err != nil {
		return "", err
	}
	if err := checkout.Bundle(ctx, web); err != nil {
		return "", err
	}
	return site, errors.Join(copyRuntime(ctx, root, site), writeExamples(root, site), writeNotices(ctx, root, web, site))
}

// copyRuntime copies the script that Go needs to run in a browser.
func copyRuntime(ctx context.Context, root, site string) error {
	goroot, err := checkout.Output(ctx, root, nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	script, err := os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return write(site, "wasm_exec.js", script)
}

// writeExamples writes the text of each example, by its name.
func writeExamples(root, site string) error {
	paths, err := filepath.Glob(filepath.Join(root, "examples", "*.vass"))
	if err != nil {
		return err
	}
	examples := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		examples[filepath.Base(path)] = string(text)
	}
	encoded, err := json.Marshal(examples)
	if err != nil {
		return err
	}
	return write(site, "examples.json", encoded)
}

func writeNotices(ctx context.Context, root, web, site string) error {
	var text []byte
	for _, path := range []string{"LICENSE", "editors/vscode/media/layout-notice.txt"} {
		content, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			return err
		}
		text = append(append(text, content...), '\n')
	}
	notices, err := checkout.Notices(ctx, root, enginePackage, forBrowser, web, "out/page.meta.json", "out/engine.meta.json")
	if err != nil {
		return err
	}
	return write(site, "NOTICES.txt", append(text, "The page also contains Go's library, and these Go modules and npm packages.\n"+notices...))
}

func write(site, name string, content []byte) error {
	return os.WriteFile(filepath.Join(site, name), content, 0o644)
}
