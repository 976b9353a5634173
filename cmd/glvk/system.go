package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/launch"
	"github.com/glvk/glvk/cmd/glvk/internal/system"
)

func newSystemCommand() *cobra.Command {
	var root string
	command := &cobra.Command{
		Use:   "system enable|disable|status",
		Short: "Make glvk the GL of every program, or undo that",
		Long: `System registers glvk's driver with libglvnd, ahead of any other, so that programs use it without
'glvk run'. It is meant for a machine that has Vulkan and no GL. It needs root, adds a few files
under /etc and /usr/lib, and changes none. Disable removes them.

Where another GLX driver is installed, GLX programs change over at the next login.`,
		Example: `  sudo glvk system enable
  sudo glvk system disable`,
		ValidArgs: []string{"enable", "disable", "status"},
		Args:      cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
		RunE: func(command *cobra.Command, arguments []string) error {
			root, err := filepath.Abs(root)
			if err != nil {
				return err
			}
			out := command.OutOrStdout()
			switch files := system.Files(root); {
			case arguments[0] == "enable":
				driver, err := launch.FindDriver()
				if err != nil {
					return err
				}
				return system.Enable(root, seenFrom(root, driver), seenFrom(root, launch.Driver32(driver)), out)
			case arguments[0] == "disable":
				return system.Disable(root, out)
			case len(files) == 0:
				fmt.Fprintln(out, "disabled")
			default:
				fmt.Fprintf(out, "enabled, by\n  %s\n", strings.Join(files, "\n  "))
			}
			return nil
		},
	}
	command.Flags().StringVar(&root, "root", "/", "change the system in the folder `DIR`, where glvk is installed, and not this one")
	return command
}

// seenFrom returns a path as the programs under a root see it.
func seenFrom(root, path string) string {
	if inside, found := strings.CutPrefix(path, root+"/"); found {
		return "/" + inside
	}
	return path
}
