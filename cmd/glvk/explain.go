package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/explain"
)

func newExplainCommand() *cobra.Command {
	var options explain.Options
	var call uint64
	command := &cobra.Command{
		Use:   "explain FILE",
		Short: "Show how a trace's vertex arrays become Vulkan vertex input",
		Long: `Explain replays a trace and prints each distinct vertex layout: the shader's inputs, the GL state,
the Vulkan attributes and bindings that it became, and what each costs. It also names likely bugs,
with the call and the fix. FILE may be - for standard input.`,
		Example: `  glvk explain game.trace
  glvk explain game.trace --call 1874`,
		Args:              oneTrace,
		ValidArgsFunction: completeTrace,
		RunE: func(command *cobra.Command, arguments []string) error {
			if command.Flags().Changed("call") {
				options.Call = &call
			}
			return withTrace(arguments[0], func(input io.ReadSeeker) error { return explain.Run(input, command.OutOrStdout(), options) })
		},
	}
	command.Flags().Uint64Var(&call, "call", 0, "explain only the draw with number `N`, and show its first vertices")
	command.Flags().BoolVar(&options.JSON, "json", false, "print JSON")
	addMaxMemoryFlag(command, &options.MaxMemory)
	return command
}
