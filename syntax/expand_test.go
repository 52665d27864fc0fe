package syntax

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"vass/checker"
)

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// arithmetic returns a random expression with no more parentheses than it needs, how tightly it
// binds, and its value, which is nil if it has none.
func arithmetic(rng *rand.Rand, depth int) (text string, binding int, value *big.Int) {
	if depth == 0 {
		n := pick[int64](rng, 0, 1, 2, 3, 7, 62, 63, 1<<31, 1<<62, math.MaxInt64)
		return strconv.FormatInt(n, 10), 5, big.NewInt(n)
	}
	operand := func(atLeast int) (string, *big.Int) {
		text, binding, value := arithmetic(rng, rng.IntN(depth))
		if binding < atLeast {
			text = "(" + text + ")"
		}
		return text, value
	}
	operator := pick(rng, "+", "-", "*", "%", "^", "negate")
	if operator == "negate" {
		if text, value = operand(4); value != nil {
			value.Neg(value)
		}
		return "-" + text, 3, value
	}
	binding = map[string]int{"+": 1, "-": 1, "*": 2, "%": 2, "^": 4}[operator]
	leftNeeds, rightNeeds := binding, binding+1
	if operator == "^" {
		leftNeeds, rightNeeds = 5, 3
	}
	left, a := operand(leftNeeds)
	right, b := operand(rightNeeds)
	switch value = new(big.Int); {
	case a == nil || b == nil || operator == "%" && b.Sign() == 0 || operator == "^" && (b.Sign() < 0 || b.BitLen() > 7 && a.BitLen() > 1):
		value = nil
	case operator == "^":
		value.Exp(a, b, nil)
	default:
		map[string]func(a, b *big.Int) *big.Int{"+": value.Add, "-": value.Sub, "*": value.Mul, "%": value.Mod}[operator](a, b)
	}
	if value != nil && value.BitLen() > 63 {
		value = nil
	}
	return left + " " + operator + " " + right, binding, value
}

func TestArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 1))
	for range 2000 {
		text, _, want := arithmetic(rng, 1+rng.IntN(4))
		f := loadText("const N = " + text + "\n")
		if d := f.Lookup("N"); d.Broken != (want == nil) || want != nil && d.Value != want.Int64() || d.Broken && f.firstError().Code != outOfRange {
			t.Fatalf("%s is %d with %v, want %v", text, d.Value, f.Diagnostics, want)
		}
		equal(t, "layout", Format(f.Text), f.Text)
	}
}

// A program is a random machine with a parameter n, in short and written out for one n.
type program struct {
	rng        *rand.Rand
	n          int
	short, out strings.Builder
}

// A phrase is some text, and what it amounts to for the values of the variables.
type phrase[T any] struct {
	text string
	is   func(values map[string]int) T
}

func (p *program) index(variables []string) phrase[int] {
	v, k := pick(p.rng, variables...), p.rng.IntN(5)-2
	return phrase[int]{fmt.Sprintf("(%s + %d) %% n", v, k), func(values map[string]int) int { return ((values[v]+k)%p.n + p.n) % p.n }}
}

// names returns a list of a single name, members of a family, and perhaps that family as a whole.
func (p *program) names(variables []string, single, family string, several bool) phrase[[]string] {
	var texts []string
	var each []func(map[string]int) []string
	for len(texts) == 0 || several && p.rng.IntN(3) == 0 {
		i := p.index(variables)
		switch choice := p.rng.IntN(5); {
		case choice == 0:
			texts, each = append(texts, single), append(each, func(map[string]int) []string { return []string{single} })
		case choice == 1 && several:
			texts, each = append(texts, family), append(each, func(map[string]int) []string { return p.members(family) })
		default:
			texts = append(texts, family+"["+i.text+"]")
			each = append(each, func(values map[string]int) []string { return []string{p.members(family)[i.is(values)]} })
		}
	}
	return phrase[[]string]{strings.Join(texts, ", "), func(values map[string]int) (all []string) {
		for _, names := range each {
			all = append(all, names(values)...)
		}
		return all
	}}
}

func (p *program) members(family string) (names []string) {
	for i := range p.n {
		names = append(names, fmt.Sprintf(`"%s[%d]"`, family, i))
	}
	return names
}

// statement returns a transition or a loop.
func (p *program) statement(variables []string) phrase[string] {
	if len(variables) < 3 && p.rng.IntN(3) == 0 {
		v, outer, shift := "v"+strconv.Itoa(len(variables)), pick(p.rng, variables...), p.rng.IntN(3)
		inner := append(slices.Clone(variables), v)
		first, second := p.statement(inner), p.statement(inner)
		return phrase[string]{fmt.Sprintf("for %s in %s-%d..n-1 {\n%s%s}\n", v, outer, shift, first.text, second.text), func(values map[string]int) (out string) {
			for i := values[outer] - shift; i < p.n; i++ {
				values[v] = i
				out += first.is(values) + second.is(values)
			}
			return out
		}}
	}
	from, to, on := p.names(variables, "p", "q", true), p.names(variables, "p", "q", false), p.names(variables, "a", "b", true)
	counter, amount, loops := p.names(variables, "x", "y", false), pick(p.rng, variables...), p.rng.IntN(2) == 0
	states := from.text + " -> " + to.text
	if loops {
		states = "in " + from.text
	}
	return phrase[string]{fmt.Sprintf("%s on %s when z != %s do %s += 2 * %[3]s, z := n\n", states, on.text, amount, counter.text), func(values map[string]int) (out string) {
		for _, source := range from.is(values) {
			target := to.is(values)[0]
			if loops {
				target = source
			}
			for _, letter := range on.is(values) {
				out += fmt.Sprintf("%s -> %s on %s when z != %d do %s += %d, z := %d\n", source, target, letter, values[amount], counter.is(values)[0], 2*values[amount], p.n)
			}
		}
		return out
	}}
}

func (p *program) both(short, out string) {
	p.short.WriteString(short)
	p.out.WriteString(out)
}

func (p *program) statements() {
	for range 3 {
		s := p.statement([]string{"n"})
		p.both(s.text, s.is(map[string]int{"n": p.n}))
	}
}

// lines returns the statements of a machine, sorted, so that its numbering does not count.
func lines(t *testing.T, m *checker.Machine) []string {
	named := *m
	named.Name = "M"
	text, err := FormatMachine(&named)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Sorted(strings.Lines(text))
}

func TestMachinesAgainstTheirWrittenOutForm(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 2))
	for range 40 {
		p := &program{rng: rng, n: 1 + rng.IntN(4)}
		header, ys, qs := pick(rng, "vass", "cover vass"), p.members("y"), p.members("q")
		p.both(header+" Base(n) {\ncounters x, y[0..n-1], z in 0..n\n", fmt.Sprintf("%s M {\ncounters x, %s, z in 0..%d\n", header, strings.Join(ys, ", "), p.n))
		p.both("initial p with y = 1, y[0] >= n\n", fmt.Sprintf("initial p with %s >= %d", ys[0], p.n))
		for _, y := range ys[1:] {
			p.out.WriteString(", " + y + " = 1")
		}
		p.both("for i in 0..n-1 {\nin q[i] on b[i]\n}\n", "\n")
		for i, b := range p.members("b") {
			p.out.WriteString(qs[i] + " -> " + qs[i] + " on " + b + "\n")
		}
		p.statements()
		if rng.IntN(2) == 0 {
			p.both("final q\n}\nvass M(n) extends Base(n) {\n", "final "+strings.Join(qs, "\nfinal ")+"\n")
		} else {
			p.both("final q\n}\nvass M(n) extends Base(n) {\nfinal p with x = n\n", fmt.Sprintf("final p with x = %d\n", p.n))
		}
		p.both("counters w mod n + 1\np -> r do w -= 1\n", fmt.Sprintf("counters w mod %d\np -> r do w -= 1\n", p.n+1))
		p.statements()
		p.both(fmt.Sprintf("}\ncheck bounded(M(%d))\n", p.n), "}\n")

		f := sound(t, p.short.String())
		m := f.Queries[0].Machine
		equal(t, f.Text, lines(t, m), lines(t, sound(t, p.out.String()).Lookup("M").Machine))
		equal(t, "formatted", meanings(sound(t, Format(f.Text))), meanings(f))
		printed, _ := FormatMachine(m)
		equal(t, printed, lines(t, sound(t, printed).Declarations[0].Machine), lines(t, m))
		layout := f.Instances(f.Lookup("M"))[0].Layout()
		equal(t, "places", []int{len(layout.States), len(layout.Counters), len(layout.Initial), len(layout.Final), len(layout.Transitions)},
			[]int{len(m.States), len(m.Counters), len(m.Initial), len(m.Final), len(m.Transitions)})
	}
}

func TestLoopsOfQueries(t *testing.T) {
	f := sound(t, `lang K(n) = /a[n]^n/
for i in 1..2 {
  for j in -i..-1 {
    assert accepts(K(i), a[i]^(j ^ 2))
  }
  check empty(K(2 * i))
}`)
	var got []string
	for _, q := range f.Queries {
		line, _ := f.Position(q.Span.Start)
		got = append(got, fmt.Sprintf("%d %s: %s", line, q.Instance, q.Text))
		equal(t, q.Text, sound(t, "lang K(n) = /a[n]^n/\ncheck "+q.Text).Queries[0].Key(), q.Key())
	}
	equal(t, "instances", got, []string{
		"4 i = 1, j = -1: accepts(K(1), a[1]^((-1) ^ 2))",
		"4 i = 2, j = -2: accepts(K(2), a[2]^((-2) ^ 2))",
		"4 i = 2, j = -1: accepts(K(2), a[2]^((-1) ^ 2))",
		"6 i = 1: empty(K(2 * 1))",
		"6 i = 2: empty(K(2 * 2))",
	})
}

func TestAnErrorInALoopSpoilsOnlyItsRound(t *testing.T) {
	var got []string
	for _, q := range loadText("for i in 0..2 {\ncheck empty(/a^(1 % (i - 1))/)\ncheck empty(Missing)\ncheck empty($\n}").Queries {
		got = append(got, fmt.Sprint(q.Instance, " ", q.Broken))
	}
	equal(t, "broken", got, []string{"i = 0 false", "i = 1 true", "i = 2 false", " true", " true"})
}

func TestAQuotedMemberIsNoFamily(t *testing.T) {
	q := sound(t, `check unbounded(/"a[1]"*/, a)`+"\ncheck unbounded(/a[1]* a[2]*/, a)").Queries
	equal(t, "letters", [][]string{q[0].Letters, q[1].Letters}, [][]string{{"a"}, {"a[1]", "a[2]"}})
}

func TestAQuotedNameIsTheMemberThatItSpells(t *testing.T) {
	const text = `vass M {
  counters @x[1]@, @x[2]@
  initial @s[1]@
  $s[1]$ -> @s[2]@ on a do $x[1]$ += 1, @x[2]@ += 2
}
for i in 1..2 {
  check reachable(M, s[i] with x[i] = i, "x[2]" >= 1)
}`
	keys := func(first, second string) (keys []checker.Key) {
		for _, q := range sound(t, strings.NewReplacer("@", first, "$", second).Replace(text)).Queries {
			keys = append(keys, q.Key())
		}
		return keys
	}
	for _, quotes := range [][2]string{{`"`, `"`}, {`"`, ""}, {"", `"`}} {
		equal(t, fmt.Sprint(quotes), keys(quotes[0], quotes[1]), keys("", ""))
	}
}

func TestAnEmptyFamilyStandsForNothing(t *testing.T) {
	f := sound(t, `vass M(n) {
  initial s
  final s
  for i in 1..n {
    in s[i] on a[i]
  }
  in s on b
}
for n in 0..1 {
  check accepts(M(n), b)
  check reachable(M(n), s)
  check reachable(M(n), with enabled(a))
}`)
	for _, q := range f.Queries {
		answer, err := checker.Check(t.Context(), q.Query, checker.Options{})
		equal(t, q.Text, fmt.Sprint(answer.Verdict == checker.Yes, err), fmt.Sprint(q.Instance == "n = 1", nil))
	}
}

const philosophers = `vass Table(n) {
  counters think[0..n-1], hold[0..n-1], eat[0..n-1], fork[0..n-1]
  initial with think = 1, fork = 1
  final with think = 1, fork = 1
  for i in 0..n-1 {
    on left[i] do think[i] -= 1, fork[i] -= 1, hold[i] += 1
    on right[i] do hold[i] -= 1, fork[(i + 1) % n] -= 1, eat[i] += 1
    on rest[i] do eat[i] -= 1, think[i] += 1, fork[i] += 1, fork[(i + 1) % n] += 1
  }
}
`

func TestAnEditKeepsInstances(t *testing.T) {
	f := sound(t, philosophers+"check reachable(Table(5), with deadlock)\n")
	m := f.Queries[0].Machine
	for _, step := range []struct {
		from, to string
		kept     bool
	}{{"deadlock", "eat[1] = 1", true}, {"vass", "const N = 5\nvass", true}, {"Table(5)", "Table(N)", true}, {"eat[i] += 1", "eat[i] += 2", false}} {
		f = withoutError(t, checkEdit(t, f, strings.Replace(f.Text, step.from, step.to, 1)))
		equal(t, step.to, f.Queries[0].Machine == m, step.kept)
	}
	if f = checkEdit(t, f, strings.Replace(f.Text, "N = 5", "N = 6", 1)); len(f.instances) != 1 {
		t.Errorf("%d instances are kept, of which the file uses one", len(f.instances))
	}
}
