package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"time"
)

// A process is the measurement of one command, from its start to its end.
type process struct {
	output  []byte // standard output and standard error
	elapsed time.Duration
	cpu     time.Duration
	memory  int64 // the peak of resident bytes, or 0 where the system does not tell
	stopped bool  // at the time limit
}

// execute runs a command. Its exit status is no error, since tools use that for their answers.
func execute(ctx context.Context, limit time.Duration, command ...string) (process, error) {
	return executeWith(ctx, limit, nil, command...)
}

// executeWith is execute with further variables in the environment.
func executeWith(ctx context.Context, limit time.Duration, variables []string, command ...string) (process, error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var output bytes.Buffer
	cmd := exec.CommandContext(limited, command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &output, &output, time.Second
	cmd.Env = append(os.Environ(), variables...)
	began := time.Now()
	err := cmd.Run()
	p := process{elapsed: time.Since(began), output: output.Bytes(), stopped: limited.Err() != nil}
	if cmd.ProcessState == nil {
		return p, errors.Join(err, ctx.Err())
	}
	p.cpu, p.memory = cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime(), peakMemory(cmd.ProcessState)
	return p, ctx.Err()
}

// An outcome says how a run compares with its label.
type outcome string

const (
	solved   outcome = "solved"
	wrong    outcome = "wrong"
	unsolved outcome = "unsolved" // out of time, or given up
	failed   outcome = "failed"   // ended without a verdict
)

// The answers, as labels and vass spell them. The empty string is no answer.
const (
	yes     = "yes"
	no      = "no"
	unknown = "unknown"
)

// A result is what one tool made of one query.
type result struct {
	outcome outcome
	answer  string
	elapsed time.Duration
	memory  int64
}

// A solver is a command that answers one query.
type solver struct {
	command []string
	answer  func(output []byte) string
}

// Noise weighs most on short runs, so they are made several times, and the quickest counts.
const (
	noisy = 100 * time.Millisecond
	tries = 3
)

// solve times s and holds its answer to a label.
func (b *bench) solve(ctx context.Context, s solver, label string) (result, error) {
	var best result
	for try := range tries {
		p, err := execute(ctx, b.timeout, s.command...)
		if err != nil {
			return best, err
		}
		r := result{outcome: solved, answer: s.answer(p.output), elapsed: p.elapsed, memory: max(p.memory, best.memory)}
		switch {
		case p.stopped || r.answer == unknown:
			r.outcome, r.answer = unsolved, unknown
		case r.answer == "":
			r.outcome = failed
		case label != unknown && r.answer != label:
			r.outcome = wrong
		}
		if try == 0 || r.outcome == wrong || r.outcome == solved && r.elapsed < best.elapsed {
			best = r
		}
		if r.outcome != solved || r.elapsed > noisy {
			break
		}
	}
	return best, nil
}
