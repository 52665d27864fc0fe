package search

import (
	"errors"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A tree is Karp and Miller's. It exists for nets with infinitely many markings: where a branch comes
// to a marking above an earlier one, the steps between can be repeated, and the places that they raise
// become ω. Its nodes cover every reachable marking, and there are finitely many.
//
// A pruned tree leaves out the nodes that an earlier one covers. A node with children is never taken
// back, so none is lost. Any other tree leaves out repeats only, and lists a finite space exactly.
type tree struct {
	*game
	pruned, deep bool
	enables      func(transition int32) (first bool) // if set, is told what each node enables

	nodes      []treeNode
	signatures []uint64 // of each node
	pumps      map[int32][]pump
	pending    queue

	markings []model.Vector // of each node, if the tree is pruned
	nodesAt  [][]int32      // and the nodes that mark each place
	held     int            // the bytes of those
	seen     store          // the markings otherwise
	unpacked model.Vector
}

type treeNode struct {
	link
	depth          int32
	mass, lightest float64 // about the sum of its values, and the least among it and its ancestors
}

const treeNodeBytes = 40

// A pump repeats the transitions from an ancestor to a node. It raises some places from the given
// values to ω.
type pump struct {
	ancestor int32
	raises   model.Vector
}

func (s *Space) newTree(pruned, deep bool) *tree {
	t := &tree{game: s.newGame(), pruned: pruned, deep: deep, pumps: map[int32][]pump{}}
	if t.omegas = true; pruned {
		t.nodesAt = make([][]int32, s.Places())
	}
	return t
}

// errOutgrown says that a tree cannot go on: it has used up its memory, or a value has left the range.
var errOutgrown = errors.New("the tree is too large")

// grow adds nodes until there are no more, or stop returns true of one, which is then the marking.
// It may be called again, without roots, unless the error is errOutgrown.
func (t *tree) grow(meter *budget.Meter, roots []model.Vector, stop func(id int32) bool) (stopped bool, err error) {
	room := tuning.ListingBytes
	if t.pruned {
		room = tuning.SearchBytes
	}
	for len(roots)+len(t.pending) > 0 {
		at := link{parent: none}
		if len(roots) > 0 {
			t.set(roots[0])
			roots = roots[1:]
		} else if at = t.pending.pop().link; !t.step(at) {
			return false, errOutgrown
		}
		if t.admit() {
			id := t.add(at)
			if t.expand(id); stop(id) {
				return true, nil
			}
		}
		if err := meter.Spend(t.done()); err != nil {
			return false, err
		} else if t.held+t.seen.bytes()+treeNodeBytes*len(t.nodes)+moveBytes*len(t.pending) > room {
			return false, errOutgrown
		}
	}
	return false, nil
}

// markingOf returns the marking of a node, which is valid until the next call.
func (t *tree) markingOf(id int32) model.Vector {
	if t.pruned {
		return t.markings[id]
	}
	t.unpacked = t.seen.get(id, t.unpacked)
	t.work += len(t.unpacked)
	return t.unpacked
}

// step sets the marking after a transition from a node, and reports false if a value leaves the range.
func (t *tree) step(at link) bool {
	t.set(t.markingOf(at.parent))
	for _, a := range t.Transitions[at.transition] {
		if a.Need == petri.NoNeed && t.tokens[a.Place] <= -a.Effect {
			return false
		}
	}
	next, ok := t.after(at.transition)
	t.set(next)
	return ok
}

// signature hashes the marked places so that inclusion is kept.
func signature(marking model.Vector) (bits uint64) {
	for _, e := range marking {
		bits |= 1 << (uint64(e.Counter) * 0x9e3779b97f4a7c15 >> 58)
	}
	return bits
}

// admit reports whether the marking is to be a node. A tree that is not pruned stores it as it is, and
// so must be stopped at its first ω.
func (t *tree) admit() bool {
	marking := t.marking
	if !t.pruned {
		_, fresh := t.seen.add(marking)
		return fresh
	} else if len(marking) == 0 {
		return len(t.nodes) == 0
	}
	candidates, bits := t.nodesAt[marking[0].Counter], signature(marking)
	for _, e := range marking {
		if len(t.nodesAt[e.Counter]) < len(candidates) {
			candidates = t.nodesAt[e.Counter]
		}
	}
	for _, id := range slices.Backward(candidates) {
		if t.work++; bits&^t.signatures[id] == 0 {
			if t.work += 4 + len(marking); below(marking, t.markings[id]) {
				return false
			}
		}
	}
	return true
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

func massOf(marking model.Vector) (mass float64) {
	for _, e := range marking {
		mass += float64(min(e.Value, 2*lift))
	}
	return mass
}

// add accelerates the marking, and makes it a node.
func (t *tree) add(at link) int32 {
	id, node, bits := int32(len(t.nodes)), treeNode{link: at, mass: massOf(t.marking), lightest: math.Inf(1)}, signature(t.marking)
	if at.parent != none {
		node.depth, node.lightest = t.nodes[at.parent].depth+1, t.nodes[at.parent].lightest
	}
	// Most nodes are compared with their near ancestors only, so that a deep branch is not quadratic.
	far := max(tuning.NearAncestors, 2*ruler(int(node.depth)))
	for a := at.parent; a != none && far > 0 && t.nodes[a].lightest <= node.mass; a, far = t.nodes[a].parent, far-1 {
		if t.work += 2; t.signatures[a]&^bits != 0 || t.nodes[a].mass > node.mass || !t.pruned && t.nodes[a].mass == node.mass {
			continue
		}
		if raises := t.accelerate(t.markingOf(a)); raises != nil {
			t.pumps[id], node.mass = append(t.pumps[id], pump{a, raises}), massOf(t.marking)
		}
	}
	node.lightest = min(node.lightest, node.mass)
	t.nodes, t.signatures = append(t.nodes, node), append(t.signatures, bits)
	if t.work += tuning.MarkingCost + 2*len(t.marking); t.pruned {
		t.markings = append(t.markings, slices.Clone(t.marking))
		for _, e := range t.marking {
			t.nodesAt[e.Counter] = append(t.nodesAt[e.Counter], id)
		}
		t.held, t.work = t.held+24*(1+len(t.marking)), t.work+4*len(t.marking)
	}
	return id
}

// accelerate makes ω the places in which the marking exceeds an earlier one that it covers, and
// returns the values that they had.
func (t *tree) accelerate(earlier model.Vector) (raises model.Vector) {
	if t.work += len(t.marking); !below(earlier, t.marking) {
		return nil
	}
	for i, e := range t.marking {
		if e.Value != omega && e.Value > model.At(earlier, e.Counter) {
			raises = append(raises, e)
			t.marking[i].Value, t.tokens[e.Counter] = omega, omega
		}
	}
	return raises
}

// expand queues the transitions from a node. The nodes with the most ω go first (after Valmari and
// Hansen). A pruned tree has no use for a transition that raises no finite value.
func (t *tree) expand(id int32) {
	rank := float64(id) / (1 << 32)
	if t.deep {
		rank = -rank
	}
	for _, e := range t.marking {
		if e.Value == omega {
			rank--
		}
	}
	for _, transition := range t.enabled() {
		gains, loses := !t.pruned, 0.0
		for _, a := range t.Transitions[transition] {
			if t.pruned && t.tokens[a.Place] != omega {
				if gains = gains || a.Effect > 0; a.Effect < 0 && !t.deep {
					loses = 0.5
				}
			}
		}
		// Among those of one node the order is that of the net, or in a deep search one by chance, but
		// there a transition that was never enabled before goes first.
		order := float64(transition) / float64(len(t.Transitions))
		if first := t.enables != nil && t.enables(transition); t.deep {
			if order = float64(uint32(id+1)*uint32(2*transition+1)*2654435761) / (1 << 32); first {
				loses = -0.5
			}
		}
		if gains {
			t.pending.push(move{rank + loses + order/(1<<32), link{id, transition}})
		}
		t.work += 8
	}
}

// runTo returns a path along the branch to a node. Each pump is repeated as a target demands, and at
// least so many times.
func (t *tree) runTo(id int32, target petri.Target, least int64) model.Path {
	var mirrored model.Path
	demand := t.NewDemand(target)
	for ; t.nodes[id].parent != none; id = t.nodes[id].parent {
		for _, p := range slices.Backward(t.pumps[id]) {
			var loop []int
			for at := id; at != p.ancestor; at = t.nodes[at].parent {
				loop = append(loop, int(t.nodes[at].transition))
			}
			slices.Reverse(loop)
			mirrored = append(mirrored, demand.Pump(term.Of(loop...), p.raises, least))
		}
		step := term.Of(int(t.nodes[id].transition))
		demand.Prepend(step)
		mirrored = append(mirrored, step...)
	}
	slices.Reverse(mirrored)
	return mirrored
}
