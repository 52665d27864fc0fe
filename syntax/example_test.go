package syntax_test

import (
	"context"
	"fmt"
	"log"

	"vass/checker"
	"vass/syntax"
)

// Load a file, and check each of its queries.
func Example() {
	f := syntax.Load("testdata/window.vass", syntax.Disk, nil)
	for _, d := range f.Diagnostics {
		line, column := f.Position(d.Span.Start)
		fmt.Printf("%s:%d:%d: %s\n", f.Path, line, column, d.Message)
	}
	for _, q := range f.Queries {
		if q.Broken {
			continue
		}
		answer, err := checker.Check(context.Background(), q.Query, checker.Options{NoEvidence: true})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %s\n", q.Text, answer.Verdict)
	}
	// Output:
	// always(Window(2), wire <= 2): yes
	// always(Window(3), wire <= 2): no
	// detectable(Lossy(8), lose seeing send, ack): yes
}

// Take one instance of a machine with parameters, and write it out.
func ExampleFile_Expand() {
	d, err := syntax.Load("testdata/window.vass", syntax.Disk, nil).Expand("Window(2 * 4)")
	if err != nil {
		log.Fatal(err)
	}
	text, err := syntax.FormatMachine(d.Machine)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output:
	// vass "Window(8)" {
	//   counters wire in 0..8
	//   initial
	//   final
	//
	//   on send do wire += 1
	//   on ack do wire -= 1
	// }
}
