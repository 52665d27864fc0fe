package search

import "vass/checker/internal/petri"

// farAway is the cost of what seems impossible.
const farAway = 1e12

// supplyCosts estimates how many firings it takes to put a token on each place, if no transition
// consumed anything. A transition costs 1, plus its dearest need, plus a share of its other needs:
// the shares 0 and 1 give the h_max and h_add of Bonet and Geffner.
func (s *Space) supplyCosts(share float64) []float64 {
	waiting := s.ByPlace(s.lacks)
	costs, missing := make([]float64, s.Places()), make([]int32, len(s.Transitions))
	for p, list := range waiting {
		costs[p] = farAway
		for _, t := range list {
			missing[t]++
		}
	}
	var pending queue // of places, as parents
	fire := func(t int32) {
		cost := s.firingCost(s.Transitions[t], costs, share)
		for _, a := range s.Transitions[t] {
			if a.Effect > 0 && cost < costs[a.Place] {
				costs[a.Place] = cost
				pending.push(move{cost, link{parent: int32(a.Place)}})
			}
		}
	}
	for t, count := range missing {
		if count == 0 {
			fire(int32(t))
		}
	}
	for len(pending) > 0 {
		p := pending.pop().parent
		for _, t := range waiting[p] {
			if missing[t]--; missing[t] == 0 {
				fire(t)
			}
		}
		waiting[p] = nil
	}
	return costs
}

func (s *Space) lacks(a petri.Arc) bool { return a.Takes() && s.Initial[a.Place] == 0 }

func (s *Space) firingCost(arcs []petri.Arc, costs []float64, share float64) float64 {
	dearest, sum := 0.0, 0.0
	for _, a := range arcs {
		if s.lacks(a) {
			dearest, sum = max(dearest, costs[a.Place]), sum+costs[a.Place]
		}
	}
	return min(1+dearest+share*(sum-dearest), farAway/2)
}
