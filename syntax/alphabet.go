package syntax

import (
	"maps"
	"slices"

	"vass/checker"
)

// `.` and `~` range over the letters that a query mentions, so a definition that uses them is
// another language in each query. Such an expression is open: it keeps the recipe of its language,
// and each query follows that again, with its own letters.

// A recipe makes a language of others.
type recipe struct {
	build      func(over *alphabet, args []*checker.Language) *checker.Language
	args       []expression
	listed     []spelling          // the letters that it names itself
	transducer *checker.Transducer // likewise
}

// An alphabet is the letters of a query, with the languages that have been built over them.
type alphabet struct {
	letters []string
	any     *checker.Language
	built   map[*recipe]*checker.Language
}

// noLetters stands in for the alphabet of an open expression until a query supplies one.
func noLetters() *alphabet { return &alphabet{any: checker.Union()} }

// opened is like apply, for an operation that depends on the alphabet.
func (r *resolver) opened(build func(*alphabet, []*checker.Language) *checker.Language, args ...expression) expression {
	e := r.cook(&recipe{build: build, args: args}, noLetters())
	e.open = true
	return e
}

// closeOver replaces the languages of the open ones among some expressions by those over all the
// letters that the expressions and a list mention.
func (r *resolver) closeOver(listed []spelling, all ...*expression) {
	if r.broken || r.sketch || !slices.ContainsFunc(all, func(e *expression) bool { return e.open }) {
		return
	}
	span := r.s.spanOf(1, len(r.s.Tokens))
	if !r.charge(expansion{parts: 1}, span) {
		return
	}
	g := gathering{letters: map[string]bool{}, own: r.letters, listed: slices.Clone(listed), seen: map[any]bool{}}
	for _, e := range all {
		g.visit(e)
	}
	named := slices.Sorted(maps.Keys(g.letters))
	mentioned := slices.Clone(named)
	for _, n := range g.listed {
		if n.single {
			g.letters[n.full] = true
		}
		mentioned = append(mentioned, n.full)
	}
	// A name in a list is a letter, unless it is only that of a family; whose members may be in lists alone.
	slices.Sort(mentioned)
	mentioned = slices.DeleteFunc(slices.Compact(slices.Clone(mentioned)), func(letter string) bool {
		_, known := g.letters[letter]
		return !known && len(members(mentioned, letter)) > 0
	})
	for _, letter := range spreadOver(mentioned, g.listed) {
		g.letters[letter] = true
	}
	delete(g.letters, "")
	g.cost.parts += len(g.letters)
	if !r.spend(g.cost, span) {
		return
	}
	r.findBarred(slices.DeleteFunc(named, func(letter string) bool { return !g.letters[letter] }))
	over := &alphabet{letters: slices.Sorted(maps.Keys(g.letters)), built: map[*recipe]*checker.Language{}}
	each := make([]*checker.Language, len(over.letters))
	for i, letter := range over.letters {
		each[i] = checker.Letter(letter)
	}
	over.any = checker.Union(each...)
	for _, e := range all {
		e.language = over.language(e)
	}
}

func (over *alphabet) language(e *expression) *checker.Language {
	if !e.open {
		return e.language
	}
	if over.built[e.recipe] == nil {
		args := make([]*checker.Language, len(e.recipe.args))
		for i := range args {
			args[i] = over.language(&e.recipe.args[i])
		}
		over.built[e.recipe] = e.recipe.build(over, args)
	}
	return over.built[e.recipe]
}

// A gathering collects the letters that some expressions mention, also those that they hide.
type gathering struct {
	letters map[string]bool              // false for one that only the block's own regular expressions have
	own     map[string]*checker.Language // the letters of those
	listed  []spelling                   // which may name families
	seen    map[any]bool
	cost    expansion
}

func (g *gathering) visit(e *expression) {
	var key any = e.recipe
	if e.recipe == nil {
		key = e.language
	}
	if g.seen[key] || g.cost.tokens > maxExpandedTokens {
		return
	}
	g.seen[key] = true
	if g.cost.tokens++; e.open {
		g.cost.parts++
	}
	if e.madeOf != nil {
		g.visit(&expression{recipe: e.madeOf})
	}
	if e.recipe == nil {
		if letters := e.language.Letters(); len(letters) != 1 || g.own[letters[0]] != e.language {
			g.add(letters...)
		} else if !g.letters[letters[0]] {
			g.letters[letters[0]] = false
		}
		return
	}
	g.listed, g.cost.tokens = append(g.listed, e.recipe.listed...), g.cost.tokens+len(e.recipe.listed)
	if t := e.recipe.transducer; t != nil && !g.seen[t] {
		g.seen[t] = true
		for _, rule := range t.Rules {
			g.add(rule.Letter)
			g.add(rule.Emit...)
		}
	}
	for i := range e.recipe.args {
		g.visit(&e.recipe.args[i])
	}
}

func (g *gathering) add(letters ...string) {
	for _, letter := range letters {
		g.letters[letter] = true
	}
	g.cost.tokens += len(letters)
}
