package pump

import (
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// joined returns the same sequences with each pumped piece joined to the copies of its body that
// stand beside it.
func joined[T comparable](pieces []piece[T]) []piece[T] {
	return reversed(joinedLeft(reversed(joinedLeft(rotated(pieces)))))
}

func reversed[T comparable](pieces []piece[T]) []piece[T] {
	out := make([]piece[T], len(pieces))
	for i, p := range pieces {
		p.body = term.Reverse(p.body)
		out[len(out)-1-i] = p
	}
	return out
}

// rotated starts each pumped piece as early as it can: a (b a)^N becomes (a b)^N a.
func rotated[T comparable](pieces []piece[T]) []piece[T] {
	out := slices.Clone(pieces)
	for i, p := range pieces {
		if !p.pumped() {
			continue
		}
		n, turns := len(p.body), 0
		for ; turns < i && !out[i-1-turns].pumped(); turns++ {
			if last := n - 1 - turns%n; !term.Equal(instance(out[i-1-turns:i-turns], num.One), p.body[last:last+1]) {
				break
			}
		}
		p.body = slices.Concat(p.body[n-turns%n:], p.body[:n-turns%n])
		copy(out[i-turns+1:], out[i-turns:i])
		out[i-turns] = p
	}
	return out
}

func joinedLeft[T comparable](pieces []piece[T]) (out []piece[T]) {
	for _, p := range pieces {
		for p.pumped() && len(out) > 0 {
			last, n := out[len(out)-1], len(out)-len(p.body)
			if term.Equal(last.body, p.body) {
				out, p.base, p.slope = out[:len(out)-1], p.base.Add(last.base), p.slope.Add(last.slope)
			} else if n >= 0 && !slices.ContainsFunc(out[n:], piece[T].pumped) && term.Equal(instance(out[n:], num.One), p.body) {
				out, p.base = out[:n], p.base.Add(num.One)
			} else {
				break
			}
		}
		out = append(out, p)
	}
	return out
}
