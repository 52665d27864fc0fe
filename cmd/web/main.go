// Web builds the browser edition into editors/web/out/site, which any static server can serve,
// and serves that on this machine alone. It needs Go and npm, and runs anywhere in a checkout.
//
//	go run ./cmd/web          # build and serve
//	go run ./cmd/web -build   # only build
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"os"
	"os/signal"
	"strconv"
	"syscall"
)

func main() {
	onlyBuild := flag.Bool("build", false, "build the folder, and do not serve it")
	port := flag.Int("port", 8417, "the `port` to serve at; 0 takes any that is free")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*onlyBuild, *port); err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func run(onlyBuild bool, port int) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	var listener net.Listener
	if !onlyBuild {
		var err error
		if listener, err = net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port))); err != nil {
			return fmt.Errorf("%w; choose another with -port", err)
		}
		defer listener.Close()
	}
	fmt.Println("Building. The first time takes a few minutes.")
	site, err := build(ctx)
	if err != nil {
		return err
	}
	fmt.Println("Built", site)
	if onlyBuild {
		return nil
	}
	fmt.Printf("Open http://%s/ in a browser. Ctrl+C stops the server.\n", listener.Addr())
	return serve(ctx, listener, os.DirFS(site))
}
