package tooltip

import (
	"fmt"
	"strings"
)

// An Entry explains a keyword, an operator or a function of the language.
type Entry struct {
	Word       string
	Parameters []string // of a function; what may be left out stands in brackets
	Meaning    string
}

// Lookup returns the entry for a word.
func Lookup(word string) (Entry, bool) {
	for _, e := range glossary {
		if e.Word == word {
			return e, true
		}
	}
	return Entry{}, false
}

// Usage returns the word, with its parameters if it has any.
func (e Entry) Usage() string {
	if len(e.Parameters) == 0 {
		return e.Word
	}
	return fmt.Sprintf("%s(%s)", e.Word, strings.Join(e.Parameters, ", "))
}

// Card returns e for a hover.
func (e Entry) Card() *Card {
	c := &Card{title: strong(code(e.Usage()))}
	c.paragraph(say("%s", e.Meaning))
	return c
}

var glossary = []Entry{
	{"separable", []string{"K", "L"}, "Is there a regular language that contains all of K and none of L? Then a finite automaton tells them apart."},
	{"separates", []string{"R", "K", "L"}, "Does the regular language R contain all of K and none of L?"},
	{"disjoint", []string{"K", "L"}, "Do K and L have no word in common?"},
	{"empty", []string{"K"}, "Has K no word at all?"},
	{"included", []string{"K", "R"}, "Does the regular language R contain all of K?"},
	{"accepts", []string{"K", "word"}, "Is the word in K? It may have powers, as in a^3 (b c)^1000."},
	{"reachable", []string{"M", "target"}, "Does some run of M end in the target, such as q with x + y >= 2 or deadlock? Counters that it does not mention may hold anything."},
	{"bounded", []string{"M", "[sum]"}, "Do the counters of M stay below some bound in all runs? With a counter or a sum as second argument, it finds the exact bound of that."},
	{"always", []string{"M", "condition"}, "Does the condition hold in every configuration that M can reach? If not, the answer is a run."},
	{"detectable", []string{"K", "fault [seeing letters]"}, "Can a finite monitor tell the words of K with one of the faults from those with none? It sees the letters after seeing, or else all but the faults."},
	{"unbounded", []string{"K", "letter"}, "Has K, for every k, a word with at least k of each of the letters listed?"},

	{"reverse", []string{"K"}, "The words of K, read backwards."},
	{"perm", []string{"K"}, "The words of K with their letters in any order: its commutative closure."},
	{"hide", []string{"K", "letter"}, "K with the letters listed made silent."},
	{"observe", []string{"K", "letter"}, "K with all but the letters listed made silent."},
	{"rename", []string{"K", "a -> b"}, "K with some letters renamed, all at once. The others stay."},
	{"traces", []string{"M"}, "The words of all runs of M, wherever they end."},
	{"reaching", []string{"M", "target"}, "The words of the runs of M that end in the target, such as q with x >= 2."},
	{"image", []string{"T", "K"}, "All that the transducer T can emit while it reads a word of K."},
	{"preimage", []string{"T", "K"}, "The words on which the transducer T can emit a word of K."},
	{"dyck", []string{"n"}, "The walks in n dimensions that never fall below 0 and return to the origin. a1 steps up in the first dimension, a1' down."},
	{"orthant", []string{"n"}, "The walks in n dimensions that never fall below 0. a1 steps up in the first dimension, a1' down."},
	{"balanced", []string{"n"}, "The walks in n dimensions that return to the origin. a1 steps up in the first dimension, a1' down."},
	{"||", nil, "Side by side: letters of both are read together, and the others interleave."},
	{"&", nil, "The words that are in both languages."},
	{"~", nil, "The words outside a regular language, over the letters that the query mentions."},

	{"at", []string{"state"}, "Holds where the machine, or one of its parts, is in that state."},
	{"enabled", []string{"letter"}, "Holds where a transition that reads the letter can fire."},
	{"sum", []string{"family"}, "The sum of all the counters of a family, such as fork[0..4]."},
	{"deadlock", nil, "Holds where no transition can fire."},
	{"and", nil, "Holds where both conditions do. A comma means the same."},
	{"or", nil, "Holds where at least one of two conditions does."},
	{"seeing", nil, "The letters that the monitor sees: those that are logged."},

	{"vass", nil, "A machine with states, and counters that never fall below 0. It accepts with its counters at 0, unless final says otherwise."},
	{"cover", nil, "A machine that accepts whatever its counters hold, unless final says otherwise."},
	{"integer", nil, "A machine whose counters may fall below 0."},
	{"extends", nil, "Starts from the counters and transitions of another machine. Own initial or final lines replace its."},
	{"for", nil, "Repeats statements of a machine, or queries, for each number of a range."},
	{"in", nil, "After a counter, its range: a transition that would leave it cannot fire. Before states, a loop on each. In a for, the range of its variable."},
	{"mod", nil, "The counter holds 0 up to one less than this number, and wraps around."},
	{"transducer", nil, "A finite automaton that reads one word and emits another. Apply it with image or preimage."},
	{"lang", nil, "Names a language, such as /a* b/ or K & L."},
	{"const", nil, "Names a number."},
	{"import", nil, "Brings in the declarations of another .vass file, or with from a Petri net in a .pnml, .spec, .net or .lola file."},
	{"from", nil, "The .pnml, .spec, .net or .lola file that holds the Petri net. Its path is relative to this file."},
	{"ignoring", nil, "Reads a net without its time or its priorities. It may then have more runs, and each answer says so."},
	{"time", nil, "The delays and rates of a timed or stochastic net."},
	{"priorities", nil, "Which of two enabled transitions of a net must fire first."},
	{"sink", nil, "A workflow net ends with one token, on its only place that nothing takes from."},
	{"assert", nil, "Claims that the answer is yes, or with not that it is no. A wrong claim is an error."},
	{"not", nil, "After assert, claims that the answer is no. In a condition, the opposite."},
	{"check", nil, "Asks without claiming anything: neither answer is an error."},
	{"counters", nil, "Declares the counters. Vectors such as (1, -2) follow their order."},
	{"initial", nil, "Where runs start. Counters that it does not mention are 0. Several such lines give a choice."},
	{"final", nil, "Where runs are accepted. Several such lines give a choice."},
	{"with", nil, "The values of counters: x = 1 is exact, and x >= 1 allows any value from 1 on."},
	{"on", nil, "The letter that the transition reads. Without one, it is silent."},
	{"when", nil, "What the counters must hold for the transition to fire: at least some value, or for a finite counter any comparison."},
	{"do", nil, "The effect of the transition: x += 1, y -= 2, the vector (1, -2), or for a finite counter x := 0."},
	{"emit", nil, "The letters that the transition writes."},
	{"eps", nil, "The empty word."},
}
