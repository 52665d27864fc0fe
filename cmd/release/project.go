package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"vass/cmd/internal/checkout"
)

const (
	mainPackage = "./cmd/vass"
	licenseFile = "LICENSE"
	noticesFile = "NOTICES.txt"
)

// A project is a checkout, with the Version that its extension declares.
type project struct {
	root    string
	Version string
}

func findProject(ctx context.Context) (project, error) {
	root, err := checkout.Root(ctx)
	if err != nil {
		return project{}, err
	}
	p := project{root: root}
	err = checkout.ReadJSON(p.extension("package.json"), &p)
	return p, err
}

// extension returns a path within the extension's source.
func (p project) extension(path string) string {
	return filepath.Join(p.root, "editors", "vscode", path)
}

// stageArchive fills dir with the command, its licences, the manual, and the files for other editors.
func (p project) stageArchive(ctx context.Context, target platform, dir string) error {
	if err := copyInto(dir, p.root, licenseFile, "README.md", "docs", "examples", "editors/neovim", "editors/helix", "editors/emacs"); err != nil {
		return err
	}
	if _, err := checkout.Output(ctx, p.root, target.environment(), "go", "build", "-trimpath",
		"-ldflags=-s -w -X main.version="+p.Version, "-o", filepath.Join(dir, target.program()), mainPackage); err != nil {
		return err
	}
	notices, err := checkout.Notices(ctx, p.root, mainPackage, target.environment(), p.extension("."), "out/extension.meta.json", "out/panel.meta.json")
	if err != nil {
		return err
	}
	const heading = "The vass command contains Go's library and these Go modules, and the VS Code extension also these npm packages.\n"
	return os.WriteFile(filepath.Join(dir, noticesFile), []byte(heading+notices), 0o644)
}

// stageExtension fills dir with the extension, which takes the command and the licences from a staged archive.
func (p project) stageExtension(target platform, archive, dir string) error {
	return errors.Join(
		copyInto(dir, p.extension("."), "package.json", "README.md", "language-configuration.json", "snippets.json",
			"media", "syntaxes", "walkthrough", "out/extension.js", "out/panel.js", "out/layout.js"),
		copyInto(dir, archive, licenseFile, noticesFile),
		copyInto(filepath.Join(dir, "bin"), archive, target.program()),
		os.WriteFile(filepath.Join(dir, ".vscodeignore"), nil, 0o644), // all that is staged is packed
	)
}

func (p project) writeVSIX(ctx context.Context, target platform, dir, path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	_, err = checkout.Output(ctx, dir, nil, "node", p.extension("node_modules/@vscode/vsce/vsce"),
		"package", "--no-dependencies", "--allow-missing-repository", "--target", target.String(), "--out", path)
	return err
}

// copyInto copies files and folders, which keep their paths relative to from, and their permissions.
func copyInto(dir, from string, paths ...string) error {
	for _, path := range paths {
		source, target := filepath.Join(from, path), filepath.Join(dir, path)
		info, err := os.Stat(source)
		if err != nil {
			return err
		}
		if info.IsDir() {
			err = os.CopyFS(target, os.DirFS(source))
		} else {
			err = copyFile(target, source, info.Mode())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func copyFile(target, source string, mode fs.FileMode) error {
	content, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	return os.WriteFile(target, content, mode)
}
