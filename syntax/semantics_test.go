package syntax

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker"
)

func answer(t *testing.T, q *Query) checker.Answer {
	t.Helper()
	a, err := checker.Check(t.Context(), q.Query, checker.Options{NoEvidence: true})
	if err != nil {
		t.Fatalf("%s: %v", q.Text, err)
	}
	return a
}

// holds fails unless every assertion of a text does.
func holds(t *testing.T, text string) *File {
	t.Helper()
	f := sound(t, text)
	for _, q := range f.Queries {
		if a := answer(t, q); q.Expect != "" && a.Verdict != q.Expect {
			t.Fatalf("%s is answered %s, in\n%s", q.Text, a.Verdict, text)
		}
	}
	equal(t, "layout", Format(text), text)
	return f
}

func assertion(truth bool, question string, args ...any) string {
	return map[bool]string{true: "assert ", false: "assert not "}[truth] + fmt.Sprintf(question, args...) + "\n"
}

// A finiteLanguage has letters of one character each.
type finiteLanguage struct {
	text, letters string
	words         map[string]bool
}

func (l finiteLanguage) mapped(text string, image func(rune) rune) finiteLanguage {
	out := finiteLanguage{text, strings.Map(image, l.letters), map[string]bool{}}
	for w := range l.words {
		out.words[strings.Map(image, w)] = true
	}
	return out
}

func wordsUpTo(n int, letters string) []string {
	words := []string{""}
	for i := 0; len(words[i]) < n; i++ {
		for _, a := range letters {
			words = append(words, words[i]+string(a))
		}
	}
	return words
}

func spaced(word string) string {
	if word == "" {
		return "eps"
	}
	return strings.Join(strings.Split(word, ""), " ")
}

// shuffles adds the ways to read u and v side by side, where the shared letters are read together.
func shuffles(done, u, v string, shared func(byte) bool, into map[string]bool) {
	switch {
	case u == "" && v == "":
		into[done] = true
	case u != "" && v != "" && u[0] == v[0]:
		shuffles(done+u[:1], u[1:], v[1:], shared, into)
	}
	if u != "" && !shared(u[0]) {
		shuffles(done+u[:1], u[1:], v, shared, into)
	}
	if v != "" && !shared(v[0]) {
		shuffles(done+v[:1], u, v[1:], shared, into)
	}
}

func randomLanguage(rng *rand.Rand, depth int) finiteLanguage {
	if depth == 0 {
		u, v := pick(rng, wordsUpTo(2, "abc")...), pick(rng, wordsUpTo(2, "abc")...)
		return finiteLanguage{"/" + spaced(u) + " | " + spaced(v) + "/", u + v, map[string]bool{u: true, v: true}}
	}
	k, order := randomLanguage(rng, depth-1), rng.Perm(3)
	a, b, c := 'a'+rune(order[0]), 'a'+rune(order[1]), pick(rng, 'a', 'b', 'c')
	keep := func(wanted bool) func(rune) rune {
		return func(r rune) rune { return map[bool]rune{true: r, false: -1}[(r == a || r == c) == wanted] }
	}
	switch rng.IntN(5) {
	case 0:
		return k.mapped(fmt.Sprintf("hide(%s, %c, %c)", k.text, a, c), keep(false))
	case 1:
		return k.mapped(fmt.Sprintf("observe(%s, %c, %c)", k.text, a, c), keep(true))
	case 2:
		return k.mapped(fmt.Sprintf("rename(%s, %c -> %c, %[3]c -> %c)", k.text, a, b, c), func(r rune) rune {
			if image, ok := map[rune]rune{a: b, b: c}[r]; ok {
				return image
			}
			return r
		})
	}
	l := randomLanguage(rng, rng.IntN(depth))
	both := finiteLanguage{k.text + " || " + l.text, k.letters + l.letters, map[string]bool{}}
	for u := range k.words {
		for v := range l.words {
			shuffles("", u, v, func(a byte) bool { return strings.IndexByte(k.letters, a) >= 0 && strings.IndexByte(l.letters, a) >= 0 }, both.words)
		}
	}
	return both
}

func TestViewsAgainstTheirWords(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 3))
	for range 60 {
		k := randomLanguage(rng, 1+rng.IntN(3))
		written := "/a/ & /b/"
		for _, w := range slices.Sorted(maps.Keys(k.words)) {
			written += " | /" + spaced(w) + "/"
		}
		text := "lang K = " + k.text + "\nlang Rest = ~K\nlang Longer = K . /./\nlang W = " + written + "\nassert included(K, W)\nassert included(W, K)\n"
		for range 4 {
			w := pick(rng, wordsUpTo(3, "abcd")...)
			text += assertion(!k.words[w], "accepts(Rest, %s)", spaced(w)) + assertion(w != "" && k.words[w[:len(w)-1]], "accepts(Longer, %s)", spaced(w))
		}
		holds(t, text)
	}
}

func TestAnyLetterIsOneThatTheQueryMentions(t *testing.T) {
	holds(t, `transducer T {
  initial s
  final s
  s -> s on in emit out
}
lang Any = /./
lang NotA(n) = ~/a^n/
assert empty(Any)
assert not empty(Any & /a/)
assert included(Any, /a | b/)
assert not included(Any, hide(/a b/, b))
assert included(NotA(1), /eps | a a+/)
assert not included(NotA(1), /eps | a a+ | b b/)
assert accepts(image(T, Any), out)
assert included(Any, /x[1] | x[2]/ | hide(/x[1] x[1]/, x))
assert unbounded(/.*/, a, b)
assert accepts(/. . a/ & ~~/. b ./, c b a)
`)
	holds(t, Format("assert accepts(/a..*/, a b c)\n"))
}

// A toy is a random machine with two states and one finite counter, and one more that it only lowers.
type toy struct {
	moves []move
	text  string
}

type move struct {
	from, to int
	letter   string
	dx, dy   int
}

type configuration struct{ state, x, y int }

func randomToy(rng *rand.Rand, name string, letters ...string) toy {
	m := toy{text: "vass " + name + " {\n  counters x in -1..2, y\n  initial s[0] with y = 2\n  final s\n"}
	for i := range 4 {
		v := move{i % 2, rng.IntN(2), letters[i%len(letters)], rng.IntN(3) - 1, -rng.IntN(2)}
		m.moves = append(m.moves, v)
		m.text += fmt.Sprintf("  s[%d] -> s[%d] on %s do x += %d, y += %d\n", v.from, v.to, v.letter, v.dx, v.dy)
	}
	m.text += "}\n"
	return m
}

func (m toy) after(c configuration, letter string) (next []configuration) {
	for _, v := range m.moves {
		if d := (configuration{v.to, c.x + v.dx, c.y + v.dy}); v.from == c.state && v.letter == letter && -1 <= d.x && d.x <= 2 && d.y >= 0 {
			next = append(next, d)
		}
	}
	return next
}

// A pair is a configuration of two toys side by side, of which the first reads a and s, the second b and s.
type pair [2]configuration

func (c pair) after(toys [2]toy, letter string) (next []pair) {
	left, right := toys[0].after(c[0], letter), toys[1].after(c[1], letter)
	switch letter {
	case "a":
		right = c[1:]
	case "b":
		left = c[:1]
	}
	for _, l := range left {
		for _, r := range right {
			next = append(next, pair{l, r})
		}
	}
	return next
}

func randomSum(rng *rand.Rand) (string, func(pair) int) {
	i, j, k := rng.IntN(2), rng.IntN(2), rng.IntN(5)-2
	return fmt.Sprintf("%d * (%c.x + %c.y) - %[2]c.y * 3", k, "AB"[i], "AB"[j]), func(c pair) int { return k*(c[i].x+c[j].y) - c[i].y*3 }
}

func randomCondition(rng *rand.Rand, toys [2]toy, depth int) (text string, binding int, test func(pair) bool) {
	operand := func(atLeast int) (string, func(pair) bool) {
		text, binding, test := randomCondition(rng, toys, rng.IntN(depth))
		if binding < atLeast || rng.IntN(6) == 0 {
			text = "(" + text + ")"
		}
		return text, test
	}
	i, n, letter := rng.IntN(2), rng.IntN(4)-1, pick(rng, "a", "b", "s")
	operator := pick(rng, "=", "!=", "<", "<=", ">", ">=")
	compare := func(a, b int) bool {
		return map[string]bool{"=": a == b, "!=": a != b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b}[operator]
	}
	switch choice := rng.IntN(6); {
	case depth > 0 && choice < 2:
		text, test := operand(3)
		return "not " + text, 3, func(c pair) bool { return !test(c) }
	case depth > 0 && choice < 4:
		left, l := operand(2)
		right, r := operand(2)
		return left + pick(rng, " and ", ", ") + right, 2, func(c pair) bool { return l(c) && r(c) }
	case depth > 0:
		left, l := operand(1)
		right, r := operand(1)
		return left + " or " + right, 1, func(c pair) bool { return l(c) || r(c) }
	case choice == 0:
		return fmt.Sprintf("at(%c.s[%d])", "AB"[i], n&1), 3, func(c pair) bool { return c[i].state == n&1 }
	case choice == 1:
		return "enabled(" + letter + ")", 3, func(c pair) bool { return c.after(toys, letter) != nil }
	case choice == 2:
		return "deadlock", 3, func(c pair) bool { return len(c.after(toys, "a"))+len(c.after(toys, "b"))+len(c.after(toys, "s")) == 0 }
	case choice == 3:
		return fmt.Sprintf("%c.y %s %d", "AB"[i], operator, n), 3, func(c pair) bool { return compare(c[i].y, n) }
	}
	sum, value := randomSum(rng)
	return fmt.Sprintf("(%s) %s %c.x + %d", sum, operator, "AB"[i], n), 3, func(c pair) bool { return compare(value(c), c[i].x+n) }
}

func TestConditionsOnCompositionsAgainstExhaustiveSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 4))
	for range 25 {
		toys := [2]toy{randomToy(rng, "A", "a", "s", "s"), randomToy(rng, "B", "s", "b", "b")}
		reached := []pair{{{y: 2}, {y: 2}}}
		for i := 0; i < len(reached); i++ {
			for _, c := range slices.Concat(reached[i].after(toys, "a"), reached[i].after(toys, "b"), reached[i].after(toys, "s")) {
				if !slices.Contains(reached, c) {
					reached = append(reached, c)
				}
			}
		}
		text := toys[0].text + toys[1].text + pick(rng, "vass S = A || B\n", "vass S = hide(B, b) || A\n", "vass T = A || B\nvass S extends T {\n}\n")
		for range 4 {
			condition, _, test := randomCondition(rng, toys, rng.IntN(4))
			some, every := slices.ContainsFunc(reached, test), !slices.ContainsFunc(reached, func(c pair) bool { return !test(c) })
			text += assertion(some, "reachable(S, with %s)", condition) + assertion(every, "always(S, %s)", condition) +
				assertion(!some, "empty(reaching(S, with %s))", condition) +
				assertion(slices.ContainsFunc(reached, func(c pair) bool { return c[1].state == 1 && test(c) }), "reachable(S, B.s[1] with %s)", condition)
		}
		f, most := holds(t, text+"check bounded(S, 2 * (B.x + A.y) + 2 * B.y)\n"), 0
		for _, c := range reached {
			sum := 2*(c[1].x+c[0].y) + 2*c[1].y
			most = max(most, sum, -sum)
		}
		equal(t, text, answer(t, f.Queries[len(f.Queries)-1]).Evidence.Bound.Int64(), int64(most))
	}
}

func TestATargetOfSeveralStatesKeepsItsCondition(t *testing.T) {
	holds(t, `vass M {
  counters x
  initial wait[0]
  wait[0] -> wait[1] on a do x += 1
}

vass N {
  initial p
  p -> q on b
}

vass S = M || N

assert not accepts(reaching(M, wait with x = 1), eps)
assert accepts(reaching(M, wait with x = 1), a)
assert empty(reaching(S, N.q with x >= 2))
assert not empty(reaching(S, N.q with x >= 1))
assert not reachable(S, N.q with x >= 2)
assert reachable(M, wait with x = 1)
`)
}

func TestTheCountersOfAnExtensionStartAndEndAsItsKindSays(t *testing.T) {
	sources := files{"n.spec": "vars x y rules x >= 1 -> x' = x - 1; init x = 1 target x = 0", "main.vass": `import Net from "n.spec"
vass More extends Net {
  counters z
}
assert always(More, z = 0)
assert not bounded(More, y)
`}
	for i, kinds := range [][2]string{{"cover", ""}, {"", "cover"}, {"cover", "cover"}} {
		for j, kind := range kinds {
			sources["main.vass"] += fmt.Sprintf("%s vass P%d%d {\ncounters x\ninitial\nfinal\n}\n", kind, i, j)
		}
		sources["main.vass"] += fmt.Sprintf("vass S%d = P%[1]d0 || P%[1]d1\nvass F%[1]d extends S%[1]d {\ncounters z\non c do z += 1\n}\n", i) +
			assertion(kinds[0] == kinds[1], "accepts(F%d, c)", i)
	}
	for _, q := range withoutError(t, Load("main.vass", sources.read, nil)).Queries {
		equal(t, q.Text, answer(t, q).Verdict, q.Expect)
	}
}

func TestAFormerLetterThatSomeTransitionsHaveLostIsRefused(t *testing.T) {
	const parts = "vass A {\n  initial\n  on x\n  on m\n}\n\nvass B {\n  initial\n  on y\n}\n\n"
	holds(t, parts+"vass S = rename(B, y -> m) || rename(A, x -> m)\n\nassert always(S, enabled(y))\n")
	for _, text := range []string{
		"vass S = rename(A, x -> m) || rename(B, y -> m)\ncheck always(S, enabled(y))",
		"vass T = rename(A, x -> m)\nvass S = hide(T, m)\ncheck always(S, enabled(m))",
	} {
		if d := loadText(parts + text).firstError(); d == nil || d.Code != ambiguousName {
			t.Errorf("%s gives %v", text, d)
		}
	}
}

func TestDetectableAgainstItsWrittenOutForm(t *testing.T) {
	rng, verdicts := rand.New(rand.NewPCG(11, 5)), map[checker.Verdict]int{}
	for range 30 {
		seen := pick(rng, "a", "b", "a, b")
		f := sound(t, randomToy(rng, "M", "a", "f[1]", "b", pick(rng, "a", "f[2]")).text+fmt.Sprintf(`check detectable(M, f seeing %s)
lang Faulty = /.* (f[1] | f[2]) .*/
check separable(observe(M & ~Faulty, %[1]s), observe(M & Faulty, %[1]s))`, seen))
		got := answer(t, f.Queries[0]).Verdict
		verdicts[got]++
		equal(t, f.Text, got, answer(t, f.Queries[1]).Verdict)
	}
	if verdicts[checker.Yes] == 0 || verdicts[checker.No] == 0 {
		t.Errorf("the verdicts are all alike: %v", verdicts)
	}
}

const hands = `vass M {
  initial
  final
  on left[0], left[1], a
}

`

func TestAnyLetterRangesOverAllThatIsMentioned(t *testing.T) {
	holds(t, hands+`vass Hidden = hide(M, a)
vass Beside = Hidden || rename(M, a -> b, left -> b)

vass More extends Hidden {
  on c
}

assert included(rename(M, left -> left), /.*/)
assert accepts(~M, left)
assert included(hide(rename(/.*/, a -> x[1]), x), /eps/)
assert not accepts(hide(/.*/, left) & M, left[0])
assert accepts(observe(/.*/, left) & M, left[0])
assert accepts(rename(/./, left -> x) & rename(M, left -> x), x)
assert disjoint(rename(/. ./, left -> x), M & /left[0] a/)
assert not empty(~Hidden)
assert not empty(~More)
assert not included(/./, Beside | /left[0] | left[1] | b/)
assert not included(/./, traces(Hidden))
`)
}

func TestOnNamesAFamilyOnlyIfTheMachineReadsIt(t *testing.T) {
	holds(t, hands+`transducer Split(n) {
  initial s
  final s
  for i in 1..n {
    s -> s on req emit req[i]
  }
}

vass Taken = rename(M, left -> take)
vass Half = hide(M, left[0])

vass Again extends Taken {
  on left
}

vass Counted extends Half {
  counters x
  on left do x += 1
}

assert accepts(image(Split(2), /req/), req[2])
assert accepts(hide(image(Split(2), /req/), req), eps)
assert accepts(Again, left)
assert always(Taken, enabled(left))
assert not bounded(Counted, x)
assert not accepts(traces(Counted), left)
`)
}

func TestAFamilyOfStatesKeepsAllItsMembers(t *testing.T) {
	holds(t, `vass W {
  counters x[0..1]
  initial "w[0]" with x = 1
  w[0] -> w[1] on a
}

vass Hidden = hide(W, a)
vass Same = Hidden

vass More extends Same {
  counters x[2]
  final w with x = 1, x[2] = 0
  w[1] -> w[2] on b
}

assert always(W, at(w))
assert always(More, at(w) and sum(x) = 2)
assert accepts(More, eps)
assert accepts(More, b)
`)
}

func TestACompositionWithoutFinalLinesHasTheKindOfItsParts(t *testing.T) {
	for _, kind := range []string{"cover ", ""} {
		for _, value := range []string{"hide(B, b)", "A || B", "B || Plain || A"} {
			holds(t, "cover vass A {\n  counters x\n  initial\n}\n\nvass Plain {\n  initial\n}\n\n"+
				kind+"vass B {\n  counters y\n  initial\n  on a, b do y += 1\n}\n\nvass S = "+value+"\n\nvass F extends S {\n  final\n}\n\n"+
				assertion(kind != "", "accepts(F, a)"))
		}
	}
}

func TestAnExtensionEntersAPartsStateOnlyIfThatSaysAll(t *testing.T) {
	const parts = hands + `vass A {
  initial ok
  ok -> busy on go
  broken -> broken on z
}

vass B {
  initial p
  p -> q on go
}

`
	holds(t, parts+`vass S = A || M

vass F extends S {
  final A.ok
  A.busy -> A.ok on back
}

assert accepts(F, go back)
assert not accepts(F, go)
`)
	for _, c := range [][2]string{
		{"A || M", "A.ok -> A.broken on fault"}, {"A || M", "initial broken"},
		{"A || B", "A.busy -> A.ok on back"}, {"B || hide(A, z)", "initial A.busy"},
	} {
		text := parts + "vass S = " + c[0] + "\nvass F extends S {\n" + c[1] + "\n}\n"
		if d := loadText(text).firstError(); d == nil || !strings.Contains(d.Message, "cannot enter") {
			t.Errorf("%q gives %v", c, d)
		}
	}
}

func TestAProvedRangeIsStillKnownAfterAnEditOfItsNet(t *testing.T) {
	sources := files{"n.net": "pl p (1)\ntr t p q?-1 -> q\n", "main.vass": "import Net from \"n.net\"\n"}
	f := withoutError(t, Load("main.vass", sources.read, nil))
	sources["n.net"] += "\n"
	sources["main.vass"] += "vass More extends Net {\n  on a do q += 1\n}\n"
	if d := Load("main.vass", sources.read, f).firstError(); d == nil || !strings.Contains(d.Message, "inhibitor") {
		t.Errorf("the extension gives %v", d)
	}
}

func TestAFamilyOfLettersKeepsAllItsMembers(t *testing.T) {
	holds(t, `vass M {
  initial p
  final r
  p -> q on "left[0]"
  q -> q on left[1]
  q -> r on left
}

vass Two {
  initial p
  p -> q on left[0]
  q -> p on left[1]
}

vass Half = hide(Two, left[0])

assert accepts(M, left[0] left[0])
assert always(Half, enabled(left))
assert not always(Half, enabled(left[1]))
`)
}

func TestAMemberInQuotesBelongsToItsFamily(t *testing.T) {
	holds(t, `vass W {
  counters "x[5]", x[0]
  initial w[0] with x = 1
  final w with x = 1
  w[0] -> "w[5]" on a
  in w on b
}

vass Late {
  initial w[0]
  w[0] -> "w[5]" on a
}

vass Quoted {
  counters "x[0]", x
  initial "w[0]" with x = 1
  "w[0]" -> w on a
}

vass Base {
  counters "x[0]"
  initial "w[0]" with "x[0]" = 1
}

vass More extends Base {
  counters x[1]
  final w with x = 1, x[1] = 0
  w[0] -> w[1] on a
}

assert accepts(W, a b)
assert always(W, at(w) and sum(x) = 2 and x[5] = 1)
assert always(Late, at(w))
assert not always(Quoted, at(w))
assert always(Quoted, "x[0]" = 0)
assert accepts(More, eps)
assert always(More, at(w) and sum(x) = 1)
`)
}

func TestAnExtensionDoesNotDoubleAPartsStateInQuotes(t *testing.T) {
	const parts = hands + "vass A {\n  initial \"w[0]\"\n  final q\n  \"w[0]\" -> q on go\n}\n\nvass S = A || M\n\n"
	holds(t, parts+"vass F extends S {\n  in A.w[0] on x\n}\n\nassert accepts(F, x go)\n")
	if d := loadText(parts + "vass F extends S {\n  in w[0] on x\n}\n").firstError(); d == nil || d.Code != ambiguousName {
		t.Errorf("the extension gives %v", d)
	}
}

func TestALetterOfAStateThatACompositionNeverGetsToStillCounts(t *testing.T) {
	f := holds(t, hands+`vass A {
  initial ok
  final ok
  in dead on a
}

vass X {
  initial
  final
  on x, y, z
}

vass S = A || M

vass F extends S {
  in A.dead on x, y
  in A.ok on y
}

vass G extends F {
  A.dead -> A.ok on z
}

vass Both = G || X

assert not accepts(F || X, x)
assert accepts(F || X, y z)
assert not accepts(Both, z)
assert always(Both, enabled(y) and not enabled(x))
`)
	for _, d := range f.Declarations {
		if layout := d.Layout(); d.Name == "F" || d.Name == "G" {
			equal(t, "states of "+d.Name, len(layout.States), len(d.Machine.States))
			equal(t, "transitions of "+d.Name, len(layout.Transitions), len(d.Machine.Transitions))
		}
	}
}

func TestAFamilyThatOnlyListsMentionIsNoLetter(t *testing.T) {
	holds(t, `assert detectable(hide(/. a/, f[0]), f seeing a)
assert included(rename(/./, f[0] -> a) | hide(/a/, f), /a?/)
assert not included(/./ | hide(/a/, f), /a?/)
`)
}
