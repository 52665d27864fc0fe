package grammar

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/alecthomas/participle/v2/lexer"
)

// terminalsIn notes the role of each token that a terminal of a tree holds.
func terminalsIn(v reflect.Value, roles []Role) {
	switch v.Kind() {
	case reflect.Pointer:
		terminalsIn(v.Elem(), roles)
	case reflect.Slice:
		for i := range v.Len() {
			terminalsIn(v.Index(i), roles)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			terminalsIn(v.Field(i), roles)
		}
	case reflect.Int32:
		if v.Int() > 0 {
			roles[v.Int()] = v.Interface().(terminal).role()
		}
	}
}

// TestTheRulesAgreeWithParticiple grows random statements by what the rules expect, with a stray
// token here and there. Participle must stop where they do, and give each token the same role.
func TestTheRulesAgreeWithParticiple(t *testing.T) {
	rng, whole, used := rand.New(rand.NewPCG(5, 6)), 0, map[string]bool{}
	for range 1000 {
		var shape []byte
		for len(shape) < 40 {
			next := (&Tree{shape: string(shape), marks: follow(string(shape), len(shape)).marks}).Expect(len(shape))
			choices := next.Literals
			for _, role := range next.Roles {
				choices = append(choices, map[Role]string{AsDigits: "1", AsPath: `"p"`}[role]+" ", "x")
			}
			if len(choices) == 0 || next.End && rng.IntN(4) == 0 {
				break
			}
			text := choices[rng.IntN(len(choices))]
			if slices.Contains(choices, ")") && rng.IntN(2) == 0 {
				text = ")"
			}
			s, _ := token(text)
			if s == Stray {
				s = Plain
			}
			if rng.IntN(40) == 0 {
				s = Symbol(1 + rng.IntN(int(firstKeyword)+len(language().keywords)-1))
			}
			shape = append(shape, byte(s))
		}
		lex, _ := lexer.Upgrade(&shapeLexer{shape: string(shape)})
		statement, err := parserOf[Statement]().ParseFromLexer(lex)
		w := follow(string(shape), len(shape))
		if len(w.marks) != lex.Cursor() || (err == nil) != (w.whole && len(w.marks) == len(shape)) {
			t.Fatalf("%v: the rules stop at %d, participle at %d with %v", symbols(shape), len(w.marks), lex.Cursor(), err)
		}
		if err != nil {
			continue
		}
		whole++
		roles := make([]Role, len(shape))
		terminalsIn(reflect.ValueOf(statement), roles)
		for i, m := range w.marks {
			if used[language().rules[m.rule].name] = true; i > 0 && m.role != roles[i] {
				t.Fatalf("%v: token %d has the role %d by the rules, and %d in the tree", symbols(shape), i, m.role, roles[i])
			}
		}
	}
	if whole < 300 || len(used) < len(language().rules)*3/4 {
		t.Errorf("only %d statements were whole, and they used %d rules", whole, len(used))
	}
}

func symbols(shape []byte) (all []Symbol) {
	for _, b := range shape {
		all = append(all, Symbol(b))
	}
	return all
}
