//go:build !wasm

package textfile

import "syscall"

// withoutWaiting opens a pipe that has no writer yet.
const withoutWaiting = syscall.O_NONBLOCK
