package netfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
)

// A specReader reads the format of the tool mist:
//
//	file   = "vars" {name} "rules" {rule} "init" [conjunction] "target" conjunction {conjunction}
//	         ["invariants" {conjunction}]
//	rule   = ["true" | guard {"," guard}] "->" [update {"," update}] ";"
//	guard  = name ">=" number
//	update = name "'" "=" name {("+" | "-") number}
type specReader struct {
	specScanner
	m      *checker.Machine
	places map[string]int
	recent int // the place that was named last

	entries     arena[checker.Entry]
	constraints arena[checker.Constraint]
	vector      checker.Vector // scratch space
	bounds      []bound        // scratch space
	least       []checker.Constraint
	updatedBy   []int // for each place, the number of the last rule that updates it
	expanded    int   // the constraints made for intervals
}

func readSpec(s *source) {
	r := &specReader{specScanner: specScanner{source: s}, m: s.net.Machine}
	r.next()
	r.variables()
	r.rules()
	r.initial()
	r.targets()
}

func (r *specReader) variables() {
	if r.token != nameToken || r.text() != "vars" {
		r.unexpected(`"vars"`)
	}
	r.next()
	// A place may be called rules too, so the list ends at the last such word.
	count, ahead := -1, r.specScanner
	for n := 0; ahead.token == nameToken && n <= maxPlaces; n++ {
		if ahead.atKeyword("rules") {
			count = n
		}
		ahead.next()
		ahead.skip(',')
		if count < 0 {
			r.room(ahead.start, n, maxPlaces, "places")
		}
	}
	if count < 0 {
		ahead.unexpected(`the name of a place, or "rules"`)
	}
	r.heed(count * (counterSize + nodeSize))
	r.places, r.updatedBy = make(map[string]int, count), make([]int, count)
	r.m.Counters, r.net.Places = make([]checker.Counter, count), make([]Node, count)
	for i := range count {
		name := r.text()
		if r.places[name] = i; len(r.places) <= i {
			r.failf(r.start, "the place %s is declared twice", quote(name))
		}
		r.m.Counters[i].Name, r.net.Places[i] = name, Node{ID: name, At: r.start}
		r.next()
		r.skip(',')
	}
	r.next()
}

// place reads the name of a place.
func (r *specReader) place() int {
	if r.token != nameToken {
		r.unexpected("the name of a place")
	}
	// Long markings tend to name the places in their order, which saves a look-up.
	name, i := r.text(), r.recent+1
	if i >= len(r.m.Counters) || r.m.Counters[i].Name != name {
		var declared bool
		if i, declared = r.places[name]; !declared {
			r.failf(r.start, "the place %s is not declared under vars", quote(name))
		}
	}
	r.recent = i
	r.next()
	return i
}

func (r *specReader) rules() {
	rules := min(strings.Count(r.file.Text, ";"), maxTransitions)
	r.heed(rules * (transitionSize + nodeSize))
	ts := make([]checker.Transition, 0, rules)
	r.net.Transitions = make([]Node, 0, cap(ts))
	for !r.skipKeyword("init") {
		if r.token == endToken || r.atKeyword("target") {
			r.unexpected(`a rule, or "init"`)
		}
		r.room(r.start, len(ts), maxTransitions, "transitions")
		r.net.Transitions = append(r.net.Transitions, Node{At: r.start})
		guard := r.guards()
		r.expect(arrowToken, `"," or "->"`)
		ts = append(ts, checker.Transition{Guard: guard, Effect: r.updates(len(ts) + 1)})
		r.expect(';', `"," or ";"`)
	}
	var letters strings.Builder
	var buffer [24]byte
	letters.Grow(len(ts) * len(specLetter(len(ts))))
	for i := range ts {
		start := letters.Len()
		letters.Write(appendLetter(buffer[:0], i))
		ts[i].Letter = letters.String()[start:]
		r.net.Transitions[i].ID = ts[i].Letter
	}
	r.m.Transitions = ts
}

// specLetter returns the letter of the rule with index i.
func specLetter(i int) string { return string(appendLetter(nil, i)) }

func appendLetter(text []byte, i int) []byte {
	return strconv.AppendInt(append(text, 't'), int64(i+1), 10)
}

func (r *specReader) guards() checker.Vector {
	r.vector = r.vector[:0]
	if r.token == arrowToken {
		return nil
	}
	for _, b := range r.conjunction() {
		if b.most != unlimited {
			r.refuse(b.at, "zero test", "a guard that bounds "+quote(r.m.Counters[b.place].Name)+" from above")
		}
		if b.least > 0 {
			r.vector = append(r.vector, checker.Entry{Counter: b.place, Value: b.least})
		}
	}
	return r.entries.clone(r.vector)
}

func (r *specReader) updates(rule int) checker.Vector {
	r.vector = r.vector[:0]
	for more := r.token != ';'; more; more = r.skip(',') {
		at := r.start
		place := r.place()
		if r.updatedBy[place] == rule {
			r.failf(at, "the rule updates %s twice", quote(r.m.Counters[place].Name))
		}
		r.updatedBy[place] = rule
		r.expect('\'', "a prime (')")
		r.expect('=', `"="`)
		if change := r.change(at, place); change != 0 {
			r.vector = append(r.vector, checker.Entry{Counter: place, Value: change})
		}
	}
	slices.SortFunc(r.vector, byCounter)
	return r.entries.clone(r.vector)
}

func byCounter(a, b checker.Entry) int { return cmp.Compare(a.Counter, b.Counter) }

// change reads the sum on the right of an update, and returns what it adds to the place.
func (r *specReader) change(at, place int) (change int64) {
	name, kept := r.m.Counters[place].Name, false
	for sign := int64(1); ; {
		switch {
		case r.token != nameToken:
			change = r.sum(at, change, sign*r.number())
		case r.text() == name && sign > 0 && !kept:
			kept = true
			r.next()
		default:
			other := r.m.Counters[r.place()].Name
			r.refuse(at, "transfer", "an update of "+quote(name)+" by the tokens of "+quote(other))
		}
		if r.skip('+') {
			sign = 1
		} else if r.skip('-') {
			sign = -1
		} else {
			break
		}
	}
	if !kept {
		r.refuse(at, "reset", "an update that sets "+quote(name)+" to a constant")
	}
	return change
}
