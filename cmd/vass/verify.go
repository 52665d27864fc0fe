package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/report"
	"vass/internal/textfile"
	"vass/syntax"
)

const verifyHelp = `The query is read anew, and the proof is checked by a small verifier that decides nothing itself.
"vass check --proofs FOLDER" writes proofs. A file with one query needs no line. Where a line in
a loop, or a property file, holds several, the output names the one that is proved.

The exit status is 0 if the proof holds, 1 if a step of it fails, 2 if it is no proof or the query
cannot be read, and 3 if the time limit ends first.

Examples:
  vass verify pool.vass:16 proofs/pool-16.proof
  vass verify --smt mutex.spec mutex.proof | z3 -in`

type verifyCommand struct {
	smt        bool
	properties string
	engineFlags
}

func (c *verifyCommand) declare(flags *pflag.FlagSet) {
	c.memory, c.timeout = defaultMemory, timeLimit(time.Minute)
	flags.BoolVar(&c.smt, "smt", false, "print the proof's inductive invariants as SMT-LIB")
	flags.StringVar(&c.properties, "properties", "", "take the net's queries from this property `FILE` of the Model Checking Contest")
	flags.Var(&c.timeout, "timeout", "the time limit, or 0 for none")
	flags.Var(&c.ignore, "ignore", "read a net without its time, its priorities, or time,priorities")
}

func (c *verifyCommand) run(operands []string) error {
	path, line := splitLine(operands[0])
	f := c.load(path)
	queries, err := c.queries(f, line)
	if err != nil {
		return err
	}
	proof, err := readProof(operands[1])
	if err != nil {
		return err
	}
	ctx, cancel := c.timeout.context()
	defer cancel()

	var failure error
	for _, q := range queries {
		proved, err := checker.Verify(ctx, q.Query, proof)
		switch {
		case err == nil && c.smt:
			script, err := checker.SMTLIB(ctx, q.Query, proof)
			if err != nil {
				return unfinished(ctx, &textfile.Error{Path: operands[1], Message: err.Error()})
			}
			_, err = os.Stdout.WriteString(script)
			return err
		case err == nil:
			return printProved(path, q, proved)
		case errors.Is(err, checker.ErrNoProof):
			return &textfile.Error{Path: operands[1], Message: err.Error()}
		case ctx.Err() != nil:
			return unfinished(ctx, err)
		case failure == nil:
			failure = err
		}
	}
	subject := queries[0].Text
	if len(queries) > 1 {
		subject = fmt.Sprintf("any of the %d queries; for %s", len(queries), subject)
	}
	fmt.Fprintln(os.Stderr, report.Printable(fmt.Sprintf("%s does not prove %s: %v", operands[1], subject, failure)))
	return failed
}

// queries returns those of which the proof may be: the instances of a statement, or the properties of a net.
func (c *verifyCommand) queries(f *syntax.File, line int) (queries []*syntax.Query, _ error) {
	first, err := queryAt(f, line)
	if err != nil {
		return nil, err
	}
	if c.properties == "" {
		return slices.DeleteFunc(slices.Clone(f.Queries), func(q *syntax.Query) bool { return q.Span != first.Span || q.Broken }), nil
	}
	properties, err := propertiesOf(f, c.properties)
	for _, p := range properties {
		if p.Refusal == nil {
			queries = append(queries, &syntax.Query{Query: p.Query, Text: p.ID, Caveats: first.Caveats})
		}
	}
	if err == nil && len(queries) == 0 {
		err = &textfile.Error{Path: c.properties, Message: "the file has no property that can be checked"}
	}
	return queries, err
}

// readProof reads a proof, or so much of it as shows that it is too long.
func readProof(path string) ([]byte, error) {
	file, err := os.Open(path)
	var proof []byte
	if err == nil {
		defer file.Close()
		proof, err = io.ReadAll(io.LimitReader(file, checker.MaxProof+1))
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = &textfile.Error{Path: path, Message: "cannot read the proof: " + fault.Err.Error()}
	}
	return proof, err
}

func printProved(path string, q *syntax.Query, proved checker.Proved) error {
	r := report.Result{Answer: checker.Answer{Verdict: proved.Verdict}}
	if netfile.FormatOf(path) == netfile.Spec && q.Question == checker.Empty {
		r = r.AsReachability()
	}
	text := fmt.Sprintf("proved %s: %s, since %s\n", report.Printable(q.Text), r.Answer.Verdict, proved.Claim)
	for _, caveat := range q.Caveats {
		text += "    " + report.Printable(caveat) + "\n"
	}
	_, err := os.Stdout.WriteString(text)
	return err
}
