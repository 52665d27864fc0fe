// Package textfile reads and writes users' text files, whatever their encoding.
package textfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
)

// MaxSize is the size, in bytes, of the largest file that Read accepts.
const MaxSize = 64 << 20

// A File is the text of a file. Path and Text alone describe a file in UTF-8.
type File struct {
	Path string
	Text string // valid UTF-8 without a byte-order mark; line ends are as they were

	// Guess is nil unless the file's encoding had to be guessed and a character outside its
	// comments depends on that. The guess keeps equal names equal and distinct names distinct, so it
	// cannot change a verdict about this file alone. It is the error to report when a name that is
	// not ASCII could meet such a name from another file.
	Guess *Error

	form   form
	packed bool // by gzip
}

// Read returns the text of the regular file at path, which may be gzipped. Its errors are of type *Error.
func Read(path string) (*File, error) {
	raw, err := contents(path)
	packed := strings.HasPrefix(raw, gzipMagic)
	if packed {
		raw, err = unpack(raw)
	}
	if err != nil {
		return nil, fileError(path, "read", err)
	}
	f, err := Decode(path, raw)
	if err == nil {
		f.packed = packed
	}
	return f, err
}

func contents(path string) (string, error) {
	// Merely opening a device can have effects, so look first. The path may change in between,
	// so open without waiting for a pipe's writer, and look again.
	if _, err := readableSize(os.Stat(path)); err != nil {
		return "", err
	}
	f, err := os.OpenFile(path, os.O_RDONLY|withoutWaiting, 0)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	size, err := readableSize(f.Stat())
	if err != nil {
		return "", err
	}
	return readAll(f, size)
}

// readAll returns the bytes of r, which are about size in number.
func readAll(r io.Reader, size int) (string, error) {
	var raw strings.Builder
	raw.Grow(size)
	if _, err := io.Copy(&raw, io.LimitReader(r, MaxSize+1)); err != nil {
		return "", err
	}
	if raw.Len() > MaxSize {
		return "", errTooLarge
	}
	return raw.String(), nil
}

func readableSize(info fs.FileInfo, err error) (int, error) {
	if err != nil {
		return 0, err
	}
	if info.Size() > MaxSize {
		return 0, errTooLarge
	}
	return int(info.Size()), regular(info)
}

var errTooLarge = errors.New("it is larger than the limit of 64 MiB")

func regular(info fs.FileInfo) error {
	switch mode := info.Mode(); {
	case mode.IsRegular():
		return nil
	case mode.IsDir():
		return errors.New("it is a folder, not a regular file")
	case mode&fs.ModeNamedPipe != 0:
		return errors.New("it is a pipe, not a regular file")
	default:
		return errors.New("it is not a regular file")
	}
}
