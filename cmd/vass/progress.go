package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"vass/internal/report"
)

const (
	patience  = 200 * time.Millisecond // before a progress line appears, and between its changes
	eraseLine = "\r\x1b[K"
)

// A progress is the line on a terminal's standard error that says what is being waited for.
// It needs no cleaning up if an interrupt ends the process.
type progress struct {
	terminal bool
	mutex    sync.Mutex
	changed  time.Time
	visible  bool
}

func newProgress() *progress {
	return &progress{terminal: styleOf(os.Stderr).terminal, changed: time.Now()}
}

// due reports whether it is time to show the line anew.
func (p *progress) due() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.terminal && time.Since(p.changed) >= patience
}

func (p *progress) show(line string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.changed, p.visible = time.Now(), true
	fmt.Fprint(os.Stderr, eraseLine+fitted(report.Printable(line)))
}

func (p *progress) erase() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.visible {
		p.visible = false
		fmt.Fprint(os.Stderr, eraseLine)
	}
}

// await returns when e is answered.
func (p *progress) await(e *entry) {
	defer p.erase()
	for p.terminal {
		select {
		case <-e.done:
			return
		case <-time.After(patience):
			p.show(fmt.Sprintf("checking %.1f s · %v: %s", time.Since(e.began).Seconds(), e.place, e.query.Text))
		}
	}
	<-e.done
}

// fitted cuts a line short so that it does not wrap on standard error.
func fitted(line string) string {
	room, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || room == 0 {
		room = 80
	}
	for i, r := range line {
		if room -= report.Columns(string(r)); room < 1 {
			return line[:i]
		}
	}
	return line
}
