package released

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/uri"
)

type object = map[string]any

// A client is an editor without capabilities, which writes its messages as the release took them.
type client struct {
	*testing.T
	in  io.Writer
	out *textproto.Reader
	id  float64
}

func (c *client) send(message object) {
	message["jsonrpc"] = "2.0"
	text, _ := json.Marshal(message)
	fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(text), text)
}

func (c *client) call(method string, params any) any {
	c.id++
	c.send(object{"id": c.id, "method": method, "params": params})
	for {
		header, err := c.out.ReadMIMEHeader()
		size, _ := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
		text, _ := io.ReadAll(io.LimitReader(c.out.R, size))
		var message object
		switch {
		case err != nil || json.Unmarshal(text, &message) != nil || message["error"] != nil:
			c.Fatalf("%s %v: %s %v", method, params, text, err)
		case message["method"] == nil && message["id"] == c.id:
			return message["result"]
		case message["id"] != nil:
			c.send(object{"id": message["id"], "result": nil})
		}
	}
}

// await repeats a request until its result, as JSON, holds a text.
func (c *client) await(method string, params any, text string) any {
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(10 * time.Millisecond) {
		result := c.call(method, params)
		got, _ := json.Marshal(result)
		if strings.Contains(string(got), text) {
			return result
		} else if time.Now().After(deadline) {
			c.Fatalf("%s never gave %s: %s", method, text, got)
		}
	}
}

func TestServer(t *testing.T) {
	server := exec.Command(binary, "lsp", "--stdio")
	in, _ := server.StdinPipe()
	out, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = in.Close(), server.Wait() }()
	c := &client{T: t, in: in, out: textproto.NewReader(bufio.NewReader(out))}
	settings := object{"check": "manual", "timeout": "5m", "memory": 1024, "inlayHints": true}
	offered := fmt.Sprint(c.call("initialize", object{"capabilities": object{}, "initializationOptions": settings}))
	c.send(object{"method": "initialized", "params": object{}})

	path := filepath.Join(models(t), "door.vass")
	text, _ := os.ReadFile(path)
	file := uri.File(path)
	document := object{"textDocument": object{"uri": file}}
	c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": object{"uri": file, "languageId": "vass", "version": 1, "text": string(text)}}})
	execute := func(command string, line int) {
		if !strings.Contains(offered, command) {
			t.Errorf("%s is not offered", command)
		}
		c.call("workspace/executeCommand", object{"command": command, "arguments": []any{object{"uri": file, "line": line}}})
	}
	c.await("vass/queries", document, `"idle"`)
	execute("vass.run", 8)
	c.await("vass/queries", document, `"holds"`)
	execute("vass.runAll", 0)
	results := []any{c.await("vass/queries", document, `"fails"`)}
	for line, kind := range map[int]string{0: "machine", 8: "separator", 9: "run"} {
		document["position"] = object{"line": line, "character": 6}
		results = append(results, c.await("vass/view", document, `"kind":"`+kind+`"`))
	}
	for _, command := range []string{"vass.explain", "vass.showSeparator", "vass.tryLonger", "vass.cancel"} {
		execute(command, 8)
	}

	paths := slices.Compact(slices.Sorted(slices.Values(shape("", results))))
	for path := range strings.Lines(recorded(t, "protocol.txt")) {
		if !slices.Contains(paths, strings.TrimSpace(path)) {
			t.Errorf("no result has %s", path)
		}
	}
}
