package launch

import (
	"bytes"
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// recording returns the command with which apitrace records a program.
func recording(path string, command []string, options Options) ([]string, error) {
	apitrace, err := exec.LookPath("apitrace")
	if err != nil {
		return nil, errors.New("recording needs apitrace, which is not installed (on Debian: apt-get install apitrace)")
	}
	// The program may change its working directory, and apitrace reports a bad path only once it draws.
	output, err := filepath.Abs(options.Record)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(output); err == nil && info.IsDir() {
		return nil, fmt.Errorf("cannot record to %s: it is a folder", options.Record)
	}
	if err := unix.Access(filepath.Dir(output), unix.W_OK); err != nil {
		return nil, fmt.Errorf("cannot record to %s: %w", options.Record, err)
	}
	api := options.API
	if api == "" {
		api = guessAPI(path)
		fmt.Fprintf(options.Notes, "glvk: recording with --api %s; if nothing is recorded, try the other\n", api)
	}
	if api == "glx" {
		api = "gl"
	}
	return append([]string{apitrace, "trace", "--api", api, "--output", output, "--"}, command...), nil
}

// guessAPI tells EGL from GLX, since apitrace follows only one. A program that has EGL prefers it, while
// the toolkits that hide the choice default to GLX.
func guessAPI(path string) string {
	if os.Getenv("DISPLAY") == "" {
		return "egl"
	}
	file, err := elf.Open(path)
	if err != nil {
		return "glx"
	}
	defer file.Close()
	for _, name := range []string{".dynstr", ".rodata"} {
		if section := file.Section(name); section != nil {
			if text, err := section.Data(); err == nil && bytes.Contains(text, []byte("libEGL.so")) {
				return "egl"
			}
		}
	}
	return "glx"
}
