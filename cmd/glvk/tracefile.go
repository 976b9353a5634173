package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// oneTrace is the argument check of the commands that read a trace.
func oneTrace(_ *cobra.Command, arguments []string) error {
	if len(arguments) != 1 {
		return fmt.Errorf("expected one trace file, or - for standard input, and got %d", len(arguments))
	}
	return nil
}

func completeTrace(_ *cobra.Command, arguments []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(arguments) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return []string{"trace"}, cobra.ShellCompDirectiveFilterFileExt
}

// withTrace opens the file that an argument names, and adds to an error what only the command line knows.
func withTrace(path string, use func(io.ReadSeeker) error) error {
	file, name := os.Stdin, "standard input"
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return err
		}
		defer file.Close()
		name = path
	}
	err := use(file)
	switch {
	case errors.Is(err, trace.ErrNotTrace):
		return fmt.Errorf("%s: %w", name, err)
	case errors.Is(err, replay.ErrMemoryLimit):
		return fmt.Errorf("%w; --max-memory raises it", err)
	}
	return err
}

// addMaxMemoryFlag serves the commands that replay a trace.
func addMaxMemoryFlag(command *cobra.Command, limit *int64) {
	*limit = replay.DefaultMaxMemory
	command.Flags().Var((*byteSize)(limit), "max-memory", "stop if the trace's buffers and images take more than this, such as 512M or 16G")
}

// byteSize is a whole number of MiB or GiB, as a flag.
type byteSize int64

func (s *byteSize) Set(text string) error {
	for unit, shift := range map[string]int{"M": 20, "G": 30} {
		digits, hasUnit := strings.CutSuffix(strings.ToUpper(text), unit)
		if count, err := strconv.ParseUint(digits, 10, 32); hasUnit && err == nil && count > 0 {
			*s = byteSize(count << shift)
			return nil
		}
	}
	return errors.New("expected a size such as 512M or 16G")
}

func (s *byteSize) String() string {
	if *s%(1<<30) == 0 {
		return fmt.Sprintf("%dG", *s>>30)
	}
	return fmt.Sprintf("%dM", *s>>20)
}

func (*byteSize) Type() string { return "SIZE" }
