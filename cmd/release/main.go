// Release builds what users install: for each platform, an archive with the vass command, and a
// VS Code extension with the command inside. It needs Go and npm, and runs anywhere in a checkout.
//
//	go run ./cmd/release        # for this machine
//	go run ./cmd/release -all   # for Linux, macOS and Windows, on x86-64 and ARM
//
// The version is the one in editors/vscode/package.json.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"

	"vass/cmd/internal/checkout"
)

func main() {
	all := flag.Bool("all", false, "build for every platform, not only for this machine")
	out := flag.String("out", "dist", "the `folder` to write to")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	targets := []platform{{runtime.GOOS, runtime.GOARCH}}
	if *all {
		targets = platforms()
	}
	if err := run(targets, *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(targets []platform, out string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	p, err := findProject(ctx)
	if err != nil {
		return err
	}
	if err := checkout.Bundle(ctx, p.extension(".")); err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	for _, target := range targets {
		if err := p.release(ctx, target, out); err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
	}
	return nil
}

// release writes the archive and the extension for one platform, and prints their paths.
func (p project) release(ctx context.Context, target platform, out string) error {
	stage, err := os.MkdirTemp("", "vass-release-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)

	name := fmt.Sprintf("vass-%s-%s", p.Version, target)
	archive, extension := filepath.Join(stage, "archive", name), filepath.Join(stage, "extension")
	if err := p.stageArchive(ctx, target, archive); err != nil {
		return err
	}
	if err := p.stageExtension(target, archive, extension); err != nil {
		return err
	}
	archivePath, vsixPath := filepath.Join(out, name+target.archiveSuffix()), filepath.Join(out, name+".vsix")
	if err := writeArchive(archivePath, os.DirFS(filepath.Dir(archive))); err != nil {
		return err
	}
	if err := p.writeVSIX(ctx, target, extension, vsixPath); err != nil {
		return err
	}
	fmt.Printf("%s\n%s\n", archivePath, vsixPath)
	return nil
}
