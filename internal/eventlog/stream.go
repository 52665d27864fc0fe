package eventlog

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	bufferSize = 64 << 10
	maxRecord  = 16 << 20 // of a line, a row or an XML token
)

var errLongRecord = fmt.Errorf("a line or a quoted text goes on for more than %d MiB", maxRecord>>20)

// A stream is the text of a log, unpacked, without a byte-order mark, and with lines that end in
// LF. It waits for no more input than the line in hand.
type stream struct {
	*bufio.Reader
	source *source
	long   []byte
}

// A source heeds the context, and stops a record that never ends.
type source struct {
	ctx     context.Context
	in      io.Reader
	pending int // bytes since the last whole record
	afterCR bool
	failure error // which repeats, since a buffer reports it only once
}

func openStream(ctx context.Context, in io.Reader) (*stream, error) {
	raw := bufio.NewReaderSize(in, bufferSize)
	if startsWith(raw, "\x1f\x8b") {
		unpacked, err := gzip.NewReader(raw)
		if err != nil {
			return nil, err
		}
		raw = bufio.NewReaderSize(unpacked, bufferSize)
	}
	text := io.Reader(raw)
	first, err := raw.Peek(2)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case startsWith(raw, "PK\x03\x04"):
		return nil, errors.New("it is a ZIP archive or a workbook; unpack it, or save it as CSV")
	case startsWith(raw, "\xEF\xBB\xBF"):
		_, _ = raw.Discard(3) // it is buffered
	case startsWith(raw, "\xFF\xFE") || len(first) == 2 && first[0] != 0 && first[1] == 0:
		text = transform.NewReader(raw, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder())
	case startsWith(raw, "\xFE\xFF") || len(first) == 2 && first[0] == 0 && first[1] != 0:
		text = transform.NewReader(raw, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder())
	}
	s := &source{ctx: ctx, in: text}
	return &stream{Reader: bufio.NewReaderSize(s, bufferSize), source: s}, nil
}

// startsWith waits for a further byte only while those before it match.
func startsWith(r *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		if head, _ := r.Peek(n); string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

func (s *source) Read(p []byte) (n int, err error) {
	for n == 0 && s.failure == nil {
		switch {
		case s.ctx.Err() != nil:
			s.failure = s.ctx.Err()
		case s.pending > maxRecord:
			s.failure = errLongRecord
		default:
			n, s.failure = s.in.Read(p)
			if zero := bytes.IndexByte(p[:n], 0); zero >= 0 {
				n, s.failure = zero, errors.New("it holds a zero byte, so it is not text")
			}
			n = s.endLinesInLF(p[:n])
		}
	}
	if s.pending += n; n > 0 {
		return n, nil
	}
	return 0, s.failure
}

// endLinesInLF rewrites CR and CRLF as LF, and returns the new length.
func (s *source) endLinesInLF(p []byte) (n int) {
	if !s.afterCR && bytes.IndexByte(p, '\r') < 0 {
		return len(p)
	}
	for _, b := range p {
		ended := s.afterCR && b == '\n'
		if s.afterCR = b == '\r'; s.afterCR {
			b = '\n'
		}
		if !ended {
			p[n], n = b, n+1
		}
	}
	return n
}

// recordRead tells the stream that a whole record has been taken from it.
func (s *stream) recordRead() { s.source.pending = 0 }

// head returns what has arrived, once that holds a line that is not blank. It consumes nothing.
func (s *stream) head() []byte {
	for n := 1; ; n = s.Buffered() + 1 {
		_, err := s.Peek(n)
		head, _ := s.Peek(s.Buffered())
		if err != nil || bytes.IndexByte(bytes.TrimLeft(head, " \t\n"), '\n') >= 0 {
			return head
		}
	}
}

// line returns the next line, with its end, which is valid until the next call; after the last, io.EOF.
func (s *stream) line() ([]byte, error) {
	line, err := s.ReadSlice('\n')
	if err == nil {
		s.recordRead()
		return line, nil
	}
	for s.long = append(s.long[:0], line...); errors.Is(err, bufio.ErrBufferFull); s.long = append(s.long, line...) {
		line, err = s.ReadSlice('\n')
	}
	if s.recordRead(); errors.Is(err, io.EOF) && len(s.long) > 0 {
		err = nil
	}
	return s.long, err
}
