package textfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// maxLinks is the length of the longest chain of symbolic links that Write follows.
const maxLinks = 40

// Rewrite is like Write to f.Path, but keeps the encoding and byte-order mark that f was read with.
func (f *File) Rewrite(text string) error {
	raw, err := f.form.encode(text)
	if err != nil {
		return fileError(f.Path, "write", err)
	}
	return write(f.Path, raw, f.packed)
}

// Write creates or replaces the regular file at path, wholly or not at all. An existing file keeps
// its permissions, and a symbolic link stays a link. A name that ends in .gz gets a gzipped file.
// Its errors are of type *Error.
func Write(path, text string) error { return write(path, text, Unpacked(path) != path) }

func write(path, text string, packed bool) error {
	if packed {
		text = pack(text)
	}
	if err := replace(path, text); err != nil {
		return fileError(path, "write", err)
	}
	return nil
}

func replace(path, text string) error {
	path, old, err := follow(path)
	if err != nil {
		return err
	}
	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		if err := regular(old); err != nil {
			return err
		}
		if mode = old.Mode().Perm(); mode&0o222 == 0 {
			return errors.New("it is read-only")
		}
	}
	folder, _ := filepath.Split(path)
	draft := folder + ".vass-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	if err == nil && old != nil {
		err = f.Chmod(mode)
	}
	if err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}

// follow returns the file that path leads to, with a nil description if it does not exist yet.
// Paths are not cleaned, since ".." after a linked folder means something else than it seems to.
func follow(path string) (string, fs.FileInfo, error) {
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, info, err
		}
		target, err := os.Readlink(path)
		if err != nil {
			return "", nil, err
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target
		}
		path = target
	}
	return "", nil, errors.New("its symbolic links form a cycle")
}
