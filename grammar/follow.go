package grammar

// An Expectation is what may come next in a statement, in the order of the grammar.
type Expectation struct {
	Roles    []Role
	Literals []string
	End      bool // whether the statement may end here
}

// Expect returns what may follow the first n tokens; nothing, if they hold a fault.
// The zero Tree tells how a statement may start.
func (t *Tree) Expect(n int) Expectation {
	if n > len(t.marks) {
		return Expectation{}
	}
	w := follow(t.shape, n)
	next := Expectation{End: w.whole && n > 0}
	for _, leaf := range w.tried {
		if leaf.operator == isLiteral {
			next.Literals = addOnce(next.Literals, leaf.symbol.String())
		} else {
			next.Roles = addOnce(next.Roles, leaf.role)
		}
	}
	return next
}

// A mark says what took a token: a terminal or a literal, in which rule.
type mark struct {
	role Role
	rule uint8
}

// A walk follows the rules along the first tokens of a shape, by the choices that participle makes:
// the first alternative that takes a token is the only one.
type walk struct {
	shape string
	limit int     // the number of tokens to take
	marks []mark  // of those taken
	tried []*node // the literals and terminals that could have taken the next
	whole bool    // whether those taken make a statement
}

func follow(shape string, limit int) *walk {
	w := &walk{shape: shape, limit: limit, marks: make([]mark, 0, limit)}
	statement := language().rules[0]
	w.whole = w.match(statement.body, statement)
	return w
}

// match takes the tokens of a node in a rule, and reports whether they are complete.
func (w *walk) match(n *node, in *rule) bool {
	start := len(w.marks)
	switch n.operator {
	case isLiteral, isTerminal:
		return w.take(n, in)
	case isCall:
		return w.match(n.rule.body, n.rule)
	case isSequence:
		for _, inner := range n.nodes {
			if !w.match(inner, in) {
				return false
			}
		}
		return true
	case isChoice:
		for _, inner := range n.nodes {
			if ok := w.match(inner, in); ok || len(w.marks) > start {
				return ok
			}
		}
		return false
	case '?':
		return w.match(n.nodes[0], in) || len(w.marks) == start
	case '!':
		return w.match(n.nodes[0], in) && len(w.marks) > start
	}
	end := start
	for w.match(n.nodes[0], in) {
		end = len(w.marks)
	}
	return len(w.marks) == end && (n.operator == '*' || end > start)
}

func (w *walk) take(leaf *node, in *rule) bool {
	at := len(w.marks)
	if at == w.limit {
		w.tried = append(w.tried, leaf)
		return false
	}
	p := place{this: Symbol(w.shape[at]), first: at == 0}
	if at+1 < len(w.shape) {
		p.next = Symbol(w.shape[at+1])
	}
	if !leaf.takes(p) {
		return false
	}
	w.marks = append(w.marks, mark{leaf.role, in.index})
	return true
}
