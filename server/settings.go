package server

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"go.lsp.dev/protocol"
)

// A trigger says when checks run.
type trigger string

const (
	onSave   trigger = "onSave"
	onChange trigger = "onChange"
	manual   trigger = "manual"
)

// The greatest values of the limits. Greater ones are taken as these.
const (
	longestTimeout = 365 * 24 * time.Hour
	mostMebibytes  = 1 << 30
)

// settings are the section "vass" of the editor's configuration.
type settings struct {
	check      trigger
	timeout    time.Duration
	memory     int64 // in bytes
	inlayHints bool
	pictures   bool // in hovers
}

func defaultSettings() settings {
	return settings{check: onSave, timeout: 10 * time.Second, memory: 1 << 30, inlayHints: true, pictures: true}
}

// set changes one setting, or says what it must be. It ignores those of the editor's extension.
func (s *settings) set(name string, value any) error {
	switch name {
	case "check":
		text, _ := value.(string)
		if !slices.Contains([]trigger{onSave, onChange, manual}, trigger(text)) {
			return errors.New("onSave, onChange or manual")
		}
		s.check = trigger(text)
	case "timeout":
		limit := seconds(value)
		if !(limit > 0) {
			return errors.New(`a positive number of seconds, or a duration such as "500ms"`)
		}
		s.timeout = time.Duration(min(limit, longestTimeout.Seconds()) * float64(time.Second))
	case "memory":
		mebibytes, _ := value.(float64)
		if mebibytes < 1 {
			return errors.New("a positive number of MiB")
		}
		s.memory = int64(min(mebibytes, mostMebibytes)) << 20
	case "inlayHints", "pictures":
		on, ok := value.(bool)
		if !ok {
			return errors.New("true or false")
		}
		*map[string]*bool{"inlayHints": &s.inlayHints, "pictures": &s.pictures}[name] = on
	}
	return nil
}

// seconds reads 10, "10" and "10s" alike, and anything else as 0.
func seconds(value any) float64 {
	text := fmt.Sprint(value)
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return number
	}
	duration, _ := time.ParseDuration(text)
	return duration.Seconds()
}

// sections are the latest section "vass" from each of the ways in which editors give it.
type sections struct {
	initial, sent, fetched map[string]any // a later one wins
	valid                  map[string]any // the values in force
}

// settings returns what the sections say, and for the rest the defaults. A wrong value leaves its
// setting as it was. An initial value lasts until another section has named its setting.
func (all *sections) settings() (s settings, complaints []string) {
	values, before := map[string]any{}, all.valid
	for _, section := range []map[string]any{all.sent, all.fetched} {
		maps.Copy(values, withoutBlanks(section).(map[string]any))
	}
	maps.DeleteFunc(all.initial, func(name string, _ any) bool { return values[name] != nil })
	maps.Copy(values, all.initial)
	s, all.valid = defaultSettings(), values
	for name, value := range values {
		if err := s.set(name, value); err != nil {
			complaints = append(complaints, fmt.Sprintf("vass.%s must be %v, not %s.", name, err, untyped(value)))
			values[name] = before[name]
			_ = s.set(name, before[name]) // without one, the default stays
		}
	}
	return s, complaints
}

// configure takes over a new section, and notes what is wrong in it.
func (s *session) configure(change func(*sections)) {
	s.update(func(st *state) {
		change(&st.sections)
		next, complaints := st.sections.settings()
		if next.inlayHints != st.settings.inlayHints {
			s.staleHints.raise()
		}
		st.settings, st.complaints = next, complaints
	})
}

func (s *session) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	all, _ := decoded(params.Settings).(map[string]any)
	s.configure(func(with *sections) { with.sent, _ = all["vass"].(map[string]any) })
	s.reconfigure.raise()
	return nil
}

// fetchSettings asks the editor for its settings. No check runs unasked before the first answer,
// which may say that none should.
func (s *session) fetchSettings(ctx context.Context) {
	var answers []any
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new("vass")}}}
	if s.editor.can.configuration && s.editor.call(ctx, protocol.MethodWorkspaceConfiguration, params, &answers) && len(answers) > 0 {
		s.configure(func(all *sections) { all.fetched, _ = answers[0].(map[string]any) })
	}
	var complaints []string
	s.update(func(st *state) { st.configured, complaints, st.complaints = true, st.complaints, nil })
	slices.Sort(complaints)
	for _, complaint := range slices.Compact(complaints) {
		s.editor.tell(ctx, protocol.MessageTypeWarning, complaint)
	}
}
