//go:build js

package main

import (
	"errors"
	"io"
	"io/fs"
	"syscall/js"
	"testing/fstest"
	"time"
)

// chunk is how much of a Blob is fetched at once.
const chunk = 1 << 20

// A disk is the page's files. Each stays in its Blob, so that a log may be larger than the memory.
type disk struct {
	names  fstest.MapFS // empty files, each with its Blob in Sys
	writes int64
}

func newDisk() *disk { return &disk{names: fstest.MapFS{}} }

func (d *disk) put(name string, content js.Value) {
	if !content.Truthy() {
		delete(d.names, name)
		return
	}
	d.writes++ // a browser's clock is too coarse to tell two versions apart
	d.names[name] = &fstest.MapFile{ModTime: time.Unix(d.writes, 0), Sys: content}
}

func (d *disk) Open(name string) (fs.File, error) {
	opened, err := d.names.Open(name)
	if entry := d.names[name]; err == nil && entry != nil {
		return &file{File: opened, rest: entry.Sys.(js.Value)}, nil
	}
	return opened, err
}

type file struct {
	fs.File
	fetched []byte
	rest    js.Value // a Blob
}

func (f *file) Read(p []byte) (int, error) {
	if len(f.fetched) == 0 {
		if err := f.fetch(); err != nil {
			return 0, err
		}
	}
	n := copy(p, f.fetched)
	f.fetched = f.fetched[n:]
	return n, nil
}

func (f *file) fetch() (err error) {
	if f.rest.Get("size").Int() == 0 {
		return io.EOF
	}
	defer func() {
		if recover() != nil {
			err = errors.New("the browser can no longer read this file: if it has changed, choose it again")
		}
	}()
	buffer := js.Global().Get("FileReaderSync").New().Call("readAsArrayBuffer", f.rest.Call("slice", 0, chunk))
	f.fetched, f.rest = make([]byte, buffer.Get("byteLength").Int()), f.rest.Call("slice", chunk)
	js.CopyBytesToGo(f.fetched, js.Global().Get("Uint8Array").New(buffer))
	return nil
}
