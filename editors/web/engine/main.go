//go:build js

// Engine is the language server as WebAssembly, for a worker that src/worker.ts starts.
//
// A string to or from the worker is one message of the protocol, without its header. An object
// {name, content} gives the server a file, or takes one away if content is no Blob.
package main

import (
	"context"
	"log"
	"os"
	"syscall/js"

	"vass/server"
)

func main() {
	worker, in, files := js.Global(), newInbox(), newDisk()
	worker.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		if data := args[0].Get("data"); data.Type() == js.TypeString {
			in.add(data.String())
		} else {
			files.put(data.Get("name").String(), data.Get("content"))
		}
		return nil
	}))
	out := unframed(func(message string) { worker.Call("postMessage", message) })
	worker.Call("postMessage", map[string]any{"ready": true})
	if err := server.Serve(context.Background(), in, out, server.Options{Log: os.Stderr, Files: files}); err != nil {
		log.Fatal(err)
	}
}
