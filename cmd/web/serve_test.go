package main

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
)

var page = strings.Repeat("<p>vass</p>", 100)

func get(path string, header http.Header) *httptest.ResponseRecorder {
	request, response := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	request.Header = header
	files(fstest.MapFS{"index.html": {Data: []byte(page)}})(response, request)
	return response
}

func TestCompressesOnlyForABrowserThatTakesIt(t *testing.T) {
	if got := get("/", nil).Body.String(); got != page {
		t.Errorf("without gzip: got %q", got)
	}
	response := get("/", http.Header{"Accept-Encoding": {"gzip, br"}})
	unpacked, err := gzip.NewReader(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := io.ReadAll(unpacked); string(got) != page || response.Header().Get("Content-Encoding") != "gzip" {
		t.Errorf("with gzip: got %q, %v", got, response.Header())
	}
}

func TestSendsNothingTwice(t *testing.T) {
	if got := get("/", http.Header{"If-None-Match": get("/", nil).Header().Values("ETag")}).Code; got != http.StatusNotModified {
		t.Errorf("got status %d", got)
	}
}

func TestAMissingFileIsNotFound(t *testing.T) {
	for _, path := range []string{"/missing.js", "/../index.html"} {
		if got := get(path, nil).Code; got != http.StatusNotFound {
			t.Errorf("%s: got status %d", path, got)
		}
	}
}
