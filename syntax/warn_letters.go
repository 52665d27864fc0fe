package syntax

import (
	"fmt"
	"slices"
	"strings"

	"vass/internal/english"
	"vass/syntax/internal/format"
)

// compareLetters warns about the letters that only one of two languages has, unless they cannot be
// slips: the other has no letters at all, or the language is built in.
func (r *resolver) compareLetters(k, l argument) {
	if r.broken || r.sketch || !r.afford(k.weight+l.weight) {
		return
	}
	sides := [2]argument{k, l}
	letters := [2][]string{k.language.Letters(), l.language.Letters()}
	if len(letters[0]) == 0 || len(letters[1]) == 0 {
		return
	}
	only := [2][]string{without(letters[0], letters[1]), without(letters[1], letters[0])}
	told := map[string]bool{}
	for i, side := range sides {
		r.warnLetters(r.speltIn(side), func(letter string) bool { return contains(only[i], letter) }, letters[1-i], code(sides[1-i].text)+" has no letter", told)
	}
	for i, side := range sides {
		rest := slices.DeleteFunc(only[i], func(letter string) bool { return told[letter] })
		if len(rest) == 0 || side.open || slices.Contains(walkFunctions(), r.s.Literal(side.from)) && side.depth == 0 {
			continue
		}
		const shown = 4
		var names []string
		for _, letter := range rest[:min(len(rest), shown)] {
			names = append(names, called(letter))
		}
		if len(rest) > shown {
			names = append(names, fmt.Sprintf("%d more", len(rest)-shown))
		}
		noun := "letters"
		if len(rest) == 1 {
			noun = "letter"
		}
		r.report(warningAt(oneSidedLetter, r.s.spanOf(side.from, side.to), "%s has the %s %s, but %s does not", code(side.text), noun, english.Join(names, "and"), code(sides[1-i].text)))
	}
}

// findLetters warns about the letters written in arg that none of some languages has.
func (r *resolver) findLetters(arg argument, in ...argument) {
	var letters, names []string
	for _, l := range in {
		if r.broken || r.sketch || !r.afford(l.weight) {
			return
		}
		letters, names = append(letters, l.language.Letters()...), append(names, code(l.text))
	}
	slices.Sort(letters)
	lack := names[0] + " has no letter"
	if len(names) > 1 {
		lack = "neither " + english.Join(names, "nor") + " has the letter"
	}
	r.warnLetters(r.speltIn(arg), func(letter string) bool { return !contains(letters, letter) }, letters, lack, map[string]bool{})
}

// findListed warns about the letters of a list that are not among the sorted ones of a language.
func (r *resolver) findListed(listed []spelling, letters []string, indexed bool, language string) {
	lacks := func(letter string) bool {
		return !contains(letters, letter) && (!indexed || len(members(letters, letter)) == 0)
	}
	r.warnLetters(listed, lacks, letters, code(language)+" has no letter", map[string]bool{})
}

// findBarred warns about the letters under a `~` that look like slips for some sorted others:
// nothing else has them, so they bar nothing.
func (r *resolver) findBarred(others []string) {
	suspect := func(letter string) bool {
		return !contains(others, letter) && (len(members(others, letter)) > 0 || r.meant(letter, others) != nil)
	}
	r.warnLetters(r.barred, suspect, others, "nothing else here has the letter", map[string]bool{})
}

// speltIn returns the letters of the words and regular expressions in an argument.
func (r *resolver) speltIn(arg argument) []spelling {
	span := r.s.spanOf(arg.from, arg.to)
	return slices.DeleteFunc(slices.Clone(r.spelt), func(n spelling) bool { return n.span.Start < span.Start || n.span.End > span.End })
}

// warnLetters warns where each suspect letter is first spelt, and suggests one of others.
// It adds to told the letters that it has spoken of.
func (r *resolver) warnLetters(spelt []spelling, suspect func(string) bool, others []string, lack string, told map[string]bool) {
	count := 0
	for _, n := range spelt {
		letter := n.full
		if count == maxRepeats || told[letter] || !suspect(letter) {
			continue
		}
		told[letter], count = true, count+1
		d := warningAt(oneSidedLetter, n.span, "%s %s", lack, called(letter))
		if family := members(others, letter); len(family) > 0 {
			d.Message += ", only members such as " + called(family[0])
		}
		if n.indices > 0 || len(members(others, letter)) > 0 {
			r.report(d)
			continue
		}
		var meant []string
		for _, other := range r.meant(letter, others) {
			told[other], meant = true, append(meant, format.Name(other))
		}
		r.report(d.withGuess(strings.Join(meant, " ")))
	}
}

// meant returns the letters, of some sorted others, that an unknown one may stand for:
// its characters, if each is a letter, or else the nearest.
func (r *resolver) meant(letter string, others []string) []string {
	if characters := strings.Split(letter, ""); len(without(characters, others)) == 0 {
		return characters
	}
	if r.afford(len(others)) {
		if near := nearest(letter, others); near != "" {
			return []string{near}
		}
	}
	return nil
}

func contains(sorted []string, s string) bool {
	_, found := slices.BinarySearch(sorted, s)
	return found
}

// without returns the strings of a list that are not among some sorted others.
func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(s string) bool { return contains(others, s) })
}
