package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"vass/checker"
	"vass/internal/report"
	"vass/internal/textfile"
)

// addProof certifies the answer of r, with a time limit of its own, and returns the proof if one was made.
func (f *engineFlags) addProof(r *report.Result) ([]byte, error) {
	ctx, cancel := f.timeout.context()
	defer cancel()
	proof, err := checker.Certify(ctx, r.Query, r.Answer)
	r.Certified = new(proof != nil)
	return proof, err
}

// A proofFolder gives each proof of one run of the command a file of its own.
type proofFolder struct {
	path  string
	taken map[string]bool // in lower case, since a disk may ignore case
}

func newProofFolder(path string) (*proofFolder, error) {
	err := os.MkdirAll(path, 0o777)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, &textfile.Error{Path: path, Message: "cannot make the folder for proofs: " + cause.Err.Error()}
	}
	return &proofFolder{path, map[string]bool{}}, err
}

// save writes the proof of e as FILE-LINE.proof, and notes that path in its result.
func (p *proofFolder) save(e *entry) error {
	base := filepath.Base(e.File)
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	if e.Line > 0 {
		stem = fmt.Sprint(stem, "-", e.Line)
	}
	name := stem
	for n := 2; p.taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprint(stem, "-", n)
	}
	p.taken[strings.ToLower(name)] = true
	e.result.Proof = filepath.Join(p.path, name+".proof")
	return textfile.Write(e.result.Proof, string(e.proof))
}
