package playback

import (
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/trace/replay"
)

// Options says what to do with a replay.
type Options struct {
	Window bool
	Title  string
	// Snapshots, Compare and Diffs are folders. The first two are empty if they are not wanted. Compare may describe
	// a second run instead.
	Snapshots, Compare, Diffs string
	// PSNR is the least that passes a comparison, in decibels.
	PSNR   float64
	Frames Frames
	At     Calls
	Size   Size
	// Mediump is the bits of mediump arithmetic.
	Mediump   int
	MaxMemory int64
	// Loop is how often to play the trace; 0 is without end.
	Loop            int
	Bench, Validate bool
	// Progress is a terminal, or nil.
	Progress io.Writer
}

// Check finds options that make no sense together.
func (o *Options) Check() error {
	switch {
	case o.Loop < 0:
		return errors.New("--loop cannot be negative")
	case o.Mediump != 16 && o.Mediump != 32:
		return errors.New("--mediump must be 16 or 32")
	case math.IsNaN(o.PSNR):
		return errors.New("--psnr must be a number")
	case len(o.At) > 0 && !o.wantsPictures():
		return errors.New("--at needs --snapshots or --compare")
	case o.Bench && o.wantsPictures():
		return errors.New("--bench cannot go with --snapshots or --compare, whose work it would time")
	case o.ComparesRuns():
		return o.checkOtherRun()
	}
	return nil
}

func (o *Options) replayOptions() replay.Options {
	return replay.Options{Size: image.Point(o.Size), FullPrecision: o.Mediump == 32, MaxMemory: o.MaxMemory}
}

func (o *Options) wantsPictures() bool { return o.Snapshots != "" || o.Compare != "" }

// Frames is a range of frames, counted from 1, as a flag. A bound of 0 is no bound.
type Frames struct{ First, Last int }

// Set reads N, A-B or A-.
func (f *Frames) Set(text string) error {
	first, last, isRange := strings.Cut(text, "-")
	if !isRange {
		first, last = "1", text
	}
	var firstErr, lastErr error
	f.First, firstErr = strconv.Atoi(first)
	f.Last, lastErr = strconv.Atoi(last)
	endless := isRange && last == ""
	if firstErr != nil || f.First < 1 || !endless && (lastErr != nil || f.Last < f.First) {
		return errors.New("expected N, A-B or A-, with frames counted from 1")
	}
	return nil
}

func (f *Frames) String() string {
	if f.First == 0 {
		return ""
	}
	return strings.TrimSuffix(fmt.Sprintf("%d-%d", f.First, f.Last), "-0")
}

// Type names the value in help.
func (*Frames) Type() string { return "N|A-B" }

// Calls is a sorted set of call numbers, as a flag.
type Calls []uint64

// Set adds numbers that are separated by commas.
func (c *Calls) Set(text string) error {
	for field := range strings.SplitSeq(text, ",") {
		call, err := strconv.ParseUint(field, 10, 64)
		if err != nil {
			return errors.New("expected call numbers, separated by commas")
		}
		*c = append(*c, call)
	}
	slices.Sort(*c)
	*c = slices.Compact(*c)
	return nil
}

func (c *Calls) String() string { return strings.Trim(fmt.Sprint([]uint64(*c)), "[]") }

// Type names the value in help.
func (*Calls) Type() string { return "CALLS" }

// Size is a window's size, as a flag.
type Size image.Point

// Set reads WIDTHxHEIGHT.
func (s *Size) Set(text string) error {
	width, height, _ := strings.Cut(text, "x")
	s.X, _ = strconv.Atoi(width)
	s.Y, _ = strconv.Atoi(height)
	if min(s.X, s.Y) < 1 || max(s.X, s.Y) > replay.MaxSurfaceSize {
		return fmt.Errorf("expected WIDTHxHEIGHT, each from 1 to %d", replay.MaxSurfaceSize)
	}
	return nil
}

func (s *Size) String() string {
	if *s == (Size{}) {
		return ""
	}
	return fmt.Sprintf("%dx%d", s.X, s.Y)
}

// Type names the value in help.
func (*Size) Type() string { return "WxH" }
