// Vass answers questions about vector addition systems with states, and serves them to editors.
// This package holds its flags and its printing; docs/command.md is its manual.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"vass/internal/report"
	"vass/internal/textfile"
)

// version is set in a release by -ldflags "-X main.version=…".
var version string

// A status is an exit status. As an error, it is one that has been reported already.
type status int

const (
	success    status = 0
	failed     status = 1 // an assertion fails, or a file is not formatted
	badInput   status = 2
	unanswered status = 3

	interrupted status = 130 // as a shell reports it
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	tuneCollector()
	os.Exit(int(statusOf(commandLine().Execute())))
}

// tuneCollector trades memory for speed while the heap is small. Under the soft limit the largest
// file is read within 1 GiB. The environment's own settings win.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(new(memoryLimit(defaultMemory)).soft())
	}
}

// statusOf reports err, unless that has been done, and returns its exit status.
func statusOf(err error) status {
	if err == nil {
		return success
	}
	if s, ok := errors.AsType[status](err); ok {
		return s
	}
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		problemOf(fault).print()
	} else {
		fmt.Fprintln(os.Stderr, "vass:", report.Printable(err.Error()))
	}
	return badInput
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(version, info.Main.Version, "(devel)")
	}
	return cmp.Or(version, "(devel)")
}
