package syntax

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"vass/grammar"
	"vass/internal/english"
)

// A template is a declaration with parameters, whose sketch has no error. It holds all that its
// instances depend on, so they stay right for as long as it is in use.
type template struct {
	block  *block
	names  map[string]meaning // of those that it mentions
	sketch meaning
}

// An instance is a template, written out for some values of its parameters.
type instance struct {
	instanceKey
	*result
}

type instanceKey struct {
	of    *template
	title string // "Table(5)"
}

// A use is a place in a block that names an instance.
type use struct {
	*instance
	span Span
}

// refer returns the meaning of the name at token t with its arguments, and whether it has one.
func (r *resolver) refer(t int, arguments []grammar.Number, want Kind) (meaning, bool) {
	m, ok := r.lookup(t, want)
	if !ok && arguments != nil && r.linker.file.scope[r.name(t)] == nil {
		return m, false // a misspelt function, whose arguments need not be numbers
	}
	values, span := make([]int64, len(arguments)), r.s.span(t)
	for i := range arguments {
		var known bool
		values[i], known = r.number(&arguments[i])
		_, closing := arguments[i].Tokens()
		ok, span.End = ok && (known || r.sketch), r.s.span(closing).End
	}
	switch {
	case !ok:
		return meaning{}, false
	case m.template == nil && arguments == nil:
		return m, true
	case m.template == nil:
		r.report(errorAt(argumentCount, span, "%s has no parameters", called(r.name(t))).withReplacement(r.s.text(t)))
	case len(arguments) != len(m.template.block.parameters):
		b := m.template.block
		r.report(errorAt(argumentCount, span, "%s takes %s: %s", called(b.name), english.Count(len(b.parameters), "number"), code(titled(b.name, b.parameterNames()))))
	case r.sketch:
		return m.template.sketch, true
	default:
		return r.instantiate(m.template, values, span)
	}
	return meaning{}, false
}

func titled(name string, arguments []string) string {
	return name + "(" + strings.Join(arguments, ", ") + ")"
}

func (r *resolver) instantiate(t *template, values []int64, span Span) (meaning, bool) {
	numerals := make([]string, len(values))
	for i, value := range values {
		numerals[i] = strconv.FormatInt(value, 10)
	}
	l, key := r.linker, instanceKey{t, titled(t.block.name, numerals)}
	in := l.instances[key]
	if earlier := l.old.instances[key]; in == nil && earlier != nil && !earlier.volatile {
		in = earlier
		l.adopt(in)
	}
	if in == nil {
		if !r.charge(t.block.written, span) {
			return meaning{}, false
		}
		r.cost.add(t.block.written.times(-1)) // it is the instance's, whoever names that first
		inner := resolver{result: &result{cost: t.block.written}, linker: l, block: t.block, instanceOf: t, title: key.title}
		inner.variables = slices.Clone(t.block.parameters)
		for i, value := range values {
			inner.variables[i].value = value
		}
		inner.declaration()
		in = &instance{key, inner.finish()}
		l.keep(in)
	}
	r.uses = append(r.uses, use{in, span})
	r.broken, r.volatile = r.broken || in.broken, r.volatile || in.volatile
	return in.meaning, !in.broken
}

func (l *linker) keep(in *instance) {
	if l.instances == nil {
		l.instances = map[instanceKey]*instance{}
	}
	l.instances[in.instanceKey], l.kept = in, append(l.kept, in)
}

// adopt takes over an instance of an earlier reading.
func (l *linker) adopt(in *instance) {
	if l.instances[in.instanceKey] == nil {
		l.reuse(in.result)
		l.keep(in)
	}
}

// reuse counts what an earlier result has written out, as if that were done again.
func (l *linker) reuse(r *result) {
	for _, u := range r.uses {
		l.adopt(u.instance)
	}
	l.expanded.add(r.cost)
}

// reportInstances adds the messages of some instances, and of those that they use, which the file
// names at a span. A message stands at its token, or at that span if the token is in another file.
func (l *linker) reportInstances(uses []use, at func(use) Span) {
	for _, u := range uses {
		if l.reported[u.instance] {
			continue
		}
		l.reported[u.instance] = true
		for _, d := range u.diagnostics {
			key := instanceMessage{u.of, message{d.Code, d.Span}}
			if l.told[key] {
				continue
			}
			l.told[key] = true
			home := l.file.declarationOf(u.of)
			if d = d.placed(home.File, home.item.start); home.File == l.file {
				l.add(d.withNote(Location{l.file, at(u)}, "used here"))
			} else if d.Severity == Error {
				l.add(errorAt(d.Code, at(u), "%s", d.Message).withNote(Location{home.File, d.Span}, d.Message))
			}
		}
		l.reportInstances(u.uses, func(use) Span { return at(u) })
	}
}

type instanceMessage struct {
	of *template
	message
}

func (f *File) declarationOf(t *template) *Declaration {
	for _, g := range f.Files() {
		if d := g.scope[t.block.name]; d != nil && d.item != nil && d.item.template == t {
			return d
		}
	}
	panic("a template outlived its declaration")
}

// instance returns the declaration that d is with the values of an instance.
func (d *Declaration) instance(in *instance) *Declaration {
	it, out := *d.item, *d
	it.result, out.item, out.Parameters, out.title = in.result, &it, nil, in.title
	out.fill()
	return &out
}

// Title returns the name of d with its parameters, or with their values if it is an instance: "Table(5)".
func (d *Declaration) Title() string {
	switch {
	case d.title != "":
		return d.title
	case d.Parameters != nil:
		return titled(d.Name, d.Parameters)
	}
	return d.Name
}

// Instances returns the instances of d that f uses, directly or not, and that have no error.
func (f *File) Instances(d *Declaration) (all []*Declaration) {
	for _, in := range f.kept {
		if d.item != nil && in.of == d.item.template && !in.broken {
			all = append(all, d.instance(in))
		}
	}
	return all
}

// InstanceAt returns the instance of d that is named at an offset, or else in the statement there,
// or else the first that f uses; nil if there is none. A declaration without parameters is its own instance.
func (f *File) InstanceAt(d *Declaration, offset int) *Declaration {
	if d.Parameters == nil {
		return d
	}
	var best *instance
	for it, s := range f.statements(Span{offset, offset}) {
		for _, u := range it.uses {
			here := u.span.Start <= offset-it.start && offset-it.start <= u.span.End
			switch {
			case u.of != d.item.template || u.broken || u.span.Start < s.Start || u.span.End > s.End():
			case here:
				return d.instance(u.instance)
			case best == nil:
				best = u.instance
			}
		}
	}
	if i := slices.IndexFunc(f.kept, func(in *instance) bool { return in.of == d.item.template && !in.broken }); best == nil && i >= 0 {
		best = f.kept[i]
	}
	if best == nil {
		return nil
	}
	return d.instance(best)
}

// Expand returns the declaration of f that a text names, as in "Pool" or "Table(2 * Seats)".
// An error in an instance is returned; one in the file shows in Broken.
func (f *File) Expand(text string) (*Declaration, error) {
	if d := f.scope[text]; d != nil && d.Parameters == nil {
		return d, nil
	}
	if f.net != nil {
		return nil, fmt.Errorf("the net is called %s", called(f.Declarations[0].Name))
	}
	const prefix, nameToken = "lang _ = ", 3
	items := cut(prefix+text, &File{}, size{})
	s := items[0].statement(0)
	var o *grammar.Operand
	if len(items) == 1 && s.Fault == 0 && len(s.Lang.Value.Terms) == 1 {
		o = onlyOperand(&s.Lang.Value.Terms[0])
	}
	if o == nil || o.Ref == nil {
		return nil, fmt.Errorf("%s is neither a name nor one with numbers, as in `Table(5)`", code(text))
	}
	l := newLinker(f, f)
	r := resolver{result: &result{}, linker: l, block: &block{}, s: s}
	d, want := f.scope[r.name(nameToken)], Language
	if d != nil && d.Broken {
		return d, nil
	} else if d != nil {
		want = d.Kind
	}
	r.refer(nameToken, o.Ref.Arguments, want)
	results := []*result{r.result}
	for _, in := range l.kept {
		results = append(results, in.result)
	}
	for _, result := range results {
		if i := slices.IndexFunc(result.diagnostics, func(d Diagnostic) bool { return d.Severity == Error }); i >= 0 {
			return nil, errors.New(result.diagnostics[i].Message)
		}
	}
	switch {
	case r.broken:
		return nil, fmt.Errorf("%s uses a name that has an error", code(text))
	case r.uses == nil:
		return d, nil
	}
	return d.instance(r.uses[0].instance), nil
}
