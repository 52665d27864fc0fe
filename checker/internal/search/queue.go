package search

// A move is a transition to try from a stored marking, the lowest rank first.
type move struct {
	rank float64
	link
}

// moveBytes is the memory of a move.
const moveBytes = 16

// A queue is a binary heap of moves. Package container/heap would allocate for each.
type queue []move

func (q *queue) push(m move) {
	*q = append(*q, m)
	heap, i := *q, len(*q)-1
	for ; i > 0 && m.rank < heap[(i-1)/2].rank; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = m
}

func (q *queue) pop() move {
	heap, n := *q, len(*q)-1
	first, last, i := heap[0], heap[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && heap[child+1].rank < heap[child].rank {
			child++
		}
		if last.rank <= heap[child].rank {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], *q = last, heap[:n]
	return first
}
