package main

import (
	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/compile"
)

func newCompileCommand() *cobra.Command {
	var options compile.Options
	command := &cobra.Command{
		Use:   "compile VERTEX [GEOMETRY] FRAGMENT",
		Short: "Compile GLSL to SPIR-V and print its interface",
		Long: `Compile links GLSL or ESSL shaders as a GL program, writes one SPIR-V module for each, named after
its source with .spv added, and prints the inputs, outputs and resources that a Vulkan pipeline
needs. It needs no Vulkan device.

A file that ends in .vert, .geom or .frag (or .vs, .gs, .fs) is of that stage; any other goes by its position.`,
		Example: "  glvk compile scene.vert scene.frag --output build",
		Args:    cobra.RangeArgs(2, 3),
		RunE: func(command *cobra.Command, arguments []string) error {
			return compile.Run(arguments, command.OutOrStdout(), command.ErrOrStderr(), options)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&options.Output, "output", "o", ".", "write the modules to `DIR`")
	flags.IntVar(&options.PushConstantBytes, "push-constants", 128, "put uniforms in push constants where they fit in `BYTES`")
	flags.BoolVar(&options.DepthZeroToOne, "zero-to-one", false, "take clip-space z to be Vulkan's 0..w already, not GL's -w..w")
	flags.BoolVar(&options.Points, "points", false, "make a vertex shader for drawing points, which writes their size")
	command.MarkFlagDirname("output")
	return command
}
