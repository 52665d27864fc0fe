package draw

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Layers suit a net that runs from a start to an end, and turn a ring of processes into a staircase.
// For such a net the distances in the picture should be those in the graph. This is stress
// minimisation, by the stochastic gradient descent of Zheng, Pawar and Goodman.

// neighbours returns, for each node, the other ends of its edges.
func (g *Graph) neighbours() [][]int {
	neighbours := make([][]int, len(g.nodes))
	for _, e := range g.edges {
		neighbours[e.from], neighbours[e.to] = append(neighbours[e.from], e.to), append(neighbours[e.to], e.from)
	}
	return neighbours
}

// A spring holds two nodes at their distance in the graph.
type spring struct {
	a, b   int32
	length float64
}

// springs returns one for each pair of nodes. Nodes that no path joins are a little further apart than most.
func (g *Graph) springs() (springs []spring) {
	neighbours, distance := g.neighbours(), make([]float64, len(g.nodes))
	apart := 1 + math.Sqrt(float64(len(g.nodes)))
	for a := range g.nodes {
		clear(distance)
		for queue := []int{a}; len(queue) > 0; queue = queue[1:] {
			for _, b := range neighbours[queue[0]] {
				if b != a && distance[b] == 0 {
					distance[b], queue = distance[queue[0]]+1, append(queue, b)
				}
			}
		}
		for b, d := range distance[:a] {
			if d == 0 {
				d = apart
			}
			springs = append(springs, spring{int32(a), int32(b), d})
		}
	}
	return springs
}

// relax returns a position for each node, in units of an edge: the best of a few starts.
func (g *Graph) relax() []point {
	const springsInAll, mostStarts = 40_000, 12
	springs, random := g.springs(), rand.New(rand.NewPCG(1, 1))
	var best []point
	least := math.Inf(1)
	for range min(1+springsInAll/(1+len(springs)), mostStarts) {
		at := descend(len(g.nodes), springs, random)
		cost := 0.0
		for _, s := range springs {
			strain := at[s.a].minus(at[s.b]).length()/s.length - 1
			cost += strain * strain
		}
		if cost += float64(g.crossings(at)); cost < least {
			best, least = at, cost
		}
	}
	return level(best)
}

func descend(nodes int, springs []spring, random *rand.Rand) []point {
	const rounds, lastRate = 40, 0.02
	at, longest := make([]point, nodes), 1.0
	for i := range at {
		at[i] = point{random.Float64(), random.Float64()}
	}
	for _, s := range springs {
		longest = max(longest, s.length)
	}
	for round := range rounds {
		if round%4 == 0 {
			random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		}
		rate := longest * longest * math.Pow(lastRate/(longest*longest), float64(round)/(rounds-1))
		for _, s := range springs {
			d := at[s.a].minus(at[s.b])
			length := math.Sqrt(d.dot(d)) + 1e-9
			pull := d.times(min(rate/(s.length*s.length), 1) * (length - s.length) / (2 * length))
			at[s.a], at[s.b] = at[s.a].minus(pull), at[s.b].plus(pull)
		}
	}
	return at
}

// crossings counts the pairs of edges that cross if they run straight between some positions.
func (g *Graph) crossings(at []point) (n int) {
	separates := func(e, f edge) bool {
		normal := at[e.to].minus(at[e.from]).normal()
		return normal.dot(at[f.from].minus(at[e.from]))*normal.dot(at[f.to].minus(at[e.from])) < -1e-9
	}
	for i, e := range g.edges {
		for _, f := range g.edges[:i] {
			if separates(e, f) && separates(f, e) {
				n++
			}
		}
	}
	return n
}

// level turns some points so that they spread from left to right, with the first one on the left.
func level(at []point) []point {
	var mean point
	for _, p := range at {
		mean = mean.plus(p.times(1 / float64(len(at))))
	}
	var across, skew float64
	for _, p := range at {
		d := p.minus(mean)
		across, skew = across+d.x*d.x-d.y*d.y, skew+2*d.x*d.y
	}
	sin, cos := math.Sincos(math.Atan2(skew, across) / 2)
	axis := point{cos, sin}
	if len(at) > 0 && at[0].minus(mean).dot(axis) > 0 {
		axis = axis.times(-1)
	}
	at = slices.Clone(at)
	for i, p := range at {
		at[i] = point{p.dot(axis), p.dot(axis.normal())}
	}
	return at
}
