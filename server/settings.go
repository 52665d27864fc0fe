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
}

func defaultSettings() settings {
	return settings{check: onSave, timeout: 10 * time.Second, memory: 1 << 30, inlayHints: true}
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
	case "inlayHints":
		on, ok := value.(bool)
		if !ok {
			return errors.New("true or false")
		}
		s.inlayHints = on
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

// configure takes over the settings in a section, and tells the user of those that are wrong.
func (s *session) configure(section any) {
	values, _ := section.(map[string]any)
	s.update(func(st *state) {
		before := st.settings
		for _, name := range slices.Sorted(maps.Keys(values)) {
			if values[name] == nil {
				continue
			}
			if err := st.settings.set(name, values[name]); err != nil {
				st.complaints = append(st.complaints, fmt.Sprintf("vass.%s must be %v, not %s.", name, err, untyped(values[name])))
			}
		}
		if st.settings.inlayHints != before.inlayHints {
			s.staleHints.raise()
		}
	})
}

func (s *session) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	all, _ := decoded(params.Settings).(map[string]any)
	s.configure(all["vass"])
	s.reconfigure.raise()
	return nil
}

// fetchSettings asks the editor for its settings. No check runs unasked before the first answer,
// which may say that none should.
func (s *session) fetchSettings(ctx context.Context) {
	var sections []any
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new("vass")}}}
	if s.editor.can("workspace.configuration") && s.editor.call(ctx, protocol.MethodWorkspaceConfiguration, params, &sections) && len(sections) > 0 {
		s.configure(sections[0])
	}
	var complaints []string
	s.update(func(st *state) { st.configured, complaints, st.complaints = true, st.complaints, nil })
	slices.Sort(complaints)
	for _, complaint := range slices.Compact(complaints) {
		s.editor.tell(ctx, protocol.MessageTypeWarning, complaint)
	}
}
