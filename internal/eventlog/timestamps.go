package eventlog

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// maxWarnings is the number of cases that get a warning of their own.
const maxWarnings = 10

// A timedCase is an open case with the time of its last event.
type timedCase struct {
	Case
	name   string
	last   moment
	warned bool
}

// A moment is a timestamp in seconds, read with the day first and with the month first. A reading
// that is no date is NaN, which is neither before nor after any other.
type moment [2]float64

func never() moment { return moment{math.NaN(), math.NaN()} }

func (r *reader) openTimed(name string) *timedCase {
	return &timedCase{Case: r.open(name), name: name, last: never()}
}

// checkTime warns, once for each case, of a timestamp that goes backwards however it is read.
func (r *reader) checkTime(c *timedCase, timestamp string, line int) {
	if c.warned || timestamp == "" || r.Warn == nil {
		return
	}
	now, last := r.times.parse(timestamp), c.last
	if c.last = now; now[0] >= last[0] || now[1] >= last[1] || !(now[0] < last[0] || now[1] < last[1]) {
		return
	}
	c.warned = true
	if r.backwards++; r.backwards <= maxWarnings {
		r.Warn(r.errorf(line, "the timestamps of case %q go backwards here; events count in the order of the file", c.name))
	}
}

func (r *reader) sumUpWarnings() {
	if r.backwards > maxWarnings {
		r.Warn(r.errorf(0, "the timestamps go backwards in %d cases in all", r.backwards))
	}
}

// A timeParser tries first the layout that suited the last timestamp.
type timeParser struct {
	layouts []string
	misses  int
}

// maxMisses is the number of timestamps in a row that no layout suits, after which none is tried.
const maxMisses = 100

// layouts returns those with the year or the day first. In Go's notation the day is 2 and the month 1.
func layouts() (all []string) {
	for _, date := range []string{"2006-01-02", "2006/1/2", "2.1.2006", "2/1/2006", "2-1-2006", "2/1/06"} {
		for _, clock := range []string{"T15:04:05Z07:00", " 15:04:05Z07:00", "T15:04:05Z0700", " 15:04:05 Z0700", "T15:04:05", " 15:04:05", " 15:04", " 3:04:05 PM", " 3:04 PM", ""} {
			all = append(all, date+clock)
		}
	}
	return append(all, "15:04:05")
}

func (p *timeParser) parse(text string) moment {
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		return moment{seconds, seconds}
	}
	if p.layouts == nil {
		p.layouts = layouts()
	}
	for i := 0; i < len(p.layouts) && p.misses < maxMisses; i++ {
		layout := p.layouts[i]
		m := moment{secondsOf(layout, text), math.NaN()}
		if strings.HasPrefix(layout, "2/1") || strings.HasPrefix(layout, "2-1") {
			m[1] = secondsOf("1"+layout[1:2]+"2"+layout[3:], text)
		}
		if !math.IsNaN(m[0]) || !math.IsNaN(m[1]) {
			p.layouts[0], p.layouts[i], p.misses = layout, p.layouts[0], 0
			return m
		}
	}
	p.misses++
	return never()
}

func secondsOf(layout, text string) float64 {
	t, err := time.Parse(layout, text)
	if err != nil {
		return math.NaN()
	}
	return float64(t.UnixMicro()) / 1e6
}
