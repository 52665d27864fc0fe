package textfile

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode/utf8"
)

// An Error is a fault in a file, with its place.
type Error struct {
	Path         string
	Line, Column int // from 1, the column in characters; both 0 for a fault of the whole file
	Message      string

	cause error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Path + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Path, e.Line, e.Column, e.Message)
}

// Unwrap returns the cause, such as the operating system's error, if there was one.
func (e *Error) Unwrap() error { return e.cause }

// Because returns an error about the whole of f that wraps its cause.
func (f *File) Because(cause error, message string) *Error {
	return &Error{Path: f.Path, Message: message, cause: cause}
}

// Errorf returns an error at a byte offset of f.Text. A line ends in LF, CRLF or CR.
func (f *File) Errorf(offset int, format string, args ...any) *Error {
	before := f.Text[:offset]
	return &Error{
		Path:    f.Path,
		Line:    1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n"),
		Column:  1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:]),
		Message: fmt.Sprintf(format, args...),
	}
}

func fileError(path, verb string, err error) *Error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return &Error{Path: path, Message: fmt.Sprintf("cannot %s the file: %v", verb, err), cause: err}
}
