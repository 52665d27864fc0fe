package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/report"
	"vass/syntax"
)

// engineFlags are the flags of every command that answers a query.
type engineFlags struct {
	timeout timeLimit
	method  choice
	states  stateCount
	memory  memoryLimit
	ignore  features

	// These are set by single commands.
	noEvidence, certify bool
	instance            string // of a query in a loop
	advise              bool   // on what to log
	cache               *checker.Cache
}

func (f *engineFlags) declare(flags *pflag.FlagSet) {
	f.timeout, f.states, f.memory = timeLimit(10*time.Second), 4, defaultMemory
	flags.Var(&f.timeout, "timeout", "the time limit of one query, or 0 for none")
	f.method.declare(flags, "method", "how to decide", string(checker.Auto), string(checker.Paper), string(checker.TwoSided))
	flags.Var(&f.states, "states", "the size of the automata that a confusable pair must fool")
	flags.Var(&f.memory, "memory", "the memory at which a query is given up")
	flags.Var(&f.ignore, "ignore", "read a net without its time, its priorities, or time,priorities")
}

// declareForOne declares the flags of a command that answers one query.
func (f *engineFlags) declareForOne(flags *pflag.FlagSet) {
	flags.StringVar(&f.instance, "for", "", "the `VALUES` that pick a query from a loop, such as n=3")
	f.declare(flags)
}

func (f *engineFlags) options() checker.Options {
	return checker.Options{Method: checker.Method(f.method.value), States: int(f.states), Memory: int64(f.memory), NoEvidence: f.noEvidence, Cache: f.cache}
}

// answer puts the query of e to the checker, and fills in its result and its proof.
func (f *engineFlags) answer(e *entry) (err error) {
	ctx, cancel := f.timeout.context()
	defer cancel()
	q, r := e.query, &e.result
	*r = report.Result{Text: q.Text, Query: q.Query, Expect: q.Expect, ID: e.id, Notes: slices.Clip(q.Caveats)}
	r.Answer, err = checker.Check(ctx, q.Query, f.options())
	if f.advise && err == nil && q.Question == checker.Detectable && r.Answer.Verdict != checker.Unknown {
		err = f.addAdvice(r)
	}
	if f.certify && err == nil {
		e.proof, err = f.addProof(r)
	}
	if netfile.FormatOf(e.File) == netfile.Spec && q.Question == checker.Empty {
		*r = r.AsReachability()
	}
	return err
}

// addAdvice finds what to log, with a time limit of its own.
func (f *engineFlags) addAdvice(r *report.Result) error {
	ctx, cancel := f.timeout.context()
	defer cancel()
	advice, err := checker.WhatToLog(ctx, r.Query, r.Answer, f.options())
	if err == nil {
		r.Advice = &advice
	} else if ctx.Err() != nil {
		r.Notes, err = append(r.Notes, "what to log was not found in time"), nil
	}
	return err
}

// machineOf returns the machine that d declares, or that accepts the language that it declares.
func (f *engineFlags) machineOf(d *syntax.Declaration) (*checker.Machine, error) {
	switch d.Kind {
	case syntax.Machine:
		return d.Machine, nil
	case syntax.Language:
		ctx, cancel := f.timeout.context()
		defer cancel()
		description, err := checker.Describe(ctx, d.Language)
		if err != nil {
			return nil, unfinished(ctx, err)
		}
		named := *description.Machine
		named.Name = d.Name
		return &named, nil
	default:
		return nil, fmt.Errorf("%s is a %v, not a machine or a language", d.Name, d.Kind)
	}
}

// unfinished returns err, with the exit status of an unknown answer if the cause is that ctx ended.
func unfinished(ctx context.Context, err error) error {
	if ctx.Err() == nil {
		return err
	}
	fmt.Fprintln(os.Stderr, "vass: out of time; --timeout sets the limit")
	return unanswered
}
