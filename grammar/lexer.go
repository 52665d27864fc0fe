package grammar

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"vass/internal/name"
)

// ByteOrderMark is ignored at the start of a text.
const ByteOrderMark = "\ufeff"

// skip returns the offset of the first token at or after i, and whether a line ends on the way.
func skip(text string, i int) (next int, newLine bool) {
	for i < len(text) {
		switch c := text[i]; {
		case c == ' ' || c == '\t':
			i++
		case c == '\n' || c == '\r':
			i, newLine = i+1, true
		case c == '#':
			i = LineEnd(text, i)
		case c > ' ' && c < utf8.RuneSelf:
			return i, newLine
		default:
			r, size := utf8.DecodeRuneInString(text[i:])
			if !unicode.IsSpace(r) && (i > 0 || !strings.HasPrefix(text, ByteOrderMark)) {
				return i, newLine
			}
			i += size
		}
	}
	return i, true
}

// LineEnd returns the offset of the first LF or CR from i on, or the length of text.
func LineEnd(text string, i int) int {
	for i < len(text) && text[i] != '\n' && text[i] != '\r' {
		i++
	}
	return i
}

// token returns the symbol and the length of the token that starts text.
func token(text string) (Symbol, int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case name.Starts(r):
		return word(text)
	case r == '"' || r == '“' || r == '”' || r == '„':
		return quoted(text, size)
	}
	spelling := pasted(r)
	if spelling == "" {
		spelling = text[:size]
	}
	if len(spelling) == 1 && size < len(text) && strings.IndexByte("=>.|", text[size]) >= 0 {
		if i := indexOf(punctuation[:], spelling+text[size:size+1]); i >= 0 {
			return firstPunctuation + Symbol(i), size + 1
		}
	}
	if i := indexOf(punctuation[:], spelling); i >= 0 {
		return firstPunctuation + Symbol(i), size
	}
	return Stray, size
}

// pasted returns the operator that a character from a typeset page stands for, or "".
func pasted(r rune) string {
	switch r {
	case '→', '⟶', '➔', '➝':
		return "->"
	case '≥', '⩾', '≧':
		return ">="
	case '≤', '⩽', '≦':
		return "<="
	case '≠':
		return "!="
	case '−', '–', '‐', '‑':
		return "-"
	case '∪', '∣':
		return "|"
	case '‖', '∥':
		return "||"
	case '≔':
		return ":="
	case '∩':
		return "&"
	case '·', '⋅', '∙':
		return "."
	case '∗', '×':
		return "*"
	}
	return ""
}

func word(text string) (Symbol, int) {
	n, digits := 0, true
	for n < len(text) {
		r, size := utf8.DecodeRuneInString(text[n:])
		if !name.Continues(r) {
			break
		}
		n, digits = n+size, digits && '0' <= r && r <= '9'
	}
	if digits {
		return Numeral, n
	}
	for n < len(text) {
		r, size := utf8.DecodeRuneInString(text[n:])
		if primes(r) == "" {
			break
		}
		n += size
	}
	return wordSymbol(text[:n]), n
}

// primes returns the ASCII primes that r stands for, or "".
func primes(r rune) string {
	switch r {
	case '\'', '’', '′':
		return "'"
	case '″':
		return "''"
	}
	return ""
}

// quoted scans a quoted text from after its opening quote. A straight quote closes any text,
// and a curly one a text that a curly one opened.
func quoted(text string, n int) (Symbol, int) {
	curly := n > 1
	for escaped := false; n < len(text) && text[n] != '\n' && text[n] != '\r'; {
		r, size := utf8.DecodeRuneInString(text[n:])
		n += size
		if !escaped && (r == '"' || curly && (r == '”' || r == '“')) {
			return Quoted, n
		}
		escaped = !escaped && r == '\\'
	}
	return Unclosed, n
}

// Unquote returns the text of a Quoted token.
func Unquote(token string) (string, error) {
	_, first := utf8.DecodeRuneInString(token)
	_, last := utf8.DecodeLastRuneInString(token)
	text, err := strconv.Unquote(`"` + token[first:len(token)-last] + `"`)
	if err != nil {
		return "", errors.New(`this text has an invalid escape; write a backslash as \\`)
	}
	if !utf8.ValidString(text) {
		return "", errors.New("the escapes in this text do not spell Unicode characters")
	}
	return text, nil
}

// Name returns the name that a token spells. Accents are composed, and typeset primes and spaces
// are made plain, so that names that look the same are the same.
func Name(token string, s Symbol) (string, error) {
	if s == Quoted {
		text, err := Unquote(name.PlainSpaces(token))
		if err == nil && text == "" {
			err = errors.New("a name cannot be empty")
		}
		return norm.NFC.String(text), err
	}
	for i := range len(token) {
		if token[i] >= utf8.RuneSelf {
			return norm.NFC.String(PlainPrimes(token)), nil
		}
	}
	return token, nil
}

// PlainPrimes returns an unquoted name with ASCII primes.
func PlainPrimes(token string) string {
	stem := strings.TrimRightFunc(token, func(r rune) bool { return primes(r) != "" })
	if len(stem) == len(token) {
		return token
	}
	plain := []byte(stem)
	for _, r := range token[len(stem):] {
		plain = append(plain, primes(r)...)
	}
	return string(plain)
}

// LineBreak returns the first line break of text: LF, CRLF or CR. Without one, it returns LF.
func LineBreak(text string) string {
	switch rest := text[LineEnd(text, 0):]; {
	case strings.HasPrefix(rest, "\r\n"):
		return "\r\n"
	case strings.HasPrefix(rest, "\r"):
		return "\r"
	}
	return "\n"
}
