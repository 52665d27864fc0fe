package replay

import (
	"errors"
	"hash/fnv"
	"math/bits"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

var errOtherWord = errors.New("the run reads another word")

// Reads returns nil if the letters along a run are those of word, however either is bracketed.
// Since they may be too long to write out, it compares their lengths and Karp–Rabin fingerprints.
func Reads(run model.Run, word model.Word) error {
	read := term.Map(run.Path, func(t int) (string, bool) {
		letter := run.Machine.Transitions[t].Letter
		return letter, letter != ""
	})
	if read.Len().Cmp(word.Len()) != 0 || fingerprintOf(read) != fingerprintOf(word) {
		return errOtherWord
	}
	return nil
}

const (
	prime = 1<<61 - 1
	radix = 0x1d8e4e27c47d124f
)

// A fingerprint is a word as a number in base radix, and radix to the power of its length, both modulo prime.
type fingerprint struct{ value, shift uint64 }

func (f fingerprint) then(g fingerprint) fingerprint {
	times := func(a, b uint64) uint64 {
		hi, lo := bits.Mul64(a, b)
		return bits.Rem64(hi, lo, prime)
	}
	return fingerprint{(times(f.value, g.shift) + g.value) % prime, times(f.shift, g.shift)}
}

func fingerprintOf(word model.Word) fingerprint {
	total := fingerprint{shift: 1}
	for _, f := range word {
		if f.Times == nil {
			digit := fnv.New64a()
			digit.Write([]byte(f.Atom))
			total = total.then(fingerprint{digit.Sum64() % prime, radix})
			continue
		}
		square := fingerprintOf(f.Body)
		for bit := range f.Times.BitLen() {
			if f.Times.Bit(bit) == 1 {
				total = total.then(square)
			}
			square = square.then(square)
		}
	}
	return total
}
