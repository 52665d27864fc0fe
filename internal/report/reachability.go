package report

import "vass/checker"

// AsReachability rewords the answer about a .spec file. Its target is a union, so the checker is
// asked whether no word reaches it.
func (r Result) AsReachability() Result {
	r.Query.Question = checker.Reachable
	switch r.Answer.Verdict {
	case checker.Yes:
		r.Answer.Verdict = checker.No
	case checker.No:
		r.Answer.Verdict, r.Answer.Reason = checker.Yes, "a run ends in the target"
	}
	return r
}
