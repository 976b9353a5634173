package playback

import (
	"fmt"
	"io"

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
		fmt.Fprintf(w, "Compared %s: %d failed", counted(c.Compared, "picture"), len(c.Mismatches))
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

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
