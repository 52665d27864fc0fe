package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"
)

// packedEngine is compressed already. The page takes its progress from the length of this file.
const packedEngine = "engine.bin"

// serve answers with the files of site until ctx ends.
func serve(ctx context.Context, listener net.Listener, site fs.FS) error {
	server := &http.Server{Handler: files(site), ReadHeaderTimeout: time.Minute}
	context.AfterFunc(ctx, func() { server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// files sends each file compressed if the browser takes that, and not again while it is unchanged.
func files(site fs.FS) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
		content, err := fs.ReadFile(site, name)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		header := w.Header()
		header.Set("Content-Type", cmp.Or(mime.TypeByExtension(path.Ext(name)), http.DetectContentType(content)))
		header.Set("Cache-Control", "no-cache")
		header.Set("Vary", "Accept-Encoding")
		if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") && name != packedEngine {
			header.Set("Content-Encoding", "gzip")
			content = compressed(content)
			header.Set("Content-Length", strconv.Itoa(len(content)))
		}
		header.Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	}
}

func compressed(content []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content) // a buffer does not fail
	w.Close()
	return packed.Bytes()
}
