package grammar

import "slices"

// A Symbol is all that the parser sees of a token: its class, or which literal it is.
type Symbol uint8

// The classes. The symbols after them are literals.
const (
	End      Symbol = iota // of the statement
	Plain                  // a name that is no keyword
	Quoted                 // a text in double quotes
	Numeral                // digits alone
	Unclosed               // an opening quote and the rest of its line
	Stray                  // a character that the language has no use for
	firstPunctuation

	firstKeyword  = firstPunctuation + Symbol(len(punctuation))
	firstFunction = firstKeyword + Symbol(len(keywords))
)

// The literals of the grammar. The last operator is not in it; it is a token for the
// sake of the message about it.
var (
	punctuation = [...]string{"(", ")", "{", "}", ",", "->", "+=", "-=", ">=", "=", "+", "-",
		"|", "&", ".", "/", "*", "?", "^", "<=", "<", ">", "!=", "..", ":=", "=="}
	keywords = [...]string{"on", "do", "when", "emit", "with", "initial", "final", "counters",
		"vass", "cover", "integer", "transducer", "import", "from", "const", "lang", "assert", "not", "check",
		"separable", "disjoint", "included", "separates", "empty", "accepts", "reachable", "bounded", "unbounded", "eps", "in", "mod"}
	// These are keywords only before a parenthesis.
	functions = [...]string{"reverse", "perm", "traces", "reaching", "image", "preimage", "dyck", "orthant", "balanced"}
)

// The first symbols of punctuation.
const (
	openParen = firstPunctuation + iota
	closeParen
	openBrace
	closeBrace
	comma
	arrow
)

// String returns the spelling of a literal, and "" for a class.
func (s Symbol) String() string {
	switch {
	case s >= firstFunction:
		return functions[s-firstFunction]
	case s >= firstKeyword:
		return keywords[s-firstKeyword]
	case s >= firstPunctuation:
		return punctuation[s-firstPunctuation]
	}
	return ""
}

// IsKeyword reports whether s is a literal made of letters.
func (s Symbol) IsKeyword() bool { return s >= firstKeyword }

// CanName reports whether a token of symbol s may be a name.
func (s Symbol) CanName() bool { return s == Plain || s == Quoted || s.IsKeyword() }

// IsFunction reports whether word builds a language when a parenthesis follows it.
func IsFunction(word string) bool { return slices.Contains(functions[:], word) }

func wordSymbol(word string) Symbol {
	if last := word[len(word)-1]; len(word) < 2 || word[0] < 'a' || last < 'a' {
		return Plain
	}
	if i := indexOf(keywords[:], word); i >= 0 {
		return firstKeyword + Symbol(i)
	}
	if i := indexOf(functions[:], word); i >= 0 {
		return firstFunction + Symbol(i)
	}
	return Plain
}

// indexOf is slices.Index for short non-empty strings, most of which differ in the first byte.
func indexOf(list []string, s string) int {
	for i, t := range list {
		if t[0] == s[0] && t == s {
			return i
		}
	}
	return -1
}

// A Form says where a statement belongs. A broken statement has one too, judged by its first words.
type Form uint8

// The forms.
const (
	Unknown Form = iota
	Top          // an import, const, lang or query
	Opening      // a header
	Member       // what stands between the braces
	Closing      // the closing brace
)

// FormOf returns the form of the statements that start with a keyword.
func FormOf(keyword string) Form {
	switch keyword {
	case "import", "const", "lang", "assert", "check":
		return Top
	case "vass", "cover", "integer", "transducer":
		return Opening
	case "counters", "initial", "final", "on", "when", "do", "emit":
		return Member
	case "}":
		return Closing
	}
	return Unknown
}
