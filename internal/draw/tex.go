package draw

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"vass/internal/report"
)

// escapeTeX returns s in ASCII that pdfLaTeX sets without any package. A character that it has no
// glyph for becomes its number, and stays itself for XeLaTeX and LuaLaTeX.
func escapeTeX(s string) string {
	var b strings.Builder
	for _, r := range report.Printable(s) {
		switch math := mathOf(r); {
		case strings.ContainsRune("\\{}$&#^_%~\"`", r):
			fmt.Fprintf(&b, `\symbol{%d}`, r) // by its code in a typewriter font
		case r <= unicode.MaxASCII:
			b.WriteRune(r)
		case math != "":
			b.WriteString(`\ensuremath{` + math + "}")
		case textOf(r) != "":
			b.WriteString(textOf(r))
		default:
			fmt.Fprintf(&b, `\ifdefined\Umathcode %c\else<U+%04X>\fi{}`, r, r)
		}
	}
	return b.String()
}

// lookUp returns the word that follows r in a table of words, or "".
func lookUp(table string, r rune) string {
	_, rest, _ := strings.Cut(table, " "+string(r))
	word, _, _ := strings.Cut(rest, " ")
	return word
}

// mathOf returns a formula for a Greek letter, a sign, a subscript or a superscript, or "".
func mathOf(r rune) string {
	const symbols = ` α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo` +
		` π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega` +
		` Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega` +
		` ≥\geq ≤\leq ≠\neq •\bullet ·\cdot ×\times ±\pm ∞\infty ∅\emptyset ∈\in ¬\neg ∧\wedge ∨\vee ∩\cap ∪\cup ⊥\bot ⊤\top` +
		` →\to ←\gets ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ⟨\langle ⟩\rangle ℓ\ell ′{}' °{}^\circ`
	plain := strings.ReplaceAll(norm.NFKC.String(string(r)), "−", "-")
	switch {
	case len(plain) != 1:
	case r >= '₀' && r <= 'ₜ' || r >= 'ᵢ' && r <= 'ᵥ' || r == 'ⱼ':
		return "{}_{" + plain + "}"
	case r >= '⁰' && r <= 'ⁿ' || r == '¹' || r == '²' || r == '³':
		return "{}^{" + plain + "}"
	}
	return lookUp(symbols, r)
}

// textOf returns the text for a Latin letter or a mark of punctuation, or "".
func textOf(r rune) string {
	const (
		letters = ` ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} å\aa{} Å\AA{} ı\i{} ł\textrm{\l} Ł\textrm{\L} −- –- —- ’' ‘' …\dots{}` +
			` ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX`
		accents = " \u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0308\" \u030Ar \u030Cv \u0327c"
	)
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) {
		if accent := lookUp(accents, parts[1]); accent != "" {
			return `\` + accent + "{" + strings.Replace(string(parts[0]), "i", `\i`, 1) + "}"
		}
	}
	return lookUp(letters, r)
}
