package syntax

import (
	"slices"

	"vass/grammar"
)

// A step is a statement of a block, or a loop around further steps.
type step struct {
	line int
	body []step
	cost expansion // of one round
}

// plan returns the steps to the wanted statements, from one line of a block up to another.
func (b *block) plan(from, to, depth int, wanted func(*grammar.Statement) bool) (steps []step) {
	for i := from; i < to; i++ {
		switch line := &b.lines[i]; {
		case line.Form == grammar.Looping && depth < maxLoopDepth:
			if body := b.plan(i+1, b.ends[i], depth+1, wanted); body != nil {
				steps = append(steps, b.loop(i, body))
			}
			i = b.ends[i]
		case wanted(line.Statement):
			steps = append(steps, step{line: i})
		}
	}
	return steps
}

func (b *block) loop(line int, body []step) step {
	s := step{line: line, body: body}
	for _, inner := range body {
		s.cost.add(expansionOf(&b.lines[inner.line]))
	}
	return s
}

// each visits the wanted statements of a body, written out. A statement with a syntax error is nil.
func (r *resolver) each(wanted func(*grammar.Statement) bool, visit func()) {
	if r.block.outer != nil {
		r.run(r.block.plan(1, len(r.block.lines), 0, wanted), visit)
		return
	}
	for i := 1; i < len(r.block.lines); i++ {
		if wanted(r.block.lines[i].Statement) {
			r.read(i)
			visit()
		}
	}
}

func (r *resolver) run(steps []step, visit func()) {
	for i := range steps {
		if r.read(steps[i].line); steps[i].body == nil {
			visit()
		} else {
			r.repeat(&steps[i], visit)
		}
	}
}

// repeat runs a loop, up to the first round that has an error. The outermost is measured and paid
// for first, so that one past a limit is refused before anything is written out.
func (r *resolver) repeat(loop *step, visit func()) {
	if !r.sketch && len(r.variables) == len(r.block.parameters) {
		var total expansion
		r.measure(loop, &total)
		if r.read(loop.line); r.broken || !r.charge(total, r.rangeSpan()) {
			return
		}
		r.ahead = total.parts
	}
	first, rounds := r.rounds()
	for range r.values(first, rounds) {
		r.run(loop.body, visit)
	}
}

// measure adds what a loop would write out to a total, until that passes a limit.
func (r *resolver) measure(loop *step, total *expansion) {
	if r.read(loop.line); !r.charge(expansionOf(r.s.Line).reading(), r.rangeSpan()) {
		return
	}
	first, rounds := r.rounds()
	total.add(loop.cost.times(rounds))
	if !slices.ContainsFunc(loop.body, func(s step) bool { return s.body != nil }) {
		return
	}
	for range r.values(first, rounds) {
		for i := range loop.body {
			if r.excessWith(*total) != "" {
				return
			}
			if loop.body[i].body != nil {
				r.measure(&loop.body[i], total)
			}
		}
	}
}

func (r *resolver) rangeSpan() Span { return r.s.spanOf(3, len(r.s.Tokens)-1) }

// rounds returns the first value of the loop that is being read, and how many it has: in a sketch, one.
func (r *resolver) rounds() (first int64, n int) {
	var last int64
	if r.s.Fault == 0 {
		first, _ = r.number(&r.s.Loop.Values.From)
		last, _ = r.number(&r.s.Loop.Values.To)
	}
	if r.sketch {
		return first, 1
	}
	return first, count(first, last)
}

// values gives the variable of the loop that is being read so many values in turn. Unless this is a
// sketch, it stops at an error.
func (r *resolver) values(first int64, n int) func(yield func() bool) {
	return func(yield func() bool) {
		outer := len(r.variables)
		if r.s.Role(1) == grammar.AsVariable {
			r.bind(1, first)
		}
		for i := 0; i < n && (r.sketch || !r.broken); i++ {
			if i > 0 {
				r.variables[outer].value++
			}
			if !yield() {
				break
			}
		}
		r.variables = r.variables[:outer]
	}
}

// count returns how many numbers lie from first to last, or else more than any limit.
func count(first, last int64) int {
	if first > last {
		return 0
	}
	return int(min(uint64(last-first), maxExpandedTokens)) + 1
}

// nest finds where each loop of b ends, and the loop that each line is in.
func (b *block) nest() {
	if !slices.ContainsFunc(b.lines, func(line grammar.Line) bool { return line.Form == grammar.Looping }) {
		return
	}
	b.outer, b.ends = make([]int, len(b.lines)), make([]int, len(b.lines))
	loop := -1
	for i := range b.lines {
		switch b.outer[i] = loop; {
		case b.lines[i].Form == grammar.Looping:
			loop, b.ends[i] = i, len(b.lines)
		case b.lines[i].Form == grammar.Closing && loop >= 0:
			b.ends[loop], loop = i, b.outer[loop]
		}
	}
}

// loopsAround returns the loops that a line is in, from the innermost; past the limit, one too many.
func (b *block) loopsAround(line int) (loops []int) {
	for b.outer != nil && b.outer[line] >= 0 && len(loops) <= maxLoopDepth {
		line = b.outer[line]
		loops = append(loops, line)
	}
	return loops
}

func (r *resolver) inBrokenLoop() bool {
	return slices.ContainsFunc(r.block.loopsAround(r.s.index), func(loop int) bool { return r.block.lines[loop].Fault != 0 })
}

// checkNesting reports the statements that have too many loops around them.
func (r *resolver) checkNesting() {
	for i := range r.block.outer {
		if s := r.block.statement(i); s.Form == grammar.Looping && len(r.block.loopsAround(i)) == maxLoopDepth {
			r.report(errorAt(tooComplex, s.span(0), "loops are nested deeper than the limit of %d", maxLoopDepth))
		}
	}
}
