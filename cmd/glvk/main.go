// Glvk runs OpenGL programs and their recordings on Vulkan. `glvk --help` lists its commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set when a release is built.
var version string

// exitStatus is an error that ends the command with a status and no further message.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

const (
	exitFailure     exitStatus = 1
	exitUsage       exitStatus = 2
	exitUnfaithful  exitStatus = 3
	exitMismatch    exitStatus = 4
	exitInterrupted exitStatus = 130
)

// usageError is a mistake in the command line that only a command itself can see.
type usageError struct{ error }

// GLFW must be called from the thread that the process starts on.
func init() { runtime.LockOSThread() }

func main() {
	root := newRootCommand()
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteC()
	var status exitStatus
	switch {
	case err == nil, errors.As(err, &status):
	case !started, errors.As(err, new(usageError)):
		fmt.Fprintf(os.Stderr, "glvk: %v (see '%s --help')\n", err, command.CommandPath())
		status = exitUsage
	default:
		fmt.Fprintf(os.Stderr, "glvk: %v\n", err)
		status = exitFailure
	}
	os.Exit(int(status))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "glvk",
		Short: "Run OpenGL and OpenGL ES on Vulkan",
		Long: `glvk runs OpenGL and OpenGL ES programs, and apitrace recordings of them, on Vulkan.

Environment:
  GLVK_DEVICE   the device to use: its index or part of its name, as in 'glvk info'
  GLVK_DISABLE  capabilities to turn off, separated by commas, or 'all'
  GLVK_HUD      1 shows frame time, draws, passes and pipeline builds over each window
  GLVK_LOG      debug, info, warn (the default), error or off
  GLVK_MEDIUMP  16 gives mediump arithmetic 16 bits under run, as replay does by default
  GLVK_CACHE    the folder of the shader and pipeline cache, or 'off'

Exit status:
  0    success
  1    failure, such as an unreadable file or no Vulkan device
  2    a mistake in the command line
  3    replay: calls were unsupported or draws were lost, so the pictures may be wrong
  4    replay --compare: a frame differs from its reference
  130  interrupted`,
		Example: `  glvk run -- glmark2-es2
  glvk replay game.trace --snapshots frames
  glvk explain game.trace`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newRunCommand(), newReplayCommand(), newExplainCommand(), newDumpCommand(), newCompileCommand(), newInfoCommand(), newSystemCommand())
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(glvk completion bash)"
	}
	return root
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
