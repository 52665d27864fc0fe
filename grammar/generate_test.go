package grammar

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the EBNF in the manual and the TextMate grammar")

const (
	manualPath   = "../docs/language.md"
	textMatePath = "../editors/vscode/syntaxes/vass.tmLanguage.json"
)

func TestManualHasTheEBNF(t *testing.T) {
	manual, err := os.ReadFile(manualPath)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(strings.ReplaceAll(string(manual), "\r\n", "\n"), "```ebnf\n")
	_, after, found := strings.Cut(rest, "```")
	if !found {
		t.Fatalf("%s has no ebnf block", manualPath)
	}
	compare(t, manualPath, before+"```ebnf\n"+ebnf()+"```"+after)
}

func TestTextMateGrammarIsCurrent(t *testing.T) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(textMate()); err != nil {
		t.Fatal(err)
	}
	compare(t, textMatePath, out.String())
}

func TestLexerKnowsExactlyTheLiteralsOfTheGrammar(t *testing.T) {
	forMessages := []string{"=="}
	want := slices.Concat(literals(parser().String(), ""), forMessages)
	got := slices.Concat(punctuation[:], keywords[:], functions[:])
	slices.Sort(want)
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("the lexer has\n%q\nand the grammar\n%q", got, want)
	}
	if got := words(production("Call")); !slices.Equal(got, functions[:]) {
		t.Errorf("the grammar's functions are %q", got)
	}
}

func TestEveryFirstKeywordHasAForm(t *testing.T) {
	first := new(Tree).Expect(0).Literals
	for _, literal := range slices.Concat(punctuation[:], keywords[:]) {
		if starts, hasForm := slices.Contains(first, literal), FormOf(literal) != Unknown; starts != hasForm {
			t.Errorf("%q: starts a statement: %v, has a form: %v", literal, starts, hasForm)
		}
	}
}

func compare(t *testing.T, path, want string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("%s has drifted from the grammar; run go test ./grammar -update", path)
	}
}

// ebnf returns participle's EBNF in columns, with long productions broken before an alternative or a clause.
func ebnf() string {
	const margin, width = 19, 100
	var b strings.Builder
	for line := range strings.SplitSeq(parser().String(), "\n") {
		name, body, _ := strings.Cut(line, " = ")
		body = name + strings.Repeat(" ", margin-len(name)) + "= " + body
		for len(body) > width {
			at := strings.LastIndex(body[:width], " | (") + 1
			if at <= width/2 {
				at = strings.LastIndex(body[:width], ` ("`) + 1
			}
			if at <= width/2 {
				at = strings.LastIndex(body[:width], " ") + 1
			}
			b.WriteString(body[:at-1] + "\n")
			body = strings.Repeat(" ", margin+2) + body[at:]
		}
		b.WriteString(body + "\n")
	}
	return b.String()
}

func production(name string) string {
	return regexp.MustCompile(`(?m)^` + name + ` = (.*)$`).FindStringSubmatch(parser().String())[1]
}

// literals returns the literals of an EBNF text that the given text follows, once each.
func literals(text, followedBy string) (found []string) {
	for _, m := range regexp.MustCompile(`"([^" ]+)"`+regexp.QuoteMeta(followedBy)).FindAllStringSubmatch(text, -1) {
		found = addOnce(found, m[1])
	}
	return found
}

func words(text string) []string {
	return slices.DeleteFunc(literals(text, ""), func(s string) bool { return wordSymbol(s) == Plain || s[0] > 'z' })
}

type rule map[string]any

// textMate builds the highlighting from the productions. As in the parser, a keyword is one only
// where a name could not stand, so each rule takes the name that follows its keyword with it.
func textMate() rule {
	const (
		inName = `[\p{L}\p{Nd}\p{M}_'’′]`
		bare   = `[\p{L}\p{Nd}_][\p{L}\p{Nd}\p{M}_]*['’′]*`
		quoted = `"(?:[^"\\]|\\.)*"`
		name   = `(?:` + quoted + `|` + bare + `)`
		first  = `(?:^|(?<=[{}]))\s*`
	)
	oneOf := func(words []string) string {
		return `(?<!` + inName + `)(` + strings.Join(words, "|") + `)(?!` + inName + `)`
	}
	match := func(pattern string, scopes ...string) rule {
		if len(scopes) == 1 && !strings.Contains(strings.NewReplacer("(?", "", `\(`, "").Replace(pattern), "(") {
			return rule{"match": pattern, "name": scopes[0] + ".vass"}
		}
		captures := rule{}
		for i, scope := range scopes {
			captures[string(rune('1'+i))] = rule{"name": scope + ".vass"}
		}
		return rule{"match": pattern, "captures": captures}
	}
	include := func(names ...string) (rules []rule) {
		for _, name := range names {
			rules = append(rules, rule{"include": "#" + name})
		}
		return rules
	}
	var operators []string
	for _, literal := range literals(parser().String(), "") {
		if !slices.Contains(words(parser().String()), literal) && !strings.Contains("(){},/", literal) {
			operators = append(operators, regexp.QuoteMeta(literal))
		}
	}
	slices.SortStableFunc(operators, func(a, b string) int { return len(b) - len(a) })
	const keyword, storage, state, letter = "keyword.control", "storage.type", "entity.name.tag.state", "string.unquoted.letter"
	header, imports, query := words(production("Header")), words(production("Import")), words(production("Query"))
	transition := production("Transition")
	arrow := `\s*(->|→)\s*`
	return rule{
		"$comment":  "Generated from grammar by: go test ./grammar -update",
		"name":      "VASS",
		"scopeName": "source.vass",
		"patterns":  include("comment", "states", "declaration", "statement", "clause", "regex", "call", "atom"),
		"repository": rule{
			"comment": match(`#.*`, "comment.line.number-sign"),
			"states":  match(first+`(`+name+`)`+arrow+`(`+name+`)?`, state, "keyword.operator.arrow", state),
			"declaration": rule{"patterns": []rule{
				match(first+`(?:`+oneOf(header[:2])+`\s+)?`+oneOf(header[2:])+`\s*(`+name+`)?`, "storage.modifier", storage, "entity.name.type"),
				match(first+oneOf(words(production("Lang")))+`\s*(`+name+`)?`, storage, "entity.name.type"),
				match(first+oneOf(words(production("Const")))+`\s*(`+name+`)?`, storage, "variable.other.constant"),
				match(first+oneOf(imports[:1])+`(?:\s*(`+name+`)\s*`+oneOf(imports[1:])+`)?`, keyword+".import", "entity.name.type", keyword+".import"),
			}},
			"statement": rule{"patterns": []rule{
				match(first+oneOf(query[:2])+`(?:\s+`+oneOf(query[2:])+`)?`, keyword, keyword),
				match(first+oneOf(words(production("Endpoint")))+`(?:\s*(?!with(?!`+inName+`))(`+name+`))?`, keyword, state),
				match(first+oneOf(words(production("Statement"))), storage),
			}},
			"clause": rule{"patterns": []rule{
				match(oneOf(literals(transition, " Letter ("))+`\s*(`+name+`)`, keyword, letter),
				match(oneOf(literals(transition, " Letter+"))+`((?:\s*`+name+`)*)`, keyword, letter),
				match(oneOf(slices.Concat(words(transition), words(production("Config"))))+`(?!\s*(?:[-+>]?=|[,)^]))`, keyword),
			}},
			"regex": rule{
				"begin": `/`, "end": `/|$`, "name": "meta.regex.vass",
				"captures": rule{"0": rule{"name": "string.regexp.delimiter.vass"}},
				"patterns": append(include("comment", "eps", "number", "operator"),
					match(`(?<=\^)`+name, "variable.other.constant"), match(name, letter)),
			},
			"call": match(oneOf(slices.Concat(words(production("Question")), words(production("Call"))))+`(?=\s*\()`, "support.function"),
			"atom": rule{"patterns": append(include("eps", "number", "operator"),
				rule{"begin": `"`, "end": `"|$`, "name": "string.quoted.double.vass", "patterns": []rule{match(`\\.`, "constant.character.escape")}},
				match(bare, "variable.other"))},
			"eps":      match(oneOf(words(production("Piece"))), "constant.language"),
			"number":   match(`[0-9]+(?!`+inName+`)`, "constant.numeric"),
			"operator": match(strings.Join(operators, "|")+`|[→≥−∪∩·∗]`, "keyword.operator"),
		},
	}
}
