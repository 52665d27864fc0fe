package syntax

import (
	"sort"
	"strings"

	"vass/grammar"
)

// A cutter cuts a text into blocks, and scans only what differs from an older text.
type cutter struct {
	text    string
	old     *File
	scanner *grammar.Scanner
	prefix  int // the texts agree before this offset,
	suffix  int // and from this offset of the new one on,
	growth  int // which lies so much later than in the old one
	next    cursor
	size    size // of what has been scanned
}

// A cursor runs through the statements of the old text.
type cursor struct{ item, line int }

// cut returns the items of text, with the results that they had in old. It stops early if they
// bring the size of the files read before beyond a limit.
func cut(text string, old *File, before size) []item {
	c := cutter{text: text, old: old, scanner: grammar.NewScanner(text), growth: len(text) - len(old.Text), size: before}
	c.prefix = commonPrefix(text, old.Text)
	c.suffix = len(text) - commonSuffix(text[c.prefix:], old.Text[c.prefix:])

	// Where a block ends depends on the next statement, whose form may depend on the one after it.
	first := max(old.itemBefore(c.prefix), 0)
	for back := 0; back < 2 && first > 0 && !old.items[first-1].closed(); back++ {
		first--
	}
	items := make([]item, 0, len(old.items)+1)
	at := 0
	for _, it := range old.items[:first] {
		items, at = append(items, item{block: it.block, start: it.start, result: it.result}), it.end()
	}
	c.next.item = first

	rest := len(old.items)
	for at = c.scanner.Skip(at); at < len(text) && c.size.excess() == ""; {
		if i := old.itemBefore(at - c.growth); at >= c.suffix && i >= 0 && old.items[i].start == at-c.growth {
			rest = i
			break
		}
		it := item{start: at}
		it.block, at = c.block(at)
		items = append(items, it)
	}
	adopt(items[first:], old.items[first:max(first, rest)], len(old.items) > 0)
	for _, it := range old.items[rest:] {
		items = append(items, item{block: it.block, start: it.start + c.growth, result: it.result})
	}
	return items
}

// block returns the outline of the block at start, and the offset of what follows it.
func (c *cutter) block(start int) (b *block, next int) {
	b = &block{size: size{blocks: 1}}
	if i := c.old.itemBefore(start); i >= 0 && c.old.items[i].start == start {
		b.lines = make([]grammar.Line, 0, len(c.old.items[i].lines)+1)
	}
	for next = start; next < len(c.text); {
		line := c.line(next)
		if next > start && !b.takes(&line) {
			break
		}
		b.text, next = c.text[start:line.End()], c.scanner.Skip(line.End())
		line.Start -= start
		if b.add(line); b.depth == 0 || b.size.excess() != "" {
			break
		}
	}
	c.size.add(b.size)
	return b, next
}

// line returns the statement at an offset: the old one, if the edit cannot have changed it.
func (c *cutter) line(at int) grammar.Line {
	was := at
	if at >= c.suffix {
		was -= c.growth
	}
	if line, ok := c.seek(was); ok && line.Start == was {
		after, more := c.peek(c.after(c.next))
		if at >= c.suffix || more && after.End() < c.prefix {
			line.Start = at
			return line
		}
		c.scanner.Reuse(line.Tree)
	}
	return c.scanner.Line(at)
}

// seek returns the first old statement from an offset on.
func (c *cutter) seek(offset int) (grammar.Line, bool) {
	line, ok := c.peek(c.next)
	if ok && line.Start < offset {
		c.next = c.after(c.next)
		line, ok = c.peek(c.next)
	}
	if ok && line.Start == offset {
		return line, true
	}
	i := c.old.itemBefore(offset)
	if i < 0 {
		return grammar.Line{}, false
	}
	it := &c.old.items[i]
	c.next = cursor{i, sort.Search(len(it.lines)-1, func(j int) bool { return it.start+it.lines[j].Start >= offset })}
	return c.peek(c.next)
}

func (c *cutter) peek(at cursor) (grammar.Line, bool) {
	if at.item >= len(c.old.items) {
		return grammar.Line{}, false
	}
	it := &c.old.items[at.item]
	line := it.lines[at.line]
	line.Start += it.start
	return line, true
}

func (c *cutter) after(at cursor) cursor {
	if at.line+1 < len(c.old.items[at.item].lines) {
		return cursor{at.item, at.line + 1}
	}
	return cursor{item: at.item + 1}
}

// adopt completes the outlines of fresh items. One with the text of a dropped item takes that
// item's block and result. After an edit a new block copies its text, lest each keep a whole file alive.
func adopt(fresh, dropped []item, edited bool) {
	byText := make(map[string]*item, len(dropped))
	for i := range dropped {
		byText[dropped[i].text] = &dropped[i]
	}
	for i := range fresh {
		it := &fresh[i]
		if same := byText[it.text]; same != nil {
			it.block, it.result = same.block, same.result
			continue
		}
		if edited {
			it.text = strings.Clone(it.text)
		}
		it.complete()
	}
}

// stride is the length of the pieces that commonPrefix and commonSuffix compare at once.
const stride = 512

func commonPrefix(a, b string) int {
	n, limit := 0, min(len(a), len(b))
	for n+stride <= limit && a[n:n+stride] == b[n:n+stride] {
		n += stride
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string) int {
	i, j := len(a), len(b)
	for min(i, j) >= stride && a[i-stride:i] == b[j-stride:j] {
		i, j = i-stride, j-stride
	}
	for min(i, j) > 0 && a[i-1] == b[j-1] {
		i, j = i-1, j-1
	}
	return len(a) - i
}
