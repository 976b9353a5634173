package main

import (
	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/info"
)

func newInfoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "info",
		Short: "Show the Vulkan devices and check the set-up",
		Long: `Info lists the Vulkan devices, and for the one in use its GL versions, its capabilities and the vertex
formats that it fetches natively. It also checks what the other commands need, and names the
package to install for anything that is missing.`,
		Example: `  glvk info
  GLVK_DEVICE=1 GLVK_DISABLE=all glvk info`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(command *cobra.Command, _ []string) error { return info.Write(command.OutOrStdout()) },
	}
}
