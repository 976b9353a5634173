package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/glvk/glvk/trace"
)

func newDumpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dump FILE",
		Short: "List the calls in a trace",
		Long: `Dump lists every call in an apitrace file, one a line and starting with its number, as
'apitrace dump -v --multiline=no' does. It needs no Vulkan device. FILE may be - for standard input.`,
		Example:           "  glvk dump game.trace | grep glDrawElements",
		Args:              oneTrace,
		ValidArgsFunction: completeTrace,
		RunE: func(command *cobra.Command, arguments []string) error {
			err := withTrace(arguments[0], func(input io.ReadSeeker) error { return trace.Dump(command.OutOrStdout(), input) })
			if errors.Is(err, trace.ErrTruncated) {
				command.PrintErrf("glvk: warning: %v\n", err)
				return nil
			}
			return err
		},
	}
}
