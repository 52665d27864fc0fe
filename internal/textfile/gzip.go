package textfile

import (
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"path/filepath"
	"strings"
)

const gzipMagic = "\x1f\x8b"

// Unpacked returns path without the extension .gz.
func Unpacked(path string) string {
	if ext := filepath.Ext(path); strings.EqualFold(ext, ".gz") {
		return strings.TrimSuffix(path, ext)
	}
	return path
}

func unpack(packed string) (raw string, err error) {
	r, err := gzip.NewReader(strings.NewReader(packed))
	if err == nil {
		size := binary.LittleEndian.Uint32([]byte(packed[len(packed)-4:])) // as the file claims
		raw, err = readAll(r, int(min(size, MaxSize+1)))
	}
	switch {
	case err == nil:
		return raw, nil
	case errors.Is(err, errTooLarge):
		return "", errors.New("once unpacked, " + err.Error())
	default:
		return "", errors.New("it is gzipped, but damaged or cut short")
	}
}

func pack(raw string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, raw) // a Builder does not fail
	_ = w.Close()
	return packed.String()
}
