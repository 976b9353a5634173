package main

import (
	"fmt"
	"io"
	"os/exec"
	"sync"
	"syscall"
)

// display is an X server for the tests that need a window. It starts on first use.
type display struct {
	// Tests hold the mutex while they run, so that their windows do not cover each other.
	sync.Mutex
	server *exec.Cmd
	name   string
}

func (d *display) open() (name string, err error) {
	if d.server != nil {
		return d.name, nil
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1280x1024x24")
	var output io.Reader
	if output, err = server.StdoutPipe(); err == nil {
		err = server.Start()
	}
	if err != nil {
		return "", fmt.Errorf("some of piglit's tests need Xvfb: %w", err)
	}
	d.server = server
	var number int
	if _, err := fmt.Fscanln(output, &number); err != nil {
		return "", fmt.Errorf("starting Xvfb: %w", err)
	}
	d.name = fmt.Sprintf(":%d", number)
	return d.name, nil
}

func (d *display) close() {
	if d.server != nil {
		d.server.Process.Signal(syscall.SIGTERM)
		d.server.Wait()
	}
}
