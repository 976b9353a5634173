package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/explain"
)

func newExplainCommand() *cobra.Command {
	var options explain.Options
	var call uint64
	command := &cobra.Command{
		Use:   "explain FILE",
		Short: "Show what a trace's vertex arrays and frames become in Vulkan, and what they cost",
		Long: `Explain replays a trace and prints each distinct vertex layout: the shader's inputs, the GL state,
the Vulkan attributes and bindings that it became, and what each costs. It also names likely bugs,
with the call and the fix. Then it lists one frame's render passes with the call that ended each,
and ranks the costs that the program could avoid. FILE may be - for standard input.`,
		Example: `  glvk explain game.trace
  glvk explain game.trace --call 1874
  glvk explain game.trace --frame 200 --html frame.html`,
		Args:              oneTrace,
		ValidArgsFunction: completeTrace,
		RunE: func(command *cobra.Command, arguments []string) error {
			if command.Flags().Changed("call") {
				options.Call = &call
			}
			if command.Flags().Changed("frame") && options.Frame < 1 {
				return errors.New("--frame counts from 1")
			}
			if command.Flags().Changed("html") && options.HTML == "" {
				return errors.New("--html needs the name of a file")
			}
			return withTrace(arguments[0], func(input io.ReadSeeker) error { return explain.Run(input, command.OutOrStdout(), options) })
		},
	}
	command.Flags().Uint64Var(&call, "call", 0, "explain only the draw with number `N`, and show its first vertices")
	command.Flags().BoolVar(&options.JSON, "json", false, "print JSON")
	command.Flags().IntVar(&options.Frame, "frame", 0, "show frame `N`, counted from 1, and not the costliest after the first")
	command.Flags().StringVar(&options.HTML, "html", "", "write the frame to `FILE` as a page, with pictures and each draw's Vulkan pipeline")
	command.MarkFlagsMutuallyExclusive("call", "frame")
	command.MarkFlagsMutuallyExclusive("call", "html")
	addMaxMemoryFlag(command, &options.MaxMemory)
	return command
}
