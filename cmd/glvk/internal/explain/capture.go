package explain

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image"
	"image/png"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// Bounds on the size of a page.
const (
	maxPictures    = 100
	maxPictureSide = 480
	maxPageDraws   = 50000
)

// camera fills a page with one frame's pictures and draws.
type camera struct {
	page *page
	gpu  *vulkan.Device
	// next is the first pass that is not complete.
	next     int
	pictures int
	call     uint64
	function string
	// last is a draw that was observed, and pipeline its state. Its topology is set only after that.
	last     *pageDraw
	pipeline inspect.Pipeline

	programs  map[any]int
	pipelines map[inspect.Pipeline]int
	inputs    map[string]int
}

// capture replays a trace up to the end of the frame that a report shows.
func capture(reader *trace.Reader, device *frontend.Device, report *Report, options Options) (*page, error) {
	p, frame := &page{Report: report}, report.Shown
	if frame == nil || len(frame.Passes) == 0 {
		return p, nil
	}
	for i, pass := range frame.Passes {
		p.Passes = append(p.Passes, &pagePass{Pass: pass, Number: i + 1})
	}
	k := &camera{page: p, gpu: door.Backend(device), programs: map[any]int{}, pipelines: map[inspect.Pipeline]int{}, inputs: map[string]int{}}
	// Frames are counted, since the calls of several threads need not come in the order of their numbers.
	current, ending := 1, false
	_, err := replay.Run(reader, &glvk.Device{Device: device}, replay.Options{
		MaxMemory: options.MaxMemory,
		BeforeCall: func(call *trace.Call, c *frontend.Context) error {
			if current == frame.Number && !door.InPrimitive(c) {
				k.call, k.function = call.Number, call.Name()
				door.ObserveDraws(c, func(draw *inspect.DrawReport) { k.observe(c, draw) })
			}
			return nil
		},
		EndFrame: func(replay.Frame) error { ending = true; return nil },
		AfterCall: func(call *trace.Call, c *frontend.Context) error {
			if current == frame.Number {
				if c != nil {
					door.DrawPending(c)
				}
				k.finishDraw()
				k.shoot(call.Number)
			}
			if ending {
				current, ending = current+1, false
			}
			if current > frame.Number {
				return replay.ErrStop
			}
			return nil
		},
	})
	return p, err
}

func (k *camera) observe(c *frontend.Context, draw *inspect.DrawReport) {
	k.finishDraw()
	p := k.page
	if draw.Count == 0 {
		return
	}
	if p.DrawCount++; p.DrawCount > maxPageDraws || k.next == maxEntries {
		p.LeftOut++
		return
	}
	identity, program := door.DrawingProgram(c)
	input := describeVertexInput(k.gpu.CurrentVertexInput())
	k.pipeline, k.last = k.gpu.CurrentPipeline(), &pageDraw{
		Call: k.call, Function: k.function, Group: door.DebugGroup(c), Count: draw.Count, Instances: draw.Instances,
		Program: share(k.programs, identity, &p.Programs, func() inspect.Program { return program }),
		Input:   share(k.inputs, input, &p.Inputs, func() string { return input }),
	}
	pass := p.Passes[min(k.next, len(p.Passes)-1)]
	pass.Rows = append(pass.Rows, k.last)
}

func (k *camera) finishDraw() {
	if k.last != nil {
		k.pipeline.Assembly = k.gpu.CurrentAssembly()
		state := essential(k.pipeline)
		k.last.Pipeline = share(k.pipelines, state, &k.page.Pipelines, func() string { return describePipeline(&state) })
		k.last = nil
	}
}

// share returns the number, from 1, of the entry for a key, and makes that if it is the first.
func share[K comparable, V any](numbers map[K]int, key K, entries *[]*shared[V], describe func() V) int {
	number := numbers[key]
	if number == 0 {
		number = len(*entries) + 1
		numbers[key], *entries = number, append(*entries, &shared[V]{Number: number, Value: describe()})
	}
	(*entries)[number-1].Draws++
	return number
}

// shoot takes the picture of the pass that a call completes. Of several, only one can still be open.
func (k *camera) shoot(call uint64) {
	for passes := k.page.Passes; k.next < len(passes) && passes[k.next].complete <= call; k.next++ {
		pass := passes[k.next]
		targets, inPass := k.gpu.CurrentTargets()
		last := k.next == len(passes)-1
		if pass.complete != call || !inPass || targets.Width != pass.Width || targets.Height != pass.Height || k.pictures >= maxPictures-1 && !last {
			continue
		}
		if picture := k.gpu.TargetPicture(); picture != nil {
			pass.Picture = dataURL(thumbnail(picture))
			k.pictures++
		}
	}
}

// thumbnail turns GL's rows the right way up, drops alpha, and averages squares of pixels until the picture is small.
func thumbnail(picture *image.NRGBA) *image.NRGBA {
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	step := (max(width, height) + maxPictureSide - 1) / maxPictureSide
	small := image.NewNRGBA(image.Rect(0, 0, (width+step-1)/step, (height+step-1)/step))
	for y := range small.Rect.Dy() {
		for x := range small.Rect.Dx() {
			var red, green, blue, n int
			for row := y * step; row < min((y+1)*step, height); row++ {
				for column := x * step; column < min((x+1)*step, width); column++ {
					pixel := picture.NRGBAAt(column, height-1-row)
					red, green, blue, n = red+int(pixel.R), green+int(pixel.G), blue+int(pixel.B), n+1
				}
			}
			copy(small.Pix[small.PixOffset(x, y):], []byte{byte(red / n), byte(green / n), byte(blue / n), 255})
		}
	}
	return small
}

func dataURL(picture image.Image) template.URL {
	var encoded bytes.Buffer
	if png.Encode(&encoded, picture) != nil {
		return ""
	}
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(encoded.Bytes()))
}
