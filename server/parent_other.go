//go:build !unix && !windows

package server

// ended knows of no other process.
func ended(int) bool { return false }
