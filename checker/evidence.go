package checker

import (
	"context"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/separability"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// A ruling is a verdict on separability, with the monitor that proved it if one did.
type ruling struct {
	separability.Verdict
	separator *monitor.Separator
}

// byMonitor is the attempt at a verdict that looks for a plain monitor. It waits a moment, in which
// the procedures decide most small questions.
func byMonitor(ctx context.Context, q monitor.Question) (ruling, error) {
	wait := time.NewTimer(tuning.MonitorHeadStartMillis * time.Millisecond)
	defer wait.Stop()
	select {
	case <-ctx.Done():
		return ruling{}, context.Cause(ctx)
	case <-wait.C:
	}
	s, err := monitor.Quick(ctx, q)
	if _, spent := budget.Spent(err); spent {
		return ruling{}, budget.ErrGaveUp // its limits say nothing about the verdict
	} else if err != nil {
		return ruling{}, err
	}
	fact := monitored(q, s)
	steps := []Step{{Text: fact.Checked()}, {Text: fact.Suffices()}}
	return ruling{separability.Verdict{Separable: true, Method: wording.ByMonitor, Reason: fact.String(), Steps: steps}, s}, nil
}

func monitored(q monitor.Question, s *monitor.Separator) wording.Monitored {
	fact := wording.Monitored{Accepted: q.Names[0], Rejected: q.Names[1], Summary: s.Monitor.Summary, Automaton: s.Summary}
	if s.Monitor.AcceptsRight {
		fact.Accepted, fact.Rejected = fact.Rejected, fact.Accepted
	}
	return fact
}

// addMonitor adds a monitor to the answer that two languages are separable, and its automaton if that is small.
func addMonitor(ctx context.Context, a *Answer, q monitor.Question, r ruling) error {
	s := r.separator
	if s == nil {
		var err error
		if s, err = monitor.Find(ctx, q); err != nil {
			return err
		}
		// The procedure may have told them apart in another way, which its steps still give.
		fact := monitored(q, s)
		if a.Steps = append(a.Steps, Step{Text: fact.Checked()}); r.Name == nil {
			a.Reason = fact.String()
		}
	}
	if a.Evidence.Monitor = &s.Monitor; s.DFA != nil {
		a.Evidence.Separator = &Separator{DFA: *s.DFA, Regex: s.Regex, Summary: s.Summary}
	}
	return nil
}

// addBasics names the separator of a verdict in the paper's terms, if it has such a name and that is soon found.
func addBasics(ctx context.Context, a *Answer, v separability.Verdict) error {
	if v.Name == nil {
		return nil
	}
	named, err := v.Name(ctx)
	if _, spent := budget.Spent(err); spent {
		return nil
	} else if err == nil {
		a.Reason, a.Steps = named, append(a.Steps, Step{Text: wording.LeastParameters(named)})
	}
	return err
}
