package syntax

import (
	"slices"
	"sort"
	"strings"

	"vass/checker"
	"vass/grammar"
)

// A view is what hide, observe or rename does to letters.
type view struct {
	function string
	listed   []spelling
	to       []spelling // for each that is listed, if they are renamed
}

func (r *resolver) view(c *grammar.Call) view {
	if c.Renamed == nil {
		return view{function: c.View, listed: r.listed(c.Letters)}
	}
	v, first := view{function: "rename"}, map[string]Span{}
	for i := range c.Renamings {
		from, to := r.spellLetter(&c.Renamings[i].From), r.spellLetter(&c.Renamings[i].To)
		to.single = true
		v.listed, v.to = append(v.listed, from), append(v.to, to)
		if span, again := first[from.full]; again && !r.sketch {
			r.report(errorAt(duplicate, from.span, "%s is renamed twice", from.shown(r)).withNote(Location{Span: span}, "also renamed here"))
		}
		first[from.full] = from.span
	}
	return v
}

func (r *resolver) listed(refs []grammar.LetterRef) []spelling {
	listed := make([]spelling, len(refs))
	for i := range refs {
		listed[i] = r.spellLetter(&refs[i])
	}
	return listed
}

// members returns those of some sorted letters that are a name with an index.
func members(letters []string, name string) []string {
	prefix := name + "["
	letters = letters[sort.SearchStrings(letters, prefix):]
	return letters[:sort.Search(len(letters), func(i int) bool { return !strings.HasPrefix(letters[i], prefix) })]
}

// spreadOver returns the letters of a list, in which the name of a family among some sorted
// letters stands for its members.
func spreadOver(letters []string, listed []spelling) []string {
	spread, seen := []string{}, map[string]bool{}
	for _, n := range listed {
		family := members(letters, n.full)
		if len(family) == 0 || contains(letters, n.full) {
			spread = append(spread, n.full)
		}
		if len(family) > 0 && !seen[n.full] {
			spread, seen[n.full] = append(spread, family...), true
		}
	}
	return spread
}

// mayHaveFamilies reports whether e has a family of letters, or may get one from its query.
func (e expression) mayHaveFamilies() bool { return e.indexed || e.open }

// spread returns the letters of a list about a language.
func (e expression) spread(l *checker.Language, listed []spelling) []string {
	if !e.mayHaveFamilies() {
		return spreadOver(nil, listed)
	}
	return spreadOver(l.Letters(), listed)
}

// mapping returns what becomes of the letters that v changes, of some sorted ones; "" is silence.
// A member that is listed by itself does not go with its family.
func (v view) mapping(letters []string, indexed bool) map[string]string {
	to, seen := map[string]string{}, map[string]bool{}
	for i, n := range v.listed {
		if seen[n.full] {
			continue
		}
		seen[n.full] = true
		target := ""
		if v.to != nil {
			target = v.to[i].full
		}
		to[n.full] = target
		for _, member := range members(letters, n.full) {
			if _, given := to[member]; indexed && !given {
				to[member] = target
			}
		}
	}
	if v.function != "observe" {
		return to
	}
	hidden := map[string]string{}
	for _, letter := range letters {
		if _, kept := to[letter]; !kept {
			hidden[letter] = ""
		}
	}
	return hidden
}

// viewed resolves hide, observe or rename of a language.
func (r *resolver) viewed(c *grammar.Call) expression {
	inner := c.Viewed
	if inner == nil {
		inner = c.Renamed
	}
	arg, v := r.language(inner), r.view(c)
	if r.broken || arg.indexed && !r.charge(expansion{parts: arg.weight}, r.s.extent(inner)) {
		return expression{}
	}
	if !arg.open && !r.sketch && r.afford(arg.weight) {
		r.findListed(v.listed, arg.language.Letters(), arg.indexed, r.text(inner.Tokens()))
	}
	e := r.wrap(func(l *checker.Language) *checker.Language {
		switch {
		case v.function == "hide":
			return checker.Hide(l, arg.spread(l, v.listed)...)
		case v.function == "observe":
			return checker.Observe(l, arg.spread(l, v.listed)...)
		case arg.mayHaveFamilies():
			return checker.Rename(l, v.mapping(l.Letters(), true))
		}
		return checker.Rename(l, v.mapping(nil, false))
	}, arg)
	if e.recipe != nil {
		e.recipe.listed = slices.Concat(v.listed, v.to)
		e.indexed = e.indexed || slices.ContainsFunc(v.to, func(n spelling) bool { return n.indices > 0 })
	}
	return e
}
