package playback

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/glvk/glvk/trace/replay"
)

// Result is what a run did. Its JSON form is what --json prints.
type Result struct {
	Device  string  `json:"device"`
	Frames  int     `json:"frames"`
	Draws   int     `json:"draws"`
	Calls   int     `json:"calls"`
	Seconds float64 `json:"seconds"`
	// Faithful is false if calls were unsupported or a problem was serious.
	Faithful    bool             `json:"faithful"`
	Unsupported []replay.Problem `json:"unsupported"`
	Problems    []replay.Problem `json:"problems"`
	Truncated   string           `json:"truncated,omitempty"`
	// Error and Interrupted say why the other fields may cover only part of the trace.
	Error       string      `json:"error,omitempty"`
	Interrupted bool        `json:"interrupted,omitempty"`
	Snapshots   int         `json:"snapshots"`
	Comparison  *Comparison `json:"comparison,omitempty"`
	FrameTimes  *FrameTimes `json:"frame_times_ms,omitempty"`
}

// newResult makes the lists empty and not nil, so that a script never meets null.
func newResult(device string) *Result {
	return &Result{Device: device, Faithful: true, Unsupported: []replay.Problem{}, Problems: []replay.Problem{}}
}

// FrameTimes sums up the timed frames, in milliseconds.
type FrameTimes struct {
	Frames int     `json:"frames"`
	Mean   float64 `json:"mean"`
	Min    float64 `json:"min"`
	P50    float64 `json:"p50"`
	P90    float64 `json:"p90"`
	P99    float64 `json:"p99"`
	Max    float64 `json:"max"`
}

// Comparison is the outcome of checking pictures against references.
type Comparison struct {
	Compared int `json:"compared"`
	// Worst is nil if every picture that could be scored equals its reference.
	Worst      *Score     `json:"worst,omitempty"`
	Mismatches []Mismatch `json:"mismatches"`
	// These are for a comparison with a second run. Parting is nil if no draw differs.
	OtherDevice string   `json:"other_device,omitempty"`
	Parting     *Parting `json:"parting,omitempty"`
}

// Parting is the first call after which the framebuffers of two runs differ.
type Parting struct {
	Call       uint64 `json:"call"`
	Function   string `json:"function"`
	Frame      int    `json:"frame"`
	DrawBuffer int    `json:"draw_buffer"`
	Reason     string `json:"reason"`
	Picture    string `json:"picture,omitempty"`
}

// Score is how close the picture at a call is to its reference.
type Score struct {
	Call uint64  `json:"call"`
	PSNR float64 `json:"psnr"`
}

// Mismatch is a picture that failed.
type Mismatch struct {
	Call   uint64 `json:"call"`
	Reason string `json:"reason"`
}

func (c *Comparison) fail(call uint64, format string, arguments ...any) {
	c.Mismatches = append(c.Mismatches, Mismatch{call, fmt.Sprintf(format, arguments...)})
}

// add counts one pass over the trace. It keeps the problems of the first, unless a later one is the first to
// be unfaithful.
func (r *Result) add(report *replay.Report, first bool) {
	r.Frames += report.Frames
	r.Draws += report.Draws
	r.Calls += report.Calls
	if first || r.Faithful && !report.Faithful() {
		r.Faithful = report.Faithful()
		r.Unsupported = append(r.Unsupported[:0], report.Unsupported...)
		r.Problems = append(r.Problems[:0], report.Problems...)
	}
	if report.Truncated != nil {
		r.Truncated = report.Truncated.Error()
	}
}

// addOther adds the problems that only the second run of a comparison had.
func (r *Result) addOther(report *replay.Report) {
	r.Faithful = r.Faithful && report.Faithful()
	ours := slices.Concat(r.Problems, r.Unsupported)
	for _, problem := range slices.Concat(report.Problems, report.Unsupported) {
		if !slices.Contains(ours, problem) {
			problem.Message = "in the other run: " + cmp.Or(problem.Message, "glvk lacks the function")
			r.Problems = append(r.Problems, problem)
		}
	}
}

// end notes why a run has stopped.
func (r *Result) end(ctx context.Context, err error) (*Result, error) {
	if err != nil {
		r.Error = err.Error()
	}
	r.Interrupted = ctx.Err() != nil
	return r, err
}

// WriteProblems lists everything that went wrong.
func (r *Result) WriteProblems(w io.Writer) {
	if r.Truncated != "" {
		fmt.Fprintf(w, "glvk: warning: %s\n", r.Truncated)
	}
	for _, problem := range r.Problems {
		level, more := "warning", ""
		if problem.Serious {
			level = "error"
		}
		if problem.Count > 1 {
			more = fmt.Sprintf(" (and %s)", counted(problem.Count-1, "later call"))
		}
		fmt.Fprintf(w, "glvk: %s: call %d, %s: %s%s\n", level, problem.FirstCall, problem.Function, problem.Message, more)
	}
	if len(r.Unsupported) > 0 {
		fmt.Fprintf(w, "glvk: error: the pictures may be wrong, because glvk lacks %s that the trace calls:\n", counted(len(r.Unsupported), "function"))
	}
	for _, function := range r.Unsupported {
		fmt.Fprintf(w, "  %-32s %s, from call %d\n", function.Function, counted(function.Count, "call"), function.FirstCall)
	}
	if r.Comparison != nil {
		for _, mismatch := range r.Comparison.Mismatches {
			fmt.Fprintf(w, "glvk: error: the picture at call %d fails: %s\n", mismatch.Call, mismatch.Reason)
		}
	}
}

// WriteSummary prints the figures, ending with one line of frames, draws and time.
func (r *Result) WriteSummary(w io.Writer) {
	if c := r.Comparison; c != nil {
		r.writeParting(w)
		fmt.Fprintf(w, "Compared %s", counted(c.Compared, "picture"))
		if c.OtherDevice != "" {
			fmt.Fprintf(w, " with a run on %s", c.OtherDevice)
		}
		fmt.Fprintf(w, ": %d failed", len(c.Mismatches))
		if c.Worst != nil {
			fmt.Fprintf(w, ", and the worst is %.1f dB at call %d", c.Worst.PSNR, c.Worst.Call)
		} else if len(c.Mismatches) == 0 {
			fmt.Fprint(w, ", and all are exact")
		}
		fmt.Fprintln(w)
	}
	if t := r.FrameTimes; t != nil {
		fmt.Fprintf(w, "Frame time in ms: mean %.2f, min %.2f, p50 %.2f, p90 %.2f, p99 %.2f, max %.2f\n", t.Mean, t.Min, t.P50, t.P90, t.P99, t.Max)
	}
	fmt.Fprintf(w, "Replayed %s and %s in %.2f s (%.1f frames/s) on %s\n",
		counted(r.Frames, "frame"), counted(r.Draws, "draw"), r.Seconds, float64(r.Frames)/r.Seconds, r.Device)
}

func (r *Result) writeParting(w io.Writer) {
	switch c, p := r.Comparison, r.Comparison.Parting; {
	case p != nil && p.DrawBuffer > 0:
		fmt.Fprintf(w, "The runs part at call %d, %s, in frame %d, in draw buffer %d: %s\n", p.Call, p.Function, p.Frame, p.DrawBuffer, p.Reason)
	case p != nil:
		fmt.Fprintf(w, "The runs part at call %d, %s, in frame %d: %s\n", p.Call, p.Function, p.Frame, p.Reason)
	case c.OtherDevice != "" && len(c.Mismatches) > 0 && r.Error == "" && !r.Interrupted:
		fmt.Fprintln(w, "No draw differs when each is waited for: the cause is in an earlier frame than --frames has, or in how work overlaps")
	}
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
