// Package checkout has what the commands share that build from a checkout: they run Go and npm,
// and gather the licences of what those bundle.
package checkout

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Root returns the top folder of the checkout that the process runs in.
func Root(ctx context.Context) (string, error) {
	root, err := Output(ctx, ".", nil, "go", "list", "-m", "-f", "{{.Dir}}", "vass")
	if err != nil {
		return "", fmt.Errorf("run this in a checkout of vass: %w", err)
	}
	return root, nil
}

// Bundle builds the npm package in dir, after installing its dependencies if the lock file is newer than they are.
func Bundle(ctx context.Context, dir string) error {
	lock, err := os.Stat(filepath.Join(dir, "package-lock.json"))
	if err != nil {
		return err
	}
	if installed, err := os.Stat(filepath.Join(dir, "node_modules/.package-lock.json")); err != nil || installed.ModTime().Before(lock.ModTime()) {
		if _, err := Output(ctx, dir, nil, "npm", "ci", "--include=dev", "--loglevel=error"); err != nil {
			return err
		}
	}
	_, err = Output(ctx, dir, nil, "npm", "run", "build")
	return err
}

// ReadJSON decodes a file into value.
func ReadJSON(path string, value any) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(content, value); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// Output runs a program in dir with some more environment, and returns what it printed.
func Output(ctx context.Context, dir string, environment []string, program string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	cmd.Env = append(cmd.Environ(), environment...)
	printed, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", program, args[0], err, printed)
	}
	return strings.TrimSpace(string(printed)), nil
}
