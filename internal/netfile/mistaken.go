package netfile

import (
	"path/filepath"
	"strings"
	"unicode"

	"vass/internal/textfile"
)

const (
	exportAdvice = "; export it as PNML"
	bpmn         = "a BPMN diagram, not a net; convert it to PNML, as ProM and pm4py can"
	eventLog     = "an event log, not a model; `vass replay` runs a model on it"
	apt          = "a net or a transition system in the format of APT" + exportAdvice
)

// Mistaken returns one line that names the kind of a file, if that is known and is not what its
// path promises: a net in the format of its extension, or else a .vass file. Otherwise it returns "".
func Mistaken(path, text string) string {
	kind, format := kindOfText(text)
	switch {
	case format != "" && format == FormatOf(path):
		return ""
	case format != "":
		return "this is " + kind + "; give it a name that ends in " + string(format)
	case kind == "":
		kind = kindOfExtension(strings.ToLower(filepath.Ext(textfile.Unpacked(path))))
	}
	if kind == "" {
		return ""
	}
	return "this is " + kind
}

func kindOfExtension(extension string) string {
	switch extension {
	case ".bpmn":
		return bpmn
	case ".apt":
		return apt
	case ".xes", ".mxml", ".csv", ".tsv", ".jsonl", ".ndjson", ".log":
		return eventLog
	case ".ndr":
		return "a drawing of TINA; `ndrio` makes a .net or .pnml file of it"
	case ".json":
		return "a JSON file, not a model"
	case ".proof":
		return "a proof, not a model; `vass verify` checks it"
	}
	return ""
}

// kindOfText goes by the first word of a text, with which no .vass file begins. The format is that of a net which is read.
func kindOfText(text string) (kind string, format Format) {
	text = skipComments(text)
	text = text[:min(len(text), 100)]
	if rest, isXML := strings.CutPrefix(text, "<"); isXML {
		root := rest[:strings.IndexAny(rest+" ", " \t\r\n/>")]
		return kindOfRoot(root[strings.IndexByte(root, ':')+1:])
	}
	rest := strings.TrimLeftFunc(strings.TrimLeft(text, ".*"), func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' })
	switch word := strings.TrimSuffix(text, rest); word {
	case "vars":
		return "a net in the format of mist", Spec
	case "PLACE":
		return "a net in the format of LoLA", Lola
	case "tr", "pl", "net":
		return "a net in the format of TINA", Tina
	case ".name", ".type", ".places", ".description", ".states":
		return apt, ""
	case ".model", ".inputs", ".outputs":
		return "a net in the format of petrify" + exportAdvice, ""
	case "digraph":
		return "a Graphviz picture, not a model", ""
	case "*Vertices", "*vertices", "*Network":
		return "a graph in the format of Pajek, not a Petri net", ""
	case "version":
		if strings.HasPrefix(text, "version https://git-lfs") {
			return "only a pointer of Git LFS; `git lfs pull` fetches the file", ""
		}
	}
	return "", ""
}

func kindOfRoot(root string) (kind string, format Format) {
	switch root {
	case "pnml":
		return "a net in PNML", PNML
	case "definitions":
		return bpmn, ""
	case "log", "WorkflowLog":
		return eventLog, ""
	case "property-set":
		return "a list of the Model Checking Contest's properties, not a net", ""
	case "workspaceElements":
		return "a coloured net of CPN Tools, not a plain Petri net", ""
	case "Snoopy":
		return "a net in the format of Snoopy" + exportAdvice, ""
	case "ptml":
		return "a process tree, not a net; convert it to PNML, as ProM and pm4py can", ""
	case "html":
		return "a web page, not a model; a download may have gone wrong", ""
	case "svg":
		return "a picture, not a model", ""
	}
	return "", ""
}

// skipComments returns text from its first character that is in no comment or prologue of any known format.
func skipComments(text string) string {
	for again := true; again; {
		text, again = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }), false
		for _, marks := range [][2]string{{"#", ""}, {"//", ""}, {"/*", "*/"}, {"{", "}"}, {"<!--", "-->"}, {"<?", "?>"}, {"<!", ">"}} {
			if rest, found := strings.CutPrefix(text, marks[0]); found {
				if marks[1] == "" {
					text = rest[lineEnd(rest, 0):]
				} else {
					_, text, _ = strings.Cut(rest, marks[1])
				}
				again = true
				break
			}
		}
	}
	return text
}
