package draw

// An Outline is a Graph as data, for a panel that lays it out and draws it itself.
// docs/protocol.md describes its JSON.
type Outline struct {
	Nodes []outlineNode `json:"nodes"`
	Edges []outlineEdge `json:"edges"`
}

type outlineNode struct {
	Shape     string         `json:"shape"`
	Index     int            `json:"index"`
	Text      string         `json:"text"`
	Caption   []outlineLabel `json:"caption"`
	Accepting bool           `json:"accepting,omitzero"`
	Start     bool           `json:"start,omitzero"`
	Unseen    bool           `json:"unseen,omitzero"`
	At        *[2]float64    `json:"at,omitzero"` // where its author put it; y grows downwards
}

type outlineEdge struct {
	From        int            `json:"from"`
	To          int            `json:"to"`
	Labels      []outlineLabel `json:"labels"`
	Transitions []int          `json:"transitions"`
	BothWays    bool           `json:"bothWays,omitzero"`
	Kind        edgeKind       `json:"kind,omitzero"`
	Via         [][2]float64   `json:"via,omitzero"` // where its author bent it
}

type outlineLabel struct {
	Text       string `json:"text"`
	Detail     string `json:"detail"`
	Transition int    `json:"transition"`
}

// Outline returns g in full, however large it is.
func (g *Graph) Outline() *Outline {
	shapes := map[shape]string{stateShape: "state", placeShape: "place", transitionShape: "transition", sourceShape: "source"}
	o := &Outline{Nodes: make([]outlineNode, len(g.nodes)), Edges: make([]outlineEdge, len(g.edges))}
	for i, n := range g.nodes {
		o.Nodes[i] = outlineNode{Shape: shapes[n.shape], Index: n.index, Text: n.text, Caption: outlineLabels(n.caption), Accepting: n.accepting, Start: n.start, Unseen: n.unseen}
		if g.drawn {
			o.Nodes[i].At = &[2]float64{n.at.x, n.at.y}
		}
	}
	for i, e := range g.edges {
		o.Edges[i] = outlineEdge{From: e.from, To: e.to, Labels: outlineLabels(e.labels), Transitions: append([]int{}, e.transitions...), BothWays: e.bothWays, Kind: e.kind}
		for _, p := range e.via {
			o.Edges[i].Via = append(o.Edges[i].Via, [2]float64{p.x, p.y})
		}
	}
	return o
}

func outlineLabels(labels []label) []outlineLabel {
	lines := make([]outlineLabel, len(labels))
	for i, l := range labels {
		lines[i] = outlineLabel{l.text, l.detail, l.transition}
	}
	return lines
}
