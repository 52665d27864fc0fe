// Package released holds the tests that keep the last release's promises: its Go API, files, flags,
// JSON, exit statuses and LSP commands. The files in testdata were recorded from that release, and may only grow.
package released
