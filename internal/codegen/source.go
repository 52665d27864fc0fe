package codegen

import (
	"fmt"

	"vass/internal/report"
	"vass/syntax"
)

// Source returns the monitor of r as a .vass file.
func Source(r report.Result) (string, error) {
	monitor := r.Answer.Evidence.Monitor
	sides := "all of the first language, and none of the second"
	if monitor.AcceptsRight {
		sides = "all of the second language, and none of the first"
	}
	text, err := syntax.FormatMachine(monitor.Machine)
	return fmt.Sprintf("# For %s: it accepts %s.\n%s", report.Printable(r.Text), sides, text), err
}
