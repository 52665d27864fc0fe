package logcheck

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/name"
)

// A Verdict is what became of one case.
type Verdict struct {
	Case   string
	Events int
	Answer checker.Verdict // Yes if it is accepted
	Reason string          // why the answer is unknown

	At, Line int    // of the first event that no run can read, counted from 1; or 0
	Event    string // that event
	Foreign  bool   // whether it is no letter of the subject
	Held     string // the configuration in which a rejected case stuck or ended, if there was only one

	Cut  bool     // whether the log broke off while the case was open
	Told bool     // whether Options.Stuck has had it
	Word []string // its first letters, as many as Options.KeepWord asks for
}

// maxHeld is the number of counters that a verdict shows.
const maxHeld = 6

// held words the configuration of c, if it has only one and that is short.
func (c *openCase) held() string {
	configs := c.tracker.Configs()
	if len(configs) != 1 {
		return ""
	}
	var parts []string
	if len(c.Machine.States) > 1 && c.Machine.States[configs[0].State] != "" {
		parts = append(parts, "state "+name.Quote(c.Machine.States[configs[0].State]))
	}
	for counter, value := range configs[0].Values {
		if value != 0 || len(c.Machine.Counters) <= maxHeld {
			parts = append(parts, name.Quote(c.Machine.Counters[counter].Name)+" = "+strconv.FormatInt(value, 10))
		}
	}
	if len(parts) > maxHeld+1 {
		return ""
	}
	return strings.Join(parts, ", ")
}

// Finding words v without its case, such as "rejected at event 2, line 7: send cannot happen with open = 64".
func (v *Verdict) Finding() string {
	with, cut := "", ""
	if v.Held != "" {
		with = " with " + v.Held
	}
	if v.Cut {
		cut = ", where the log breaks off"
	}
	switch event := name.Quote(v.Event); {
	case v.Answer == checker.Yes:
		return "accepted after " + english.Count(v.Events, "event") + cut
	case v.Answer == checker.Unknown:
		return "unknown: " + v.Reason
	case v.Foreign:
		return fmt.Sprintf("rejected at event %d, line %d: %s is no letter of the model", v.At, v.Line, event)
	case v.At > 0:
		return fmt.Sprintf("rejected at event %d, line %d: %s cannot happen%s", v.At, v.Line, event, with)
	default:
		return "rejected after " + english.Count(v.Events, "event") + cut + ": it cannot end" + with
	}
}

// AppendJSON appends the object that docs/monitors.md describes. A log may have millions of cases,
// so it uses no reflection.
func (v *Verdict) AppendJSON(b []byte) []byte {
	b = appendString(append(b, `{"case":`...), v.Case)
	b = strconv.AppendInt(append(b, `,"events":`...), int64(v.Events), 10)
	if v.Answer == checker.Unknown {
		b = appendString(append(b, `,"accepted":null,"reason":`...), v.Reason)
	} else {
		b = strconv.AppendBool(append(b, `,"accepted":`...), v.Answer == checker.Yes)
	}
	if v.At == 0 {
		b = append(b, `,"at":null,"event":null`...)
	} else {
		b = strconv.AppendInt(append(b, `,"at":`...), int64(v.At), 10)
		b = appendString(append(b, `,"event":`...), v.Event)
	}
	if v.Foreign {
		b = append(b, `,"unknownEvent":true`...)
	}
	if v.Cut {
		b = append(b, `,"cut":true`...)
	}
	return append(b, '}')
}

func appendString(b []byte, s string) []byte {
	if strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		quoted, _ := json.Marshal(s) // a string always encodes
		return append(b, quoted...)
	}
	return append(append(append(b, '"'), s...), '"')
}
