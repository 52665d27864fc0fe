package search

import (
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
)

// omega stands for as many tokens as one likes.
const omega = math.MaxInt64

// Cover builds Karp and Miller's tree, without the nodes that an earlier one covers, and the nodes
// with the most ω first (after Valmari and Hansen). Its nodes cover every reachable marking.
//
// It decides coverability. Signed places count as ω and exact goals as lower bounds, so with those
// it gives up if the run that it finds is none.
func (s *Space) Cover(meter *budget.Meter) (petri.Verdict, error) {
	if slices.Contains(s.Initial, omega) {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	c := coverTree{game: s.newGame(), nodesAt: make([][]int32, s.Places())}
	c.omegas = true
	c.set(s.rootOfCover())
	for at := (link{parent: none}); ; {
		if at.parent == none || !c.covered() {
			id := c.add(at)
			if target := c.findTarget(covers); target != none {
				if path := c.run(id, s.Targets[target]); s.Wins(path) {
					return petri.Verdict{Found: true, Path: path}, nil
				}
				return petri.Verdict{}, budget.ErrGaveUp
			}
			c.expand(id)
		}
		if err := meter.Spend(c.done()); err != nil {
			return petri.Verdict{}, err
		}
		if len(c.pending) == 0 {
			return petri.Verdict{Size: len(c.nodes)}, nil
		}
		if at = c.pending.pop().link; !c.step(at) || c.bytes+moveBytes*len(c.pending) > maxBytes {
			return petri.Verdict{}, budget.ErrGaveUp
		}
	}
}

func (s *Space) rootOfCover() (root model.Vector) {
	for p, v := range s.Initial {
		if s.Signed[p] {
			v = omega
		}
		if v != 0 {
			root = append(root, model.Entry{Counter: p, Value: v})
		}
	}
	return root
}

func covers(target petri.Target, tokens []int64) bool {
	for _, g := range target {
		if tokens[g.Place] < g.Value {
			return false
		}
	}
	return true
}

type coverTree struct {
	*game
	nodes      []coverNode
	signatures []uint64  // of each node
	nodesAt    [][]int32 // the nodes that mark each place
	pending    queue
	bytes      int
}

type coverNode struct {
	link
	marking model.Vector
	pumps   []pump
}

// A pump repeats the transitions from an ancestor to a node. It raises some places from the given
// values to ω.
type pump struct {
	ancestor int32
	raises   model.Vector
}

// signature hashes the marked places so that inclusion is kept.
func signature(marking model.Vector) (bits uint64) {
	for _, e := range marking {
		bits |= 1 << (uint64(e.Counter) * 0x9e3779b97f4a7c15 >> 58)
	}
	return bits
}

// step sets the marking after a transition from a node, and reports false if a value overflows.
func (c *coverTree) step(at link) bool {
	c.set(c.nodes[at.parent].marking)
	next, ok := c.after(at.transition)
	c.set(next)
	return ok
}

// covered reports whether a node covers the marking.
func (c *coverTree) covered() bool {
	marking := c.marking
	if len(marking) == 0 {
		return true
	}
	candidates, bits := c.nodesAt[marking[0].Counter], signature(marking)
	for _, e := range marking {
		if len(c.nodesAt[e.Counter]) < len(candidates) {
			candidates = c.nodesAt[e.Counter]
		}
	}
	for _, id := range slices.Backward(candidates) {
		if c.work++; bits&^c.signatures[id] == 0 {
			if c.work += 4 + len(marking); below(marking, c.nodes[id].marking) {
				return true
			}
		}
	}
	return false
}

// below reports whether one marking is at most another.
func below(small, large model.Vector) bool {
	for _, e := range small {
		for len(large) > 0 && large[0].Counter < e.Counter {
			large = large[1:]
		}
		if len(large) == 0 || large[0].Counter != e.Counter || large[0].Value < e.Value {
			return false
		}
	}
	return true
}

// add accelerates the marking, and makes it a node.
func (c *coverTree) add(at link) int32 {
	node, marking, bits := coverNode{link: at}, c.marking, signature(c.marking)
	for id := at.parent; id != none; id = c.nodes[id].parent {
		if c.work += 2; c.signatures[id]&^bits != 0 {
			continue
		}
		earlier := c.nodes[id].marking
		if c.work += len(marking); !below(earlier, marking) {
			continue
		}
		var raises model.Vector
		for i, e := range marking {
			if e.Value != omega && e.Value > model.At(earlier, e.Counter) {
				raises = append(raises, e)
				marking[i].Value, c.tokens[e.Counter] = omega, omega
			}
		}
		if raises != nil {
			node.pumps = append(node.pumps, pump{id, raises})
		}
	}
	id := int32(len(c.nodes))
	node.marking = slices.Clone(marking)
	c.nodes, c.signatures = append(c.nodes, node), append(c.signatures, bits)
	for _, e := range marking {
		c.nodesAt[e.Counter] = append(c.nodesAt[e.Counter], id)
	}
	c.bytes += 96 + 24*len(marking)
	c.work += 40 + 6*len(marking)
	return id
}

// expand queues the transitions from a node that raise a finite value.
func (c *coverTree) expand(id int32) {
	omegas := 0
	for _, e := range c.marking {
		if e.Value == omega {
			omegas++
		}
	}
	for _, t := range c.enabled() {
		gains, loses := false, 0.0
		for _, a := range c.Transitions[t] {
			if c.tokens[a.Place] == omega {
				continue
			}
			if gains = gains || a.Effect > 0; a.Effect < 0 {
				loses = 0.5
			}
		}
		if gains {
			c.pending.push(move{loses - float64(omegas) + float64(id)/(1<<32), link{id, t}})
		}
		c.work += 8
	}
}

// run returns a path along the branch to a node, with each pump repeated as the target demands.
func (c *coverTree) run(id int32, target petri.Target) model.Path {
	var mirrored model.Path
	demand := c.NewDemand(target)
	for ; c.nodes[id].parent != none; id = c.nodes[id].parent {
		for _, p := range slices.Backward(c.nodes[id].pumps) {
			var loop []int
			for at := id; at != p.ancestor; at = c.nodes[at].parent {
				loop = append(loop, int(c.nodes[at].transition))
			}
			slices.Reverse(loop)
			mirrored = append(mirrored, demand.Pump(term.Of(loop...), p.raises))
		}
		step := term.Of(int(c.nodes[id].transition))
		demand.Prepend(step)
		mirrored = append(mirrored, step...)
	}
	slices.Reverse(mirrored)
	return mirrored
}
