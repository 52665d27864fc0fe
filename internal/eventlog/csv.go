package eventlog

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
)

const (
	separators   = ",;\t|"
	maxTitleRows = 30
)

// A header is a line of a CSV file, taken for the names of the columns.
type header struct {
	columns
	separator rune
	line      int
}

// rank orders the lines that may be the header: by the roles that they name, and then by their width.
func (h header) rank() []int { return []int{min(len(h.event), 1), min(len(h.cases), 1), len(h.names)} }

func newCSVReader(in io.Reader, separator rune) *csv.Reader {
	rows := csv.NewReader(in)
	rows.Comma, rows.FieldsPerRecord, rows.ReuseRecord, rows.TrimLeadingSpace = separator, -1, true, separator != '\t'
	return rows
}

// headerIn reads a line as a header, with the separator that suits it best.
func (r *reader) headerIn(text []byte, line int) (best header) {
	for _, separator := range separators {
		names, _ := newCSVReader(bytes.NewReader(text), separator).Read()
		for len(names) > 0 && cell(names, len(names)-1) == "" {
			names = names[:len(names)-1]
		}
		if h := (header{r.columnsOf(names), separator, line}); slices.Compare(h.rank(), best.rank()) > 0 {
			best = h
		}
	}
	return best
}

// bestHeader returns the first of the best headers among some lines, which follow line number before.
func (r *reader) bestHeader(text []byte, before int) (best header) {
	line := before
	for row := range bytes.Lines(text) {
		if line++; line > maxTitleRows || best.event != nil && best.cases != nil {
			break
		}
		if h := r.headerIn(row, line); slices.Compare(h.rank()[:2], best.rank()[:2]) > 0 || best.event == nil && len(h.names) > len(best.names) {
			best = h
		}
	}
	return best
}

func (r *reader) looksLikeCSV(head []byte) bool {
	h := r.bestHeader(head, 0)
	return h.event != nil && len(h.names) > 1
}

// readHeader passes over title rows and the header. It looks ahead only as far as the log has arrived.
func (r *reader) readHeader() (header, error) {
	var best header
	for line := 0; ; {
		if h := r.bestHeader(r.head(), line); h.event != nil || len(h.names) > len(best.names) {
			best = h
		}
		_, err := r.line()
		switch line++; {
		case err != nil && !errors.Is(err, io.EOF):
			return best, r.unreadable(line, err)
		case best.event != nil && best.line == line:
			return best, nil
		case err != nil || line >= maxTitleRows:
			return best, nil
		}
	}
}

func (r *reader) readCSV() error {
	h, err := r.readHeader()
	if err != nil || h.names == nil {
		return err
	}
	if complaint := r.complaint(h.columns, "column"); complaint != "" {
		return r.errorf(h.line, "%s", complaint)
	}
	t := r.newTable(h.columns)
	return t.finish(r.readRows(h, t))
}

func (r *reader) readRows(h header, t *table) error {
	rows := newCSVReader(r.Reader, h.separator)
	for line := h.line; ; {
		row, err := rows.Read()
		if fault, ok := errors.AsType[*csv.ParseError](err); ok && errors.Is(err, csv.ErrBareQuote) {
			return r.errorf(h.line+fault.Line, "a cell holds a quotation mark, but is not in quotation marks itself")
		} else if ok {
			return r.errorf(h.line+fault.StartLine, "a cell opens a quotation mark, and does not close it at its end")
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return r.unreadable(line+1, err)
		}
		r.recordRead()
		line, _ = rows.FieldPos(0)
		line += h.line
		for len(row) > 0 && cell(row, len(row)-1) == "" {
			row = row[:len(row)-1]
		}
		switch {
		case len(row) == 0 || h.repeatedBy(row):
		case len(row) > len(h.names):
			return r.errorf(line, "the row has %d cells, and the header %d; a cell that holds %q needs quotation marks", len(row), len(h.names), h.separator)
		default:
			if err := t.add(row, line); err != nil {
				return err
			}
		}
	}
}

// repeatedBy reports whether a row is the header again, as in files that were joined.
func (h header) repeatedBy(row []string) bool {
	return len(row) > 1 && slices.EqualFunc(row, h.names, func(a, b string) bool { return strings.TrimPrefix(a, "\uFEFF") == b })
}
