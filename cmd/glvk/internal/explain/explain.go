// Package explain replays a trace and tells how its vertex input reached Vulkan, what its frames cost, and what
// looks wrong. It reports the plans that the draw path itself used, and what the backend itself recorded.
package explain

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/cmd/glvk/internal/wholefile"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// Options selects what to explain, and in which form.
type Options struct {
	// Call, if set, is the number of the one draw to explain. Any call from a glBegin to its glEnd names that primitive.
	Call *uint64
	JSON bool
	// Frame is the frame to show, from 1. With 0 it is the costliest after loading.
	Frame int
	// HTML, if set, is the file to write that frame's page to.
	HTML string
	// MaxMemory is that of [replay.Options].
	MaxMemory int64
}

// Run explains a trace on the default device.
func Run(input io.Reader, output io.Writer, options Options) error {
	source, err := newSource(input, options.Call == nil)
	if err != nil {
		return err
	}
	defer source.close()
	// The report holds the findings, so the log would only repeat them. With the disk cache, pipelines that an earlier
	// run needed would be built ahead, and the report would depend on what had run before.
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{CacheDir: "off", OnMessage: func(string) {}})
	if err != nil {
		return err
	}
	device := door.NewDevice(gpu, nil)
	defer device.Close()
	report, err := Explain(source.open, device, options)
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

// Explain makes the whole report, and writes the page if the options name one. Each part has a replay of its own, from
// open, because watching draws and taking pictures change what a frame costs.
func Explain(open func() (*trace.Reader, error), device *frontend.Device, options Options) (*Report, error) {
	var frames *Frames
	if options.Call == nil {
		// This comes first, while the device has no pipelines.
		reader, err := open()
		if err != nil {
			return nil, err
		}
		if frames, err = measure(reader, device, options); err != nil {
			return nil, err
		}
	}
	reader, err := open()
	if err != nil {
		return nil, err
	}
	report, err := Analyze(reader, device, options)
	if err != nil {
		return nil, err
	}
	if report.Frames = frames; frames == nil || options.HTML == "" {
		return report, nil
	}
	if reader, err = open(); err != nil {
		return nil, err
	}
	page, err := capture(reader, device, report, options)
	if err != nil {
		return nil, err
	}
	return report, wholefile.Write(options.HTML, page.write)
}

// Analyze reports on vertex input. It replays a trace, or only up to the draw that the options name.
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
