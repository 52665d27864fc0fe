package member

import (
	"math/big"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A cut says how the powers of a word become stages and groups.
type cut struct {
	short  int64 // the length up to which a body is written out, and its rounds make a stage
	peeled int64 // how many rounds at each end of such a power go letter by letter
	loose  int64 // how many rounds at each end of any other stay out of its group
	period int64 // how many of its rounds make one of the group
	level  bool  // whether a group must leave the counters as they are
}

// cuts range from the smallest outlines to those that leave a run most freedom.
var cuts = []cut{
	{8, 0, 0, 1, false}, {8, 1, 0, 1, false}, {8, 3, 0, 1, false}, {32, 0, 0, 1, false}, {32, 1, 0, 1, false},
	{8, 1, 1, 1, false}, {8, 0, 1, 1, true}, {8, 0, 1, 2, true}, {8, 0, 2, 3, true}, {8, 0, 3, 7, true},
}

// A stage is a stretch of a word: one letter, or some rounds of a short body. Silent transitions
// fire only among rounds, so around each letter there is a stage with an empty body.
type stage struct {
	letters []string
	rounds  *big.Int // nil for one letter
}

// A group is the stages from first up to before end, read some times along one and the same path.
type group struct {
	first, end int
	times      num.Int
}

// An outline is a word as stages and groups. Inner groups come before those that hold them.
type outline struct {
	stages []stage
	groups []group
	cut
}

// outlineOf returns the outline of word, or nil if that is too large.
func outlineOf(word model.Word, c cut) *outline {
	o := &outline{cut: c}
	o.silence()
	o.word(term.Simplify(word))
	if o.silence(); len(o.stages) > tuning.PlanStages {
		return nil
	}
	return o
}

func (o *outline) silence() { o.stages = append(o.stages, stage{rounds: new(big.Int)}) }

func (o *outline) word(word model.Word) {
	for _, f := range word {
		switch {
		case len(o.stages) > tuning.PlanStages:
			return
		case f.Times == nil:
			o.silence()
			o.stages = append(o.stages, stage{letters: []string{f.Atom}})
		case f.Body.Len().Cmp(big.NewInt(o.short)) <= 0:
			o.shortPower(slices.Collect(f.Body.All()), num.OfBig(f.Times))
		default:
			o.longPower(f.Body, num.OfBig(f.Times))
		}
	}
}

// rounds adds a few rounds of a body one by one.
func (o *outline) rounds(body model.Word, few num.Int) {
	for count, _ := few.Int64(); count > 0; count-- {
		o.word(body)
	}
}

// shortPower makes a stage of the rounds of a short body. A run has least room at their ends,
// where single letters show what each transition needs.
func (o *outline) shortPower(letters []string, times num.Int) {
	ends := num.Min(num.Of(o.peeled), times.Div(num.Of(2)))
	o.rounds(term.Of(letters...), ends)
	o.stages = append(o.stages, stage{letters, times.Sub(ends).Sub(ends).Big()})
	o.rounds(term.Of(letters...), ends)
}

// longPower makes a group of the rounds of a long body.
func (o *outline) longPower(body model.Word, times num.Int) {
	ends, period := num.Min(num.Of(o.loose), times.Div(num.Of(2))), num.Of(o.period)
	alike := times.Sub(ends).Sub(ends).Div(period)
	o.rounds(body, ends)
	if alike.Sign() > 0 {
		first := len(o.stages)
		o.rounds(body, period)
		o.groups = append(o.groups, group{first, len(o.stages), alike})
	}
	o.rounds(body, times.Sub(ends).Sub(alike.Mul(period)))
}

// sameAs reports whether two outlines of one word seem to give the same flow.
func (o *outline) sameAs(p *outline) bool {
	return len(o.stages) == len(p.stages) && len(o.groups) == len(p.groups) && (o.level == p.level || len(o.groups) == 0)
}
