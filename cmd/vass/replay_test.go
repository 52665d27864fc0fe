package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const window = `vass Window {
  counters open in 0..64
  initial
  final
  on send do open += 1
  on ack do open -= 1
}
check separable(Window, Window . /ack+/)
`

func TestAStreamIsJudgedAsItArrives(t *testing.T) {
	model := filepath.Join(t.TempDir(), "window.vass")
	if err := os.WriteFile(model, []byte(window), 0o644); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("vass", "replay", model, "--log", "-")
	in, _ := command.StdinPipe()
	out, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() }).Stop()
	lines := bufio.NewReader(out)
	for _, step := range [][2]string{{"send\nack\n\n", "✓ case 1: accepted"}, {"ack\n", "✗ case 2: rejected at event 1"}} {
		_, _ = in.Write([]byte(step[0]))
		if line, _ := lines.ReadString('\n'); !strings.HasPrefix(line, step[1]) {
			t.Errorf("after %q: %q", step[0], line)
		}
	}
	_ = in.Close()
	if line, _ := lines.ReadString('\n'); !strings.HasPrefix(line, "1 of 2 cases accepted") || exitStatus(command.Wait()) != 1 {
		t.Errorf("at the end: %q", line)
	}
}

// BenchmarkReplay compares "vass replay" on ten million events with awk counting them, as whole
// processes that take turns.
func BenchmarkReplay(b *testing.B) {
	const events = 10_000_000
	folder := b.TempDir()
	model, log := filepath.Join(folder, "window.vass"), filepath.Join(folder, "log.txt")
	run := func(args ...string) time.Duration {
		began := time.Now()
		if err := exec.Command(args[0], args[1:]...).Run(); err != nil {
			b.Fatalf("%v: %v", args, err)
		}
		return time.Since(began)
	}
	for name, length := range map[string]int{"one case": events, "cases of 20 events": 20} {
		text := strings.Repeat(strings.Repeat("send\nsend\nack\nack\n", length/4)+"\n", events/length)
		if os.WriteFile(model, []byte(window), 0o644) != nil || os.WriteFile(log, []byte(text), 0o644) != nil {
			b.Fatal("cannot write to", folder)
		}
		b.Run(name, func(b *testing.B) {
			var ours, awk time.Duration
			for b.Loop() {
				ours, awk = ours+run("vass", "replay", model+":8", "--log", log), awk+run("awk", "{n[$0]++}", log)
			}
			b.ReportMetric(ours.Seconds()/awk.Seconds(), "awk×")
		})
	}
}
