package syntax

// A Layout says where the parts of a machine or transducer are written, by their indices.
// A state stands where it is first named. All that a statement is written out to has its place,
// and what is inherited from another file has that of the name after `extends`.
type Layout struct {
	States, Counters, Initial, Final, Transitions []Span
}

// Layout returns the places in d.File of the parts of d. It is empty for an imported net,
// a composition, a broken declaration and one with parameters.
func (d *Declaration) Layout() Layout {
	if !d.written() || d.Broken || d.Parameters != nil {
		return Layout{}
	}
	it, p := d.item, d.item.parts
	var inherited Layout
	if base := d.base(); base != nil && base.File == d.File {
		if base.Parameters != nil {
			base = base.instance(it.uses[0].instance)
		}
		inherited = base.Layout()
	}
	names := func(t *table, inherited []Span) (spans []Span) {
		for _, span := range t.spans {
			spans = append(spans, span.shift(it.start))
		}
		copy(spans, inherited)
		return spans
	}
	statements := func(lines []int32, inherited []Span) (spans []Span) {
		for i, line := range lines {
			switch s := it.statement(int(line)); {
			case line > 0:
				spans = append(spans, Span{s.Start, s.End()}.shift(it.start))
			case i < len(inherited):
				spans = append(spans, inherited[i])
			default:
				spans = append(spans, s.span(it.baseToken()).shift(it.start))
			}
		}
		return spans
	}
	states := names(&p.states, inherited.States)
	if d.Machine != nil && len(d.Machine.States) > len(states) { // the one that only keeps letters
		states = append(states, it.statement(0).span(it.baseToken()).shift(it.start))
	}
	return Layout{states, names(&p.counters, inherited.Counters),
		statements(p.initial, inherited.Initial), statements(p.final, inherited.Final), statements(p.transitions, inherited.Transitions)}
}

// Members returns the indices of the counters or states of d that are called so: one, or those of a family.
func (d *Declaration) Members(kind Kind, name string) []int {
	if d.item == nil || d.item.parts == nil || d.Parameters != nil {
		return nil
	}
	holders := d.item.parts.holders(kind, spelling{stem: name, full: name})
	if len(holders) != 1 || holders[0].stateOf != nil && d.Machine == nil {
		return nil
	}
	t := holders[0].of.table(kind)
	if i, ok := t.find(name); ok {
		return holders[0].lift(kind, []int{i}, d.Machine)
	}
	return holders[0].lift(kind, t.families[name].members, d.Machine)
}
