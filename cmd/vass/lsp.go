package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/pflag"

	"vass/server"
)

const lspHelp = "An editor starts this command for you. Its log goes to standard error."

type lspCommand struct{}

func (lspCommand) declare(flags *pflag.FlagSet) {
	flags.Bool("stdio", false, "accepted because editors pass it; there is no other transport")
	flags.Int("clientProcessId", 0, "")
	flags.Lookup("clientProcessId").Hidden = true // some editors pass it too
}

func (lspCommand) run([]string) error {
	// On a signal the server still removes its temporary files.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := server.Serve(ctx, os.Stdin, os.Stdout, server.Options{Version: currentVersion(), Log: os.Stderr}); err != nil {
		fmt.Fprintln(os.Stderr, "vass lsp:", err)
		return failed
	}
	return nil
}
