package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/glvk/glvk/cmd/glvk/internal/playback"
)

func newReplayCommand() *cobra.Command {
	var options playback.Options
	var asJSON bool
	command := &cobra.Command{
		Use:   "replay FILE",
		Short: "Draw the frames of an apitrace recording",
		Long: `Replay draws an apitrace recording of an EGL or GLX program, with no window unless one is asked for.
FILE may be - for standard input. Pictures are named as apitrace names them, by the ten-digit
number of the call.

--compare takes a folder of pictures, or a second run: device=NAME, disable=CAPABILITY,... or both,
with a comma between. If a frame differs between the runs, it names the first draw that does.

The exit status is 3 if calls were unsupported or draws were lost, and 4 if --compare finds a difference.`,
		Example: `  glvk replay game.trace --window
  glvk replay game.trace --snapshots golden --frames 100-110
  glvk replay game.trace --compare golden --frames 100-110
  glvk replay game.trace --compare device=llvmpipe
  glvk replay game.trace --compare disable=all --psnr inf
  glvk replay game.trace --snapshots out --at 1874,1902
  glvk replay game.trace --bench --loop 5 --json`,
		Args:              oneTrace,
		ValidArgsFunction: completeTrace,
		RunE: func(command *cobra.Command, arguments []string) error {
			if err := options.Check(); err != nil {
				return usageError{err}
			}
			if flags := command.Flags(); options.Compare == "" && (flags.Changed("psnr") || flags.Changed("diffs")) {
				return usageError{errors.New("--psnr and --diffs need --compare")}
			}
			if options.Window {
				if err := playback.FindWindowSystem(); err != nil {
					return err
				}
			}
			options.Title = arguments[0]
			if term.IsTerminal(int(os.Stderr.Fd())) {
				options.Progress = os.Stderr
			}
			return withTrace(arguments[0], func(input io.ReadSeeker) error { return runReplay(command, input, options, asJSON) })
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVar(&options.Window, "window", false, "show the frames in a window")
	flags.StringVar(&options.Snapshots, "snapshots", "", "write a PNG of each frame to `DIR`")
	flags.Var(&options.Frames, "frames", "stop after N frames; with A-B or A-, also look at and time only those from A")
	flags.Var(&options.At, "at", "look at the draw framebuffer after these calls, in place of frames")
	flags.StringVar(&options.Compare, "compare", "", "check each frame against the PNG of its name in `DIR`, or against a second run")
	flags.Float64Var(&options.PSNR, "psnr", 40, "with --compare, the least PSNR in `dB` that passes; inf asks for equal pixels")
	flags.StringVar(&options.Diffs, "diffs", "glvk-diffs", "with --compare, write pictures of the differences to `DIR`")
	flags.Var(&options.Size, "size", "the window's size, in place of the one inferred from viewports")
	flags.IntVar(&options.Mediump, "mediump", 16, "do ES mediump arithmetic in 16 `BITS`, as Mesa does, or in 32")
	addMaxMemoryFlag(command, &options.MaxMemory)
	flags.IntVar(&options.Loop, "loop", 1, "play the trace `N` times; 0 plays it until it is stopped")
	flags.BoolVar(&options.Bench, "bench", false, "print frame-time percentiles, and do not wait for the display")
	flags.BoolVar(&asJSON, "json", false, "print the result as JSON")
	flags.BoolVar(&options.Validate, "validate", false, "run under Vulkan's validation layer, and fail on any message")
	for _, name := range []string{"snapshots", "compare", "diffs"} {
		command.MarkFlagDirname(name)
	}
	return command
}

func runReplay(command *cobra.Command, input io.ReadSeeker, options playback.Options, asJSON bool) error {
	// The first interrupt stops between calls, so that no picture is half written. A second one kills.
	ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	result, err := playback.Run(ctx, input, options)
	if result == nil {
		return err
	}
	result.WriteProblems(command.ErrOrStderr())
	if asJSON {
		encoder := json.NewEncoder(command.OutOrStdout())
		encoder.SetIndent("", "  ")
		err = errors.Join(err, encoder.Encode(result))
	} else {
		result.WriteSummary(command.OutOrStdout())
	}
	switch {
	case err != nil:
		return err
	case result.Interrupted:
		return exitInterrupted
	case !result.Faithful:
		return exitUnfaithful
	case result.Comparison != nil && len(result.Comparison.Mismatches) > 0:
		return exitMismatch
	}
	return nil
}
