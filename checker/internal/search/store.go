package search

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"slices"

	"vass/checker/internal/model"
)

// A store numbers sparse markings in the order of their arrival, and keeps them packed.
// The zero value is empty.
type store struct {
	packed []byte
	ends   []uint32 // of each marking in packed
	slots  []slot   // open addressing
	seed   maphash.Seed
}

type slot struct {
	hash uint32
	id   int32 // plus one; 0 is a free slot
}

func (s *store) len() int { return len(s.ends) }

func (s *store) bytes() int { return len(s.packed) + 4*len(s.ends) + 8*len(s.slots) }

func (s *store) code(id int32) []byte {
	if id == 0 {
		return s.packed[:s.ends[0]]
	}
	return s.packed[s.ends[id-1]:s.ends[id]]
}

// add returns the number of a marking, and whether it is new.
func (s *store) add(marking model.Vector) (id int32, fresh bool) {
	if 2*len(s.ends) >= len(s.slots) {
		s.grow()
	}
	start, place := len(s.packed), 0
	for _, e := range marking {
		s.packed = binary.AppendVarint(binary.AppendUvarint(s.packed, uint64(e.Counter-place)), e.Value)
		place = e.Counter
	}
	code := s.packed[start:]
	hash, mask := uint32(maphash.Bytes(s.seed, code)), uint32(len(s.slots)-1)
	i := hash & mask
	for ; s.slots[i].id != 0; i = (i + 1) & mask {
		if old := s.slots[i]; old.hash == hash && bytes.Equal(s.code(old.id-1), code) {
			s.packed = s.packed[:start]
			return old.id - 1, false
		}
	}
	s.ends = append(s.ends, uint32(len(s.packed)))
	s.slots[i] = slot{hash, int32(len(s.ends))}
	return int32(len(s.ends) - 1), true
}

func (s *store) grow() {
	old := s.slots
	if old == nil {
		s.seed, s.packed, s.ends = maphash.MakeSeed(), make([]byte, 0, 128), make([]uint32, 0, 16)
	}
	s.slots = make([]slot, max(32, 2*len(old)))
	mask := uint32(len(s.slots) - 1)
	for _, o := range old {
		if o.id != 0 {
			i := o.hash & mask
			for s.slots[i].id != 0 {
				i = (i + 1) & mask
			}
			s.slots[i] = o
		}
	}
}

// get unpacks a marking into a buffer.
func (s *store) get(id int32, buffer model.Vector) model.Vector {
	marking, place := buffer[:0], 0
	for code := s.code(id); len(code) > 0; {
		gap, i := binary.Uvarint(code)
		value, j := binary.Varint(code[i:])
		place += int(gap)
		marking, code = append(marking, model.Entry{Counter: place, Value: value}), code[i+j:]
	}
	return marking
}

// A link says how a search came to a marking: by a transition from its parent.
// The parent of a first marking is none.
type link struct{ parent, transition int32 }

const none = -1

// trail returns the transitions from a marking back to a first one.
func trail(links []link, id int32) []int {
	var transitions []int
	for ; links[id].parent != none; id = links[id].parent {
		transitions = append(transitions, int(links[id].transition))
	}
	return transitions
}

// runTo returns the transitions from the first marking to another.
func runTo(links []link, id int32) []int {
	transitions := trail(links, id)
	slices.Reverse(transitions)
	return transitions
}
