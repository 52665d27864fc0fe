package pump

import (
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// joined returns the same sequences with each pumped repeat joined to the copies of its body that
// stand beside it.
func joined[T comparable](repeats []term.Repeat[T]) []term.Repeat[T] {
	return reversed(joinedLeft(reversed(joinedLeft(rotated(repeats)))))
}

func reversed[T comparable](repeats []term.Repeat[T]) []term.Repeat[T] {
	out := make([]term.Repeat[T], len(repeats))
	for i, p := range repeats {
		p.Body = term.Reverse(p.Body)
		out[len(out)-1-i] = p
	}
	return out
}

// rotated starts each pumped repeat as early as it can: a (b a)^N becomes (a b)^N a.
func rotated[T comparable](repeats []term.Repeat[T]) []term.Repeat[T] {
	out := slices.Clone(repeats)
	for i, p := range repeats {
		if !pumped(p) {
			continue
		}
		n, turns := len(p.Body), 0
		for ; turns < i && !pumped(out[i-1-turns]); turns++ {
			if last := n - 1 - turns%n; !term.Equal(instance(out[i-1-turns:i-turns], num.One), p.Body[last:last+1]) {
				break
			}
		}
		p.Body = slices.Concat(p.Body[n-turns%n:], p.Body[:n-turns%n])
		copy(out[i-turns+1:], out[i-turns:i])
		out[i-turns] = p
	}
	return out
}

func joinedLeft[T comparable](repeats []term.Repeat[T]) (out []term.Repeat[T]) {
	for _, p := range repeats {
		for pumped(p) && len(out) > 0 {
			last, n := out[len(out)-1], len(out)-len(p.Body)
			if term.Equal(last.Body, p.Body) {
				out, p.Times = out[:len(out)-1], p.Times.Add(last.Times)
			} else if n >= 0 && !slices.ContainsFunc(out[n:], pumped) && term.Equal(instance(out[n:], num.One), p.Body) {
				out, p.Times.Constant = out[:n], p.Times.Constant.Add(num.One)
			} else {
				break
			}
		}
		out = append(out, p)
	}
	return out
}
