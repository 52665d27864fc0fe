package checkout

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Dependencies give, for the name and version of each, the folder with its licence.
type dependencies map[string]string

// Notices returns the licences of all that Go links into a program when it has some more environment,
// and of all that esbuild says in its reports to have bundled for the npm package in dir.
func Notices(ctx context.Context, root, program string, environment []string, dir string, reports ...string) (string, error) {
	modules, err := goModules(ctx, root, program, environment)
	if err != nil {
		return "", err
	}
	packages, err := npmPackages(dir, reports...)
	if err != nil {
		return "", err
	}
	maps.Copy(modules, packages)
	return modules.notices()
}

// goModules returns the modules that a program imports, and Go's own library.
func goModules(ctx context.Context, root, program string, environment []string) (dependencies, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} (Go module)\t{{.Dir}}{{end}}{{end}}"
	listed, err := Output(ctx, root, environment, "go", "list", "-deps", "-f", format, program)
	if err != nil {
		return nil, err
	}
	goroot, err := Output(ctx, root, nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// Some distributions move GOROOT/LICENSE. The library's vendored modules have the same one.
	found := dependencies{"The Go standard library": filepath.Join(goroot, "src/vendor/golang.org/x/text")}
	for line := range strings.SplitSeq(listed, "\n") {
		if name, dir, ok := strings.Cut(line, "\t"); ok {
			found[name] = dir
		}
	}
	return found, nil
}

// npmPackages returns the packages that esbuild reports to have bundled in dir.
func npmPackages(dir string, reports ...string) (dependencies, error) {
	packageFolder := regexp.MustCompile(`^.*node_modules/(@[^/]+/)?[^/]+`)
	found := dependencies{}
	for _, report := range reports {
		var bundle struct{ Inputs map[string]any }
		if err := ReadJSON(filepath.Join(dir, report), &bundle); err != nil {
			return nil, err
		}
		for input := range bundle.Inputs {
			folder := packageFolder.FindString(input)
			if folder == "" {
				continue
			}
			var manifest struct{ Name, Version string }
			if err := ReadJSON(filepath.Join(dir, folder, "package.json"), &manifest); err != nil {
				return nil, err
			}
			found[manifest.Name+" "+manifest.Version+" (npm package)"] = filepath.Join(dir, folder)
		}
	}
	return found, nil
}

// notices quotes each dependency's licence and notice files. One without any stops the build.
func (d dependencies) notices() (string, error) {
	legal := regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents|thirdpartynotices)([-.](md|txt|mit|apache))*$`)
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(d)) {
		entries, err := os.ReadDir(d[name])
		if err != nil {
			return "", err
		}
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return e.IsDir() || !legal.MatchString(e.Name()) })
		if len(entries) == 0 {
			return "", fmt.Errorf("%s has no licence file in %s", name, d[name])
		}
		fmt.Fprintf(&text, "\n%s\n%s\n", name, strings.Repeat("=", len(name)))
		for _, entry := range entries {
			content, err := os.ReadFile(filepath.Join(d[name], entry.Name()))
			if err != nil {
				return "", err
			}
			fmt.Fprintf(&text, "\n%s\n", strings.TrimSpace(string(content)))
		}
	}
	return text.String(), nil
}
