package syntax

import (
	"fmt"
	"slices"
	"strings"

	"vass/grammar"
)

// A block with parameters, loops or indices is read twice. The first reading is a sketch: every
// variable is unknown, each loop has one round, and a family is one member, `fork[]`. That finds
// the mistakes that no value could mend, once each, even in a block that nothing uses. If there are
// none, the second reading writes the block out, and can fail only because of a value.

// A variable is a parameter, or the variable of a loop that is under way.
type variable struct {
	name  string
	value int64
	span  Span
}

func (r *resolver) variable(name string) *variable {
	for i := range r.variables {
		if r.variables[i].name == name {
			return &r.variables[i]
		}
	}
	return nil
}

// bind declares the variable that token t names.
func (r *resolver) bind(t int, value int64) {
	v := variable{r.name(t), value, r.s.span(t)}
	if first := r.variable(v.name); first != nil {
		r.report(errorAt(duplicate, v.span, "the variable %s is already declared", called(v.name)).withNote(Location{Span: first.span}, "first declared here"))
	}
	r.variables = append(r.variables, v)
}

// round returns the values of the loops that are under way, as in "i = 1, j = 2".
func (r *resolver) round() string {
	var values []string
	for _, v := range r.variables[min(len(r.block.parameters), len(r.variables)):] {
		values = append(values, fmt.Sprintf("%s = %d", FormatName(v.name), v.value))
	}
	return strings.Join(values, ", ")
}

// whereabouts returns what a message must add to say which instance and round it is about.
func (r *resolver) whereabouts(message string) string {
	var words []string
	if r.instanceOf != nil && !strings.Contains(message, code(r.title)) {
		words = append(words, "in "+code(r.title))
	}
	if round := r.round(); round != "" && !r.sketch {
		words = append(words, "for "+round)
	}
	if words == nil {
		return ""
	}
	return " (" + strings.Join(words, ", ") + ")"
}

// charge counts what is about to be written out, or reports that it would pass a limit.
func (r *resolver) charge(e expansion, span Span) bool {
	total := r.linker.expanded
	total.add(e)
	if excess := total.excess(); excess != "" {
		r.report(errorAt(overLimit, span, "written out, this would bring the file beyond the limit of %s", excess))
		r.volatile, r.linker.refused = true, true
		return false
	}
	r.linker.expanded = total
	r.cost.add(e)
	return true
}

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

// repeat runs a loop, up to the first round that has an error.
func (r *resolver) repeat(loop *step, visit func()) {
	outer := len(r.variables)
	defer func() { r.variables = r.variables[:outer] }()
	var first, last int64
	if r.s.Fault == 0 {
		values := &r.s.Loop.Values
		first, _ = r.number(&values.From)
		last, _ = r.number(&values.To)
	}
	if r.s.Role(1) == grammar.AsVariable {
		r.bind(1, first)
	}
	if r.sketch {
		r.run(loop.body, visit)
		return
	}
	rounds, v := count(first, last), r.variables[outer]
	if r.variables = r.variables[:outer]; r.broken || !r.charge(loop.cost.times(rounds), r.s.spanOf(3, len(r.s.Tokens)-1)) {
		return
	}
	r.variables = append(r.variables, v)
	for i := 0; i < rounds && !r.broken; i++ {
		r.variables[outer].value = first + int64(i)
		r.run(loop.body, visit)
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

// variablesAt returns the variables that a line may use, from the innermost.
func (b *block) variablesAt(line int) (variables []variable) {
	for _, loop := range b.loopsAround(line) {
		if s := b.statement(loop); s.Role(1) == grammar.AsVariable {
			name, _ := s.name(1)
			variables = append(variables, variable{name: name, span: s.span(1)})
		}
	}
	if variables == nil {
		return b.parameters
	}
	return append(variables, b.parameters...)
}

// variableAt returns the variable that a name stands for in a line.
func (b *block) variableAt(line int, name string) (variable, bool) {
	for _, v := range b.variablesAt(line) {
		if v.name == name {
			return v, true
		}
	}
	return variable{}, false
}

// checkNesting reports the statements that have too many loops around them.
func (r *resolver) checkNesting() {
	for i := range r.block.outer {
		if s := r.block.statement(i); s.Form == grammar.Looping && len(r.block.loopsAround(i)) == maxLoopDepth {
			r.report(errorAt(tooComplex, s.span(0), "loops are nested deeper than the limit of %d", maxLoopDepth))
		}
	}
}
