package main

import (
	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/compile"
)

func newCompileCommand() *cobra.Command {
	var options compile.Options
	command := &cobra.Command{
		Use:   "compile FILE...",
		Short: "Compile GLSL to SPIR-V and print its interface",
		Long: `Compile links GLSL or ESSL shaders as a GL program, writes one SPIR-V module for each, named after
its source with .spv added, and prints the inputs, outputs and resources that a Vulkan pipeline
needs. It needs no Vulkan device.

A file that ends in .vert, .tesc, .tese, .geom, .frag or .comp (or .vs, .tcs, .tes, .gs, .fs, .cs) is of
that stage; any other goes by its position among vertex, geometry and fragment.`,
		Example: "  glvk compile scene.vert scene.frag --output build",
		Args:    cobra.RangeArgs(1, 5),
		RunE: func(command *cobra.Command, arguments []string) error {
			return compile.Run(arguments, command.OutOrStdout(), command.ErrOrStderr(), options)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&options.Output, "output", "o", ".", "write the modules to `DIR`")
	flags.IntVar(&options.PushConstantBytes, "push-constants", 128, "put uniforms in push constants where they fit in `BYTES`")
	flags.BoolVar(&options.DepthZeroToOne, "zero-to-one", false, "take clip-space z to be Vulkan's 0..w already, not GL's -w..w")
	flags.BoolVar(&options.Points, "points", false, "make a vertex shader for drawing points, which writes their size")
	flags.BoolVar(&options.ES, "es", false, "accept only what OpenGL ES does, and take a shader with no #version for ESSL 1.00")
	command.MarkFlagDirname("output")
	return command
}
