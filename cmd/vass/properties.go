package main

import (
	"errors"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/property"
	"vass/internal/textfile"
	"vass/syntax"
)

// startProperties sends the entries for a contest property file about a net. The properties are
// answered one at a time: a hard one uses every core, and the next gains from what it has learnt.
func (c *checkCommand) startProperties(netPath, path string, entries chan<- *entry) {
	defer close(entries)
	f := c.load(netPath)
	for _, e := range entriesOf(f, true, map[string]bool{}) {
		if e.problem != nil {
			entries <- e
		}
	}
	properties, err := propertiesOf(f, path)
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		entries <- &entry{problem: new(problemOf(fault))}
	}
	engine := c.engineFlags
	engine.cache = new(checker.Cache)
	for _, p := range properties {
		if p.Refusal != nil {
			entries <- &entry{problem: new(problemOf(p.Refusal))}
			continue
		}
		e := &entry{place: place{path, p.Line, p.Column}, id: p.ID, query: &syntax.Query{Query: p.Query, Text: p.ID, Caveats: f.Queries[0].Caveats}}
		e.start(&engine, func() {})
		entries <- e
		<-e.done
	}
}

// propertiesOf reads the properties of the net in f. There are none if that could not be read.
func propertiesOf(f *syntax.File, path string) ([]property.Property, error) {
	if netfile.FormatOf(f.Path) == "" {
		return nil, &textfile.Error{Path: f.Path, Message: "--properties is for a net, such as a .pnml file"}
	} else if len(f.Declarations) == 0 {
		return nil, nil
	}
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	net, _ := f.Declarations[0].Net()
	return property.Read(text, net)
}
