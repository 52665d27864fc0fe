//go:build js

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
)

// An inbox turns messages into the protocol's stream. There is one thread, so it needs no lock.
type inbox struct {
	unread  bytes.Buffer
	arrived chan struct{}
}

func newInbox() *inbox { return &inbox{arrived: make(chan struct{}, 1)} }

// add never blocks, as a callback from JavaScript must not.
func (in *inbox) add(message string) {
	fmt.Fprintf(&in.unread, "Content-Length: %d\r\n\r\n%s", len(message), message)
	select {
	case in.arrived <- struct{}{}:
	default:
	}
}

func (in *inbox) Read(p []byte) (int, error) {
	for in.unread.Len() == 0 {
		<-in.arrived
	}
	return in.unread.Read(p)
}

// unframed returns a writer for the protocol's stream that hands each message to send.
func unframed(send func(message string)) io.Writer {
	r, w := io.Pipe()
	go func() {
		for stream := bufio.NewReader(r); ; {
			message, err := readMessage(stream)
			if err != nil {
				r.CloseWithError(err)
				return
			}
			send(message)
		}
	}()
	return w
}

func readMessage(stream *bufio.Reader) (string, error) {
	header, err := textproto.NewReader(stream).ReadMIMEHeader()
	if err != nil {
		return "", err
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return "", err
	}
	message := make([]byte, length)
	_, err = io.ReadFull(stream, message)
	return string(message), err
}
