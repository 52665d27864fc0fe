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

// expand reads a declaration as a sketch, and then writes it out, or keeps it as a template.
func (r *resolver) expand() {
	b := r.block
	if t := r.s.declaredName(); b.parameters != nil && slices.Contains(grammar.Keywords("Call"), r.s.text(t)) {
		r.report(errorAt(needsQuotes, b.nameSpan, "`%s(…)` is a function of the language; choose another name, or quote this one wherever it stands", b.name))
	}
	r.sketch = true
	for t := range r.s.Stop {
		if r.s.Role(t) != grammar.AsVariable {
			continue
		}
		if len(r.variables) == maxParameters {
			r.report(errorAt(tooComplex, r.s.span(t), "there are more parameters than the limit of %d", maxParameters))
			break
		}
		r.bind(t, 0)
	}
	if r.declaration(); r.broken {
		return
	}
	r.is, r.sketch = b.kind, false
	sketch := r.meaning
	if r.meaning, r.alone = (meaning{}), nil; b.parameters == nil {
		r.declaration()
		return
	}
	r.template = &template{block: b, names: map[string]meaning{}, sketch: sketch}
	for _, names := range [][]string{b.quantities, b.mentions} {
		for _, name := range names {
			r.template.names[name] = r.linker.meaningOf(name)
		}
	}
}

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
