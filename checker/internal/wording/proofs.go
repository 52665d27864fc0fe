package wording

import "fmt"

// Proved is what a proof has shown, with the question as the verifier knows it.
type Proved struct {
	Question string
	Yes      bool
	Bound    int64
	Attained bool
}

func (p Proved) String() string {
	yes, no := "", ""
	switch p.Question {
	case "reachable":
		yes, no = "a run ends in the target", "no run ends in the target"
	case "always":
		yes, no = "no run ends where the condition fails", "a run ends where the condition fails"
	case "empty":
		yes, no = "there is no accepting run", "there is an accepting run"
	case "accepts":
		yes, no = "an accepting run reads the word", "no accepting run reads the word"
	case "disjoint":
		yes, no = "no two accepting runs read the same word", "two accepting runs read the same word"
	case "included":
		yes, no = "no word lies outside the regular language", "a word lies outside the regular language"
	case "separates":
		yes = "the regular language holds every word of one language and none of the other"
		no = "the regular language misses a word that it must hold, or holds one that it must not"
	case "separable":
		yes = "a monitor with finite counters accepts every word of one language and none of the other"
		no = "for every automaton there is a word of each language that it cannot tell apart"
	case "bounded":
		yes, no = fmt.Sprintf("no run goes beyond a magnitude of %d", p.Bound), "runs go beyond every bound"
	case "unbounded":
		yes, no = "words contain the letters arbitrarily often", fmt.Sprintf("no word has more than %d of each of the letters", p.Bound)
	}
	if p.Yes {
		no = yes
	}
	if p.Attained {
		no += ", and that bound is attained"
	}
	return no
}
