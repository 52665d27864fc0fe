package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"vass/internal/netfile"
	"vass/internal/report"
)

// An action is what a command does, with the values of its flags.
type action interface {
	declare(flags *pflag.FlagSet)
	run(operands []string) error
}

// A command is a word that may follow "vass".
type command struct {
	name, operands string
	least, most    int // operands
	summary        string
	details        string
	action         action
}

const anyNumber = -1

func commands() []command {
	return []command{
		{"check", "PATH...", 1, anyNumber, "Answer every query in files and folders", checkHelp, &checkCommand{}},
		{"explain", "FILE:LINE", 1, 1, "Tell the reasoning behind one answer", explainHelp, &explainCommand{}},
		{"monitor", "FILE:LINE", 1, 1, "Print the monitor of a query, or write it as C, Go or Python", monitorHelp, &monitorCommand{}},
		{"replay", "FILE:LINE | FILE [NAME] --log LOG", 1, 2, "Judge each case of a log by a monitor or a machine", replayHelp, &replayCommand{}},
		{"verify", "FILE[:LINE] PROOF", 2, 2, "Check a proof of an answer", verifyHelp, &verifyCommand{}},
		{"draw", "FILE [NAME] | FILE:LINE", 1, 2, "Draw a machine, a monitor or a cone", drawHelp, &drawCommand{}},
		{"fmt", "PATH...", 1, anyNumber, "Give .vass files the canonical layout", fmtHelp, &fmtCommand{}},
		{"convert", "FILE [NAME] -o OUT", 1, 2, "Convert a net to or from another tool's format", convertHelp, &convertCommand{}},
		{"lsp", "", 0, 0, "Run the language server on standard input and output", lspHelp, lspCommand{}},
	}
}

const overview = `Decides questions about vector addition systems with states (Petri nets), above all whether a
finite monitor tells two of their languages apart.`

const tour = `  vass check models/                     answer every query in a folder
  vass check mutex.spec                  is the net's target reachable?
  vass explain pool.vass:16              why is that the answer on line 16?
  vass monitor pool.vass:16 -o pool.c    its monitor, as C
  vass replay pool.vass:16 --log ev.csv  its verdict on each case of a log
  vass draw pool.vass Pool -o pool.svg   a picture of a machine`

// commandLine returns the tree from which cobra parses, helps and completes.
func commandLine() *cobra.Command {
	cobra.EnableCommandSorting, cobra.MousetrapHelpText = false, ""
	root := &cobra.Command{
		Use: "vass", Long: overview, Example: tour,
		Args: cobra.ArbitraryArgs, SilenceErrors: true, SilenceUsage: true,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // an unknown command is the better complaint
	}
	asksVersion := root.Flags().Bool("version", false, "print the version")
	root.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case *asksVersion || slices.Equal(args, []string{"version"}):
			_, err := fmt.Println("vass", currentVersion())
			return err
		case len(args) > 0:
			return noCommand(root, args[0])
		}
		fmt.Fprint(os.Stderr, root.UsageString())
		return badInput
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error { return misuse(c, err.Error()) })
	for _, c := range commands() {
		root.AddCommand(c.cobra())
	}
	root.AddCommand(completionCommand(root))
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Args = func(_ *cobra.Command, args []string) error {
		if c, _, _ := root.Find(args); c == root && len(args) > 0 {
			return noCommand(root, args[0])
		}
		return nil
	}
	return root
}

func (c command) cobra() *cobra.Command {
	out := &cobra.Command{
		Use: strings.TrimSpace(c.name + " [flags] " + c.operands), Short: c.summary, Long: c.summary + ".\n\n" + c.details,
		Args: c.countOperands,
		RunE: func(_ *cobra.Command, operands []string) error { return c.action.run(operands) },
	}
	if c.most == 0 {
		out.ValidArgsFunction = cobra.NoFileCompletions
	}
	flags := out.Flags()
	flags.SortFlags = false
	c.action.declare(flags)
	flags.VisitAll(func(f *pflag.Flag) {
		if choice, ok := f.Value.(*choice); ok {
			// This fails only for a flag that is unknown or registered already.
			_ = out.RegisterFlagCompletionFunc(f.Name, cobra.FixedCompletions(choice.words, cobra.ShellCompDirectiveNoFileComp))
		}
	})
	return out
}

func (c command) countOperands(called *cobra.Command, operands []string) error {
	switch {
	case len(operands) < c.least:
		return misuse(called, "expected "+c.operands)
	case c.most != anyNumber && len(operands) > c.most:
		return misuse(called, fmt.Sprintf("unexpected argument %q", operands[c.most]))
	}
	return nil
}

const completionHelp = `Add the line for your shell to its start-up file:
  source <(vass completion bash)    # ~/.bashrc, after bash-completion
  source <(vass completion zsh)     # ~/.zshrc, after compinit
  vass completion fish | source     # ~/.config/fish/config.fish
  vass completion powershell | Out-String | Invoke-Expression`

// completionCommand stands in for cobra's own, which takes an unknown shell for a call for help.
func completionCommand(root *cobra.Command) *cobra.Command {
	scripts := map[string]func(io.Writer) error{
		"bash":       func(w io.Writer) error { return root.GenBashCompletionV2(w, true) },
		"fish":       func(w io.Writer) error { return root.GenFishCompletion(w, true) },
		"powershell": root.GenPowerShellCompletionWithDesc,
		"zsh":        root.GenZshCompletion,
	}
	shells := slices.Sorted(maps.Keys(scripts))
	return &cobra.Command{
		Use: "completion SHELL", Short: "Print a completion script for a shell", Long: completionHelp,
		ValidArgs: shells, Args: command{operands: "SHELL", least: 1, most: 1}.countOperands,
		RunE: func(_ *cobra.Command, operands []string) error {
			if script := scripts[operands[0]]; script != nil {
				return script(os.Stdout)
			}
			return fmt.Errorf("there is no script for %q; the shells are %s", operands[0], report.List(shells))
		},
	}
}

func misuse(c *cobra.Command, message string) error {
	return fmt.Errorf("%s; see %q", message, "vass help"+strings.TrimPrefix(c.CommandPath(), "vass"))
}

func noCommand(root *cobra.Command, name string) error {
	if extension(name) == ".vass" || netfile.FormatOf(name) != "" {
		return fmt.Errorf("a command comes before the file, as in \"vass check %s\"", name)
	}
	var names []string
	for _, c := range root.Commands() {
		names = append(names, c.Name())
	}
	return fmt.Errorf("there is no command %q; the commands are %s", name, report.List(names))
}
