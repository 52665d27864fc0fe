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

// A monitorSearch looks for a monitor beside the procedures for the verdict, since one that it finds
// is a proof. Until the languages are known to be separable it holds back, and leaves them most of the time.
type monitorSearch struct {
	question  monitor.Question
	separable chan struct{} // closed when that is known
	proved    chan struct{} // closed when there is a monitor, though a shorter one is sought
	done      chan struct{} // closed when there is a result
	result    *monitor.Separator
	err       error
}

// seekMonitor starts a search, which lasts as long as ctx. An early one does not wait for the verdict.
func seekMonitor(ctx context.Context, q monitor.Question, early bool) *monitorSearch {
	s := &monitorSearch{question: q, separable: make(chan struct{}), proved: make(chan struct{}), done: make(chan struct{})}
	wait := func(delay time.Duration) error {
		var elapsed <-chan time.Time
		if early {
			elapsed = time.After(delay)
		}
		select {
		case <-ctx.Done():
		case <-s.separable:
		case <-elapsed:
		}
		return context.Cause(ctx)
	}
	go func() {
		defer close(s.done)
		if s.err = wait(tuning.MonitorHeadStart); s.err == nil {
			s.result, s.err = budget.Guard(ctx, func(ctx context.Context) (*monitor.Separator, error) {
				return monitor.Find(ctx, q, monitor.Hooks{
					Pause:  func(effort int) error { return wait(tuning.MonitorPause * time.Duration(effort)) },
					Proved: func() { close(s.proved) },
				})
			})
		}
	}()
	return s
}

// verdict is the attempt at a verdict that waits for a monitor.
func (s *monitorSearch) verdict(ctx context.Context) (separability.Verdict, error) {
	select {
	case <-ctx.Done():
		return separability.Verdict{}, context.Cause(ctx)
	case <-s.proved:
	case <-s.done:
		if _, spent := budget.Spent(s.err); spent {
			return separability.Verdict{}, budget.ErrGaveUp // its limits say nothing about the verdict
		} else if s.err != nil {
			return separability.Verdict{}, s.err
		}
	}
	return separability.Verdict{Separable: true, Method: wording.ByMonitor, Reason: wording.MonitorExists, Steps: []Step{{Text: wording.MonitorSuffices}}}, nil
}

// addTo adds a monitor to the answer that two languages are separable, and its automaton if that is small.
func (s *monitorSearch) addTo(a *Answer, v separability.Verdict) error {
	close(s.separable)
	if <-s.done; s.err != nil {
		return s.err
	}
	fact := wording.Monitored{Accepted: s.question.Names[0], Rejected: s.question.Names[1], Summary: s.result.Monitor.Summary, Automaton: s.result.Summary}
	if s.result.Monitor.AcceptsRight {
		fact.Accepted, fact.Rejected = fact.Rejected, fact.Accepted
	}
	// The procedure may have told them apart in another way, which its steps still give.
	if a.Steps = append(a.Steps, Step{Text: fact.Checked()}); v.Name == nil {
		a.Reason = fact.String()
	}
	if a.Evidence.Monitor = &s.result.Monitor; s.result.DFA != nil {
		a.Evidence.Separator = &Separator{DFA: *s.result.DFA, Regex: s.result.Regex, Summary: s.result.Summary}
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
