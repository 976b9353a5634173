// Package explain replays a trace and tells how its vertex input reached Vulkan, and what looks wrong
// with it. It reports the plans that the draw path itself used.
package explain

import (
	"encoding/json"
	"fmt"
	"io"

	"go.uber.org/zap"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// Options selects what to explain, and in which form.
type Options struct {
	// Call, if set, is the number of the one draw to explain. Any call from a glBegin to its glEnd names that primitive.
	Call *uint64
	JSON bool
	// MaxMemory is that of [replay.Options].
	MaxMemory int64
}

// Run explains a trace on the default device.
func Run(input io.Reader, output io.Writer, options Options) error {
	reader, err := trace.NewReader(input)
	if err != nil {
		return err
	}
	// The report holds the findings, so the log would only repeat them.
	device, err := glvk.Open(glvk.Options{Logger: zap.NewNop()})
	if err != nil {
		return err
	}
	defer device.Close()
	report, err := Analyze(reader, device.Device, options)
	if err != nil {
		return err
	}
	if !options.JSON {
		return report.WriteText(output)
	}
	encoder := json.NewEncoder(output)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

// Analyze replays a trace, or only up to the draw that the options name.
func Analyze(reader *trace.Reader, device *frontend.Device, options Options) (*Report, error) {
	only := options.Call
	collector := newCollector(door.Backend(device).Info().Name, only != nil)
	var reached string            // the quoted name of the one call, once it has been replayed
	var drawing *frontend.Context // its context, on which a primitive may still be open
	replayed, err := replay.Run(reader, &glvk.Device{Device: device}, replay.Options{
		MaxMemory: options.MaxMemory,
		BeforeCall: func(call *trace.Call, c *frontend.Context) error {
			// A primitive belongs to its glBegin.
			if only == nil && !door.InPrimitive(c) || only != nil && call.Number == *only {
				collector.call, collector.function = call.Number, call.Name()
				door.ObserveDraws(c, collector.observe)
			}
			return nil
		},
		AfterCall: func(call *trace.Call, c *frontend.Context) error {
			if c != nil {
				door.DrawPending(c) // or a later call would get the draw
			}
			if only != nil && call.Number == *only {
				reached, drawing = fmt.Sprintf("%+q", call.Name()), c
			}
			if reached != "" && (drawing == nil || !door.InPrimitive(drawing)) {
				return replay.ErrStop
			}
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	report := collector.report
	report.noteReplay(replayed)
	switch {
	case only == nil || len(report.Layouts)+len(report.Findings) > 0:
		return report, nil
	case reached == "":
		return nil, fmt.Errorf("the trace has no call %d", *only)
	}
	for _, problem := range replayed.Problems {
		if problem.FirstCall == *only {
			return nil, fmt.Errorf("call %d, %s, failed: %s", *only, reached, problem.Message)
		}
	}
	return nil, fmt.Errorf("call %d, %s, draws nothing; without --call, each layout names its first draw", *only, reached)
}
