package explain

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/inspect"
)

// Frames is the part of a report that says what frames cost.
type Frames struct {
	Count int `json:"frames"`
	// Shown is nil if the trace draws nothing and ends no frame.
	Shown *Frame `json:"frame"`
	// Costs covers the whole trace, the dearest first.
	Costs []*Cost `json:"costs"`
}

// Frame is the work of the calls up to a swap.
type Frame struct {
	Number    int    `json:"number"`
	FirstCall uint64 `json:"first_call"`
	LastCall  uint64 `json:"last_call"`
	// Draws counts the draws that the device got, glvk's own among them.
	Draws     int `json:"draws"`
	Stalls    int `json:"stalls"`
	Pipelines int `json:"pipelines_built"`
	Copied    int `json:"copied_bytes"`
	// PassCount is more than the length of Passes in a frame of more than 10,000.
	PassCount int     `json:"pass_count"`
	Passes    []*Pass `json:"passes"`

	estimate float64
}

// Pass is a render pass, with the call that ended it.
type Pass struct {
	Width   int `json:"width"`
	Height  int `json:"height"`
	Layers  int `json:"layers"`
	Samples int `json:"samples"`
	Draws   int `json:"draws"`
	// Loads and Stores count the attachments that were read from memory and written to it.
	Attachments int    `json:"attachments"`
	Loads       int    `json:"loads"`
	Stores      int    `json:"stores"`
	Call        uint64 `json:"end_call"`
	Function    string `json:"end_function"`
	Cause       string `json:"cause"`
	Reason      string `json:"reason"`
	// Needless says that the next pass loaded the same targets and went on drawing to them.
	Needless bool `json:"needless"`

	cause inspect.PassEnd
	// complete is the call after which the targets hold what the pass drew.
	complete uint64
}

// Cost is something that a program could avoid, for all calls of one function.
type Cost struct {
	Kind string `json:"kind"`
	// Name is that of the row of docs/tolerance.md, for what is tolerated.
	Name     string `json:"name,omitempty"`
	Function string `json:"function"`
	Call     uint64 `json:"first_call"`
	Count    int    `json:"count"`
	Frames   int    `json:"frames"`
	Bytes    int    `json:"bytes,omitempty"`
	// Estimate is the sum over the trace by a fixed model of a GPU. It serves to rank.
	Estimate float64 `json:"estimated_ms"`
	Problem  string  `json:"problem"`
	Fix      string  `json:"fix"`

	firstFrame, lastFrame int
}

// Summary sums the frame up in a line.
func (f *Frame) Summary() string {
	return fmt.Sprintf("%s, %s, %s, %s built, %s copied", passes(f.PassCount), counted(f.Draws, "draw"),
		counted(f.Stalls, "stall"), counted(f.Pipelines, "pipeline"), byteCount(f.Copied))
}

// Size describes the pass's targets.
func (p *Pass) Size() string {
	size := fmt.Sprint(p.Width, "x", p.Height)
	if p.Layers > 1 {
		size += ", " + counted(p.Layers, "layer")
	}
	if p.Samples > 1 {
		size += ", " + counted(p.Samples, "sample")
	}
	return size
}

// Extent says how often the cost is paid, and how much.
func (c *Cost) Extent() string {
	switch c.Kind {
	case kindWarning:
		return "not portable"
	case kindTolerated:
		return "not portable: " + c.Name
	}
	extent := counted(c.Count, "time") + " in " + counted(c.Frames, "frame")
	if c.Bytes > 0 {
		extent += ", " + byteCount(c.Bytes)
	}
	return fmt.Sprintf("%s, about %.2f ms", extent, c.Estimate)
}

func passes(n int) string {
	if n == 1 {
		return "1 pass"
	}
	return fmt.Sprint(n, " passes")
}

func byteCount(n int) string {
	if n >= 1<<20 {
		return fmt.Sprintf("%.1f MiB", float64(n)/(1<<20))
	}
	return counted(n, "byte")
}

// printable makes text from a trace one line that cannot steer a terminal.
func printable(text string) string {
	quoted := strconv.QuoteToASCII(text)
	return strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(quoted[1 : len(quoted)-1])
}

// maxPassLines bounds the passes in the text.
const maxPassLines = 100

func (f *Frames) writeText(text io.Writer) {
	if shown := f.Shown; shown != nil {
		fmt.Fprintf(text, "\nFrame %d of %d, calls %d to %d: %s\n", shown.Number, f.Count, shown.FirstCall, shown.LastCall, shown.Summary())
		shown.writePasses(text)
	}
	if len(f.Costs) == 0 {
		fmt.Fprintln(text, "\nNo avoidable costs.")
		return
	}
	fmt.Fprintln(text, "\nAvoidable costs, the dearest first")
	for _, cost := range f.Costs {
		fmt.Fprintf(text, "  call %d, %s (%s): %s.\n    Fix: %s.\n", cost.Call, cost.Function, cost.Extent(), cost.Problem, cost.Fix)
	}
}

func (f *Frame) writePasses(text io.Writer) {
	if f.PassCount == 0 {
		return
	}
	rows := [][]string{{"PASS", "SIZE", "DRAWS", "LOADS", "STORES", "ENDED BY", "BECAUSE"}}
	for i, p := range f.Passes[:min(len(f.Passes), maxPassLines)] {
		reason := p.Reason
		if p.Needless {
			reason += " (needless)"
		}
		rows = append(rows, []string{
			fmt.Sprint(i + 1), p.Size(), fmt.Sprint(p.Draws), fmt.Sprint(p.Loads), fmt.Sprint(p.Stores), fmt.Sprintf("call %d, %s", p.Call, p.Function), reason,
		})
	}
	writeTable(text, rows)
	if f.PassCount > maxPassLines {
		fmt.Fprintf(text, "  and %d more; --json lists the first %d\n", f.PassCount-maxPassLines, maxEntries)
	}
}
