package lang

import (
	"context"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// tidy returns a machine with the language of m and as little waste as can be found in about
// linear time. Each pass is made once forwards and once backwards.
func tidy(ctx context.Context, m *model.Machine) (*model.Machine, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if size(m) > 2*tuning.MachineSize {
		return nil, errTooLarge()
	}
	s, labels := nfaOf(m)
	passes := []func(){s.trim, s.contract, s.merge}
	if len(m.Counters) == 0 {
		passes = []func(){s.trim, s.contract, s.skipSilence, s.trim, s.merge}
	}
	for _, pass := range passes {
		for range 2 {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			pass()
			s.flip()
		}
	}
	if m = s.machine(labels, m.Counters); size(m) > tuning.MachineSize {
		return nil, errTooLarge()
	}
	return m, nil
}

// trim removes the states that no initial one leads to.
func (s *nfa) trim() {
	out, _ := s.outgoing()
	block := slices.Repeat([]int{dropped}, len(s.names))
	var pending []int
	visit := func(state int) {
		if block[state] == dropped {
			block[state], pending = state, append(pending, state)
		}
	}
	for _, k := range s.initial {
		visit(k.state)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, e := range out[pending[0]] {
			visit(e.to)
		}
	}
	s.quotient(block)
}

// contract merges a state that can do nothing but follow one idle edge into the end of that edge.
// The nfa is trimmed, so such edges form no cycle.
func (s *nfa) contract() {
	out, finals := s.outgoing()
	block := make([]int, len(s.names))
	for state, edges := range out {
		block[state] = state
		if len(edges) == 1 && edges[0].label == 0 && len(finals[state]) == 0 {
			block[state] = edges[0].to
		}
	}
	for state := range block {
		end := state
		for block[end] != end {
			end = block[end]
		}
		for state != end {
			state, block[state] = block[state], end
		}
	}
	s.quotient(block)
}

// skipSilence gives each state the edges of those that its idle edges lead to, in their place,
// unless that would make the nfa several times as large.
func (s *nfa) skipSilence() {
	out, finals := s.outgoing()
	room := tuning.SkippingGrowth*len(s.edges) + len(s.names) + tuning.SkippingSlack
	var edges []edge
	var final []endpoint
	visitor := slices.Repeat([]int{dropped}, len(s.names))
	for state := range s.names {
		visitor[state] = state
		for pending := []int{state}; len(pending) > 0; pending = pending[1:] {
			if room -= len(out[pending[0]]); room < 0 {
				return
			}
			for _, label := range finals[pending[0]] {
				final = append(final, endpoint{state, label})
			}
			for _, e := range out[pending[0]] {
				if e.label != 0 {
					edges = append(edges, edge{state, e.label, e.to})
				} else if visitor[e.to] != state {
					visitor[e.to], pending = state, append(pending, e.to)
				}
			}
		}
	}
	s.edges, s.final = edges, final
}
