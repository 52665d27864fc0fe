//go:build unix

package server

import (
	"errors"
	"syscall"
)

// ended reports whether there is no process with an id.
func ended(process int) bool { return errors.Is(syscall.Kill(process, 0), syscall.ESRCH) }
