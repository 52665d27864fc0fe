package netfile

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
)

// ErrStopped is the cause of an error that says nothing against the file: time or memory ran out.
var ErrStopped = errors.New("reading was stopped")

// About how many bytes each part of a net takes, with its entry in a table of names.
const (
	nodeSize       = 112
	counterSize    = 80
	transitionSize = 152
	arcSize        = 24
)

// reach notes that the text has been read up to an offset.
func (s *source) reach(offset int) {
	if offset >= s.nextLook {
		s.look(offset)
	}
}

// pace is called in round i of a loop that follows the reading of the text.
func (s *source) pace(i int) {
	const rounds = 1 << 14
	if i%rounds == rounds-1 {
		s.heed(0)
	}
}

func (s *source) look(offset int) {
	const lookEvery = 128 << 10
	s.nextLook = offset + lookEvery
	if s.opts.Progress != nil && offset > 0 {
		s.opts.Progress(offset, len(s.file.Text))
	}
	s.heed(0)
}

// heed stops the reading if its context has ended, or if so many bytes more would not fit in memory.
func (s *source) heed(more int) {
	switch err := s.ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		panic(s.file.Because(ErrStopped, "out of time while reading the net"))
	case err != nil:
		panic(s.file.Because(ErrStopped, "interrupted while reading the net"))
	}
	// The rest of the limit is for the runtime, and for what is allocated before the next look.
	const collectAt, giveUpAt = 70, 60 // percent
	limit := s.opts.Memory / 100
	if limit > 0 && heap()+int64(more) > collectAt*limit {
		if runtime.GC(); heap()+int64(more) > giveUpAt*limit {
			panic(s.file.Because(ErrStopped, fmt.Sprintf("out of memory while reading the net: the limit is %d MiB", s.opts.Memory>>20)))
		}
	}
}

func heap() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
