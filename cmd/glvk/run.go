package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os/exec"

	"github.com/spf13/cobra"

	"github.com/glvk/glvk/cmd/glvk/internal/launch"
)

// These two are the statuses that shells and env give.
const (
	exitCannotRun exitStatus = 126
	exitNotFound  exitStatus = 127
)

func newRunCommand() *cobra.Command {
	var options launch.Options
	command := &cobra.Command{
		Use:   "run [flags] -- PROGRAM [ARGUMENT...]",
		Short: "Run a GL program on Vulkan",
		Long: `Run makes glvk the program's EGL and GLX driver and then becomes the program, so signals and
the exit status are the program's own. The status is 127 if it does not exist, and 126 if it cannot
be run.

The driver is looked for in $GLVK_DRIVER_DIR, or else in ../lib/glvk from this executable. 32-bit x86
programs get the one in ../i386-linux-gnu/glvk from that folder.`,
		Example: `  glvk run -- glmark2-es2
  glvk run --record game.trace -- ./game --level 2`,
		Args: func(_ *cobra.Command, arguments []string) error {
			switch {
			case len(arguments) == 0:
				return errors.New("expected a program to run")
			case options.API != "" && options.API != "egl" && options.API != "glx":
				return fmt.Errorf("--api is egl or glx, not %q", options.API)
			case options.API != "" && options.Record == "":
				return errors.New("--api needs --record")
			}
			return nil
		},
		RunE: func(command *cobra.Command, arguments []string) error {
			options.Notes = command.ErrOrStderr()
			err := launch.Exec(arguments, options)
			if !errors.As(err, new(*launch.ProgramError)) {
				return err
			}
			fmt.Fprintf(options.Notes, "glvk: %v\n", err)
			if errors.Is(err, exec.ErrNotFound) || errors.Is(err, fs.ErrNotExist) {
				return exitNotFound
			}
			return exitCannotRun
		},
	}
	flags := command.Flags()
	flags.SetInterspersed(false)
	flags.StringVar(&options.Record, "record", "", "record the program's GL calls to `FILE`, through apitrace")
	flags.StringVar(&options.API, "api", "", "the window system to record: `egl` or glx (default: a guess)")
	return command
}
