package syntax

import "vass/grammar"

// checkBraces reports the machines and loops that are not closed, and the statements that lie in none.
func (l *linker) checkBraces() {
	items := l.file.items
	for i := 0; i < len(items); i++ {
		it := &items[i]
		s := it.statement(0)
		switch form := it.form(); {
		case (form == grammar.Opening || form == grammar.Looping) && !it.closed():
			holder := s.declaredKind().String()
			if form == grammar.Looping {
				holder = "loop"
			}
			rest := i + 1
			for rest < len(items) && (items[rest].form() == grammar.Top || form == grammar.Looping && items[rest].form() == grammar.Opening && items[rest].closed()) {
				rest++
			}
			if rest < len(items) && (items[rest].form() == grammar.Member || items[rest].form() == grammar.Closing) {
				for ; i+1 < rest; i++ {
					inner := items[i+1].statement(0)
					if form == grammar.Looping && inner.isQuery() {
						continue
					}
					l.add(errorAt(misplaced, inner.span(0).shift(items[i+1].start), "%s belongs outside the braces of a %s", code(inner.text(0)), holder))
				}
				i = rest
			} else if s.Fault == 0 {
				end := grammar.LineEnd(l.file.Text, it.end())
				l.add(errorAt(unclosed, s.span(len(s.Tokens)-1).shift(it.start), "this `{` has no closing `}`").
					withFix("Close it", Span{end, end}, grammar.LineBreak(l.file.Text)+"}"))
			}
		case form == grammar.Member && s.Fault == 0:
			l.add(outsideMachine(s).placed(l.file, it.start))
		case form == grammar.Closing:
			span := s.span(0).shift(it.start)
			l.add(errorAt(misplaced, span, "this `}` closes nothing").withFix("Remove it", span, ""))
		}
	}
}

func outsideMachine(s statement) Diagnostic {
	return errorAt(misplaced, s.span(0), "this line belongs between the braces of a machine, as in `vass M { … }`")
}
