package syntax

import (
	"fmt"
	"strings"
	"testing"

	"vass/grammar"
)

// repeat concatenates n lines, in which %[1]d is the number of each and %[2]d that of the next.
func repeat(n int, line string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, line, i, i+1)
	}
	return b.String()
}

func nested(depth int) string {
	return "lang L = " + strings.Repeat("(", depth) + "/a/" + strings.Repeat(")", depth)
}

func definitions(depth int) string {
	return repeat(depth, "lang L%[2]d = reverse(L%[1]d)\n") + "lang L0 = /a/\n"
}

func importChain(depth int) files {
	sources := files{"main.vass": `import "1.vass"`, fmt.Sprint(depth, ".vass"): ""}
	for i := 1; i < depth; i++ {
		sources[fmt.Sprint(i, ".vass")] = fmt.Sprintf(`import "%d.vass"`, i+1)
	}
	return sources
}

func TestWithinTheLimits(t *testing.T) {
	sound(t, nested(grammar.MaxNesting))
	sound(t, definitions(maxDepth))
	sound(t, "lang L0 = /a/\n"+repeat(200, "lang L%[2]d = L%[1]d . L%[1]d\n")+"check included(L200, L199)")
	withoutError(t, Load("main.vass", importChain(maxImportDepth).read, nil))
}

func TestPastTheLimits(t *testing.T) {
	many := files{"main.vass": repeat(maxFiles, "import \"%[1]d.vass\" # %[2]d\n")}
	for i := range maxFiles {
		many[fmt.Sprint(i, ".vass")] = ""
	}
	const borrowers = 40
	wide := files{"main.vass": repeat(borrowers, "import \"%[1]d.vass\" # %[2]d\n"), "lib.vass": repeat(maxBorrowed/borrowers, "const N%[1]d = %[2]d\n")}
	for i := range borrowers {
		wide[fmt.Sprint(i, ".vass")] = `import "lib.vass"`
	}
	comment := strings.Repeat("#", maxSourceSize)
	heavy := files{"main.vass": repeat(3, "import \"%[2]d.vass\" # %[1]d\n"), "1.vass": comment, "2.vass": comment, "3.vass": comment}
	main := func(text string) files { return files{"main.vass": text} }
	for want, sources := range map[string]files{
		"parentheses are nested deeper than the limit of 256":                                       main(nested(100_000)),
		"powers are nested deeper than the limit of 256":                                            main("check accepts(/a/, a" + strings.Repeat("^2", 300) + ")"),
		"this statement has more than the limit of 500000 names, numbers and operators":             main("lang L = /" + strings.Repeat("a ", grammar.MaxTokens) + "/"),
		"with the definitions that it uses, this nests more operations than the limit of 10000":     main(definitions(maxDepth + 1)),
		"the file is larger than the limit of 32 MiB":                                               main(strings.Repeat("#", maxSourceSize+1)),
		"the file has more than the limit of 100000 declarations and queries":                       main(strings.Repeat("const N = 1\n", maxBlocks+1)),
		"the file has more than the limit of 4000000 names, numbers and operators":                  main(strings.Repeat(strings.Repeat("+", 1000)+"\n", maxTokens/1000+1)),
		"the file has more than the limit of 1000000 names, numbers and operators outside machines": main(strings.Repeat("lang L = /"+strings.Repeat("a ", 1000)+"/\n", maxTopTokens/1000)),
		"the file has more than the limit of 1000000 statements":                                    main("vass M {\n" + strings.Repeat("final\n", maxStatements)),
		"the file has more than the limit of 10000 statements with a syntax error":                  main(strings.Repeat("$\n", maxFaults+1)),
		"expected a letter, `|` or `/`, found `$`":                                                  main("lang L = /" + strings.Repeat("a ", 6000) + "$"),
		"imports are nested deeper than the limit of 64":                                            importChain(maxImportDepth + 1),
		"more files are imported than the limit of 1000":                                            many,
		"import more than the limit of 2000000 names in all":                                        wide,
		"the files that are read together are larger than the limit of 80 MiB":                      heavy,
		"too many errors: only the first 200 are shown":                                             main(strings.Repeat("$\n", 10_000)),
	} {
		all := Load("main.vass", sources.read, nil).Diagnostics
		if len(all) == 0 || len(all) > maxErrors+1 || !strings.HasSuffix(all[len(all)-1].Message, want) {
			t.Errorf("got %d messages, starting with %v; want %q", len(all), all[:min(len(all), 1)], want)
		}
	}
}

func TestWarningsOfOneKindAreFew(t *testing.T) {
	f := loadText(repeat(2*maxErrors, "vass M%[1]d {} # %[2]d\n") + "check empty(M0)")
	count := map[Code]int{}
	for _, d := range f.Diagnostics {
		count[d.Code]++
	}
	equal(t, "warnings", count, map[Code]int{noInitial: maxErrors, Unused: maxErrors, noFinal: 1})
}

func TestImportsOfOneNetShareItsNames(t *testing.T) {
	sources := files{"main.vass": "import A from \"n.spec\"\nimport B from \"n.spec\"", "n.spec": "vars p rules init target p = 0"}
	f := withoutError(t, Load("main.vass", sources.read, nil))
	if f.Lookup("A").item.parts != f.Lookup("B").item.parts {
		t.Error("each import has a table of its own, so n imports of n places take n² memory")
	}
}

func TestNoOtherErrorHidesOneOfForm(t *testing.T) {
	undefined := repeat(2*maxErrors, "check empty(L%[1]d) # %[2]d\n")
	for text, want := range map[string][]Code{
		undefined:                          nil,
		undefined + "lang = (\nvass M {":   {badSyntax, unclosed},
		strings.Repeat("$\n", maxFaults+1): {overLimit},
	} {
		var got []Code
		for _, d := range CheckForm("main.vass", text).Diagnostics {
			got = append(got, d.Code)
		}
		equal(t, text[len(text)-20:], got, want)
	}
}
