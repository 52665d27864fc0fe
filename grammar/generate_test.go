package grammar

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"reflect"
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

func TestTheGrammarUsesAllPunctuation(t *testing.T) {
	used := append(literals(productions(), ""), "==")
	for _, text := range punctuation {
		if !slices.Contains(used, text) {
			t.Errorf("the grammar has no use for %s", text)
		}
	}
	for _, word := range language().keywords {
		if s, n := token(word); n != len(word) || s.String() != word {
			t.Errorf("the lexer does not know %s", word)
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

// ebnf returns the productions in columns, with long productions broken before an alternative or a clause.
func ebnf() string {
	const margin, width = 14, 100
	var b strings.Builder
	for line := range strings.SplitSeq(productions(), "\n") {
		name, body, _ := strings.Cut(line, " = ")
		body = name + strings.Repeat(" ", margin-len(name)) + "= " + body
		for len(body) > width {
			at := strings.LastIndex(body[:width], " | ") + 1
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

// productions returns the grammar in EBNF, a production a line.
func productions() string {
	terminals := map[Role]string{}
	for t := range language().byType {
		for field := range t.Fields() {
			of := field.Type
			if of.Kind() == reflect.Slice {
				of = of.Elem()
			}
			if leaf, ok := reflect.Zero(of).Interface().(terminal); ok {
				terminals[leaf.role()] = strings.ToUpper(of.Name()[:1]) + of.Name()[1:]
			}
		}
	}
	var text func(n *node, outer byte) string
	text = func(n *node, outer byte) string {
		var inner []string
		for _, m := range n.nodes {
			inner = append(inner, text(m, n.operator))
		}
		switch n.operator {
		case isLiteral:
			return `"` + n.symbol.String() + `"`
		case isTerminal:
			return terminals[n.role]
		case isCall:
			return n.rule.name
		case isSequence, isChoice:
			all := strings.Join(inner, map[byte]string{isSequence: " ", isChoice: " | "}[n.operator])
			if outer == 0 || outer == isChoice || outer == n.operator {
				return all
			}
			return "(" + all + ")"
		}
		return inner[0] + string(n.operator)
	}
	var lines []string
	for _, r := range language().rules {
		lines = append(lines, r.name+" = "+text(r.body, 0)+" .")
	}
	return strings.Join(lines, "\n")
}

// literals returns the literals of an EBNF text that the given text follows, once each.
func literals(text, followedBy string) (found []string) {
	for _, m := range regexp.MustCompile(`"([^" ]+)"`+regexp.QuoteMeta(followedBy)).FindAllStringSubmatch(text, -1) {
		found = addOnce(found, m[1])
	}
	return found
}

type pattern map[string]any

// textMate builds the highlighting from the productions. As in the parser, a keyword is one only
// where a name could not stand, so each rule takes the name that follows its keyword with it.
func textMate() pattern {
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
	match := func(regex string, scopes ...string) pattern {
		if len(scopes) == 1 && !strings.Contains(strings.NewReplacer("(?", "", `\(`, "").Replace(regex), "(") {
			return pattern{"match": regex, "name": scopes[0] + ".vass"}
		}
		captures := pattern{}
		for i, scope := range scopes {
			captures[string(rune('1'+i))] = pattern{"name": scope + ".vass"}
		}
		return pattern{"match": regex, "captures": captures}
	}
	include := func(names ...string) (rules []pattern) {
		for _, name := range names {
			rules = append(rules, pattern{"include": "#" + name})
		}
		return rules
	}
	var operators []string
	for _, literal := range literals(productions(), "") {
		if !literalSymbol(literal).IsKeyword() && !strings.Contains("(){}[],/", literal) {
			operators = append(operators, regexp.QuoteMeta(literal))
		}
	}
	slices.SortStableFunc(operators, func(a, b string) int { return len(b) - len(a) })
	const keyword, storage, state, letter = "keyword.control", "storage.type", "entity.name.tag.state", "string.unquoted.letter"
	header, imports, query, loop := Keywords("Header"), Keywords("Import"), Keywords("Query"), Keywords("Loop")
	arrow := `\s*(->|→)\s*`
	// A word that joins two others has an operand on each side.
	joining := func(words ...string) string {
		return `(?<=[\p{L}\p{Nd}\p{M}_'’′")\]])\s+` + oneOf(words) + `(?=\s*[\p{L}\p{Nd}_"(+\-])`
	}
	const noOperator = `(?!\s*(?:[-+:<>!]?=|[<>,)^.\[]))`
	letters := func(begin, end string) pattern {
		return pattern{"begin": begin, "beginCaptures": pattern{"1": pattern{"name": keyword + ".vass"}}, "end": end,
			"patterns": append(include("comment", "index"), match(name, letter))}
	}
	return pattern{
		"$comment":  "Generated from grammar by: go test ./grammar -update",
		"name":      "VASS",
		"scopeName": "source.vass",
		"patterns":  include("comment", "states", "declaration", "statement", "clause", "regex", "call", "condition", "atom"),
		"repository": pattern{
			"comment": match(`#.*`, "comment.line.number-sign"),
			"states": pattern{"patterns": []pattern{
				match(first+`(`+name+`)`+arrow+`(`+name+`)?`, state, "keyword.operator.arrow", state),
				{"begin": first + `(?=` + name + `\s*[\[,][^#/]*(?:->|→))`, "end": arrow + `(` + name + `)?|$`,
					"endCaptures": match(``, "keyword.operator.arrow", state)["captures"], "patterns": append(include("index"), match(name, state))},
				{"begin": first + oneOf(Keywords("Transition")[:1]) + `\s+(` + name + `)`, "beginCaptures": match(``, keyword, state)["captures"],
					"end": `(?!\s*[,\[])`, "patterns": append(include("index"), match(`,\s*(`+name+`)`, state))},
			}},
			"index": pattern{"begin": `\[`, "end": `\]|$`, "patterns": include("atom")},
			"declaration": pattern{"patterns": []pattern{
				match(first+`(?:`+oneOf(header[:2])+`\s+)?`+oneOf(header[2:4])+`\s*(`+name+`)?`, "storage.modifier", storage, "entity.name.type"),
				match(joining(header[4:]...)+`\s*(`+name+`)(?=[^/]*\{)`, "storage.modifier", "entity.name.type"),
				match(first+oneOf(Keywords("Lang"))+`\s*(`+name+`)?`, storage, "entity.name.type"),
				match(first+oneOf(Keywords("Const"))+`\s*(`+name+`)?`, storage, "variable.other.constant"),
				{"begin": first + oneOf(imports[:1]) + `(?:\s*(` + name + `)\s*` + oneOf(imports[1:2]) + `)?`, "end": `$`,
					"beginCaptures": match(``, keyword+".import", "entity.name.type", keyword+".import")["captures"],
					"patterns":      append([]pattern{match(oneOf(imports[2:]), keyword+".import")}, include("comment", "atom")...)},
			}},
			"statement": pattern{"patterns": []pattern{
				match(first+oneOf(query[:2])+`(?:\s+`+oneOf(query[2:])+`)?`, keyword, keyword),
				match(first+oneOf(loop[:1])+`\s*(`+name+`)?(?:\s*`+oneOf(loop[1:])+`)?`, keyword, "variable.parameter", keyword),
				match(first+oneOf(Keywords("Endpoint")[:2])+`(?:\s*(?!with(?!`+inName+`))(`+name+`))?`, keyword, state),
				match(first+oneOf(Keywords("Statement")), storage),
				match(joining(Keywords("Family")[:1]...)+`(?=[^,]*\.\.)`, keyword),
				match(joining(Keywords("Family")[1:]...), keyword),
			}},
			"clause": pattern{"patterns": []pattern{
				{"begin": oneOf([]string{"on"}) + `\s*(` + name + `)`, "beginCaptures": match(``, keyword, letter)["captures"],
					"end": `(?!\s*[,\[])`, "patterns": append(include("index"), match(`,\s*(`+name+`)`, letter))},
				letters(oneOf([]string{"emit"})+noOperator, `(?=\})|$`),
				match(oneOf([]string{"when", "do", "with"})+noOperator, keyword),
			}},
			"condition": pattern{"patterns": []pattern{
				match(joining(Keywords("Condition", "Conjunction", "Detection")...), keyword),
				match(oneOf(Keywords("Test")[:1])+`(?=\s*[\p{L}\p{Nd}_"(\-])`, keyword),
				match(oneOf(Keywords("Test")[1:])+`(?!\s*(?:[-+*%^.\[<>=]|!=))`, "constant.language"),
			}},
			"regex": pattern{
				"begin": `/`, "end": `/|$`, "name": "meta.regex.vass",
				"captures": pattern{"0": pattern{"name": "string.regexp.delimiter.vass"}},
				"patterns": append(include("comment", "index", "eps", "number", "operator"),
					match(`(?<=\^)`+name, "variable.other.constant"), match(name, letter)),
			},
			"call": match(oneOf(Keywords("Question", "Call", "Probe", "Summand"))+`(?=\s*\()`, "support.function"),
			"atom": pattern{"patterns": append(include("eps", "number", "operator"),
				pattern{"begin": `"`, "end": `"|$`, "name": "string.quoted.double.vass", "patterns": []pattern{match(`\\.`, "constant.character.escape")}},
				match(bare, "variable.other"))},
			"eps":      match(oneOf(Keywords("Piece")), "constant.language"),
			"number":   match(`[0-9]+(?!`+inName+`)`, "constant.numeric"),
			"operator": match(strings.Join(operators, "|")+`|[→≥≤≠−∪∩·∗]`, "keyword.operator"),
		},
	}
}
