package executable_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/capture"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// newDevice returns a device with no GL context, ready to draw points to nothing.
func newDevice(t *testing.T) *store.Device {
	gpu := door.Backend(gputest.OpenPrivate(t, gputest.Lavapipe))
	gpu.SetTargets(&vulkan.Targets{Width: 1, Height: 1})
	gpu.SetViewport(vk.Viewport{Width: 1, Height: 1, MaxDepth: 1})
	gpu.SetRaster(&vkdesc.RasterState{LineWidth: 1, Discard: true})
	gpu.SetTopology(vk.PrimitiveTopologyPointList, false)
	return store.NewDevice(gpu)
}

func TestBuiltShadersSeeEveryStoreInEveryStage(t *testing.T) {
	const uniforms = "#version 330\nuniform mat3 m[2]; uniform float f[3];\n"
	const sum = "(m[0][0].x + m[1][2].z + m[1][0].y + f[0] + f[2] + gl_DepthRange.diff)"
	device := newDevice(t)
	options := executable.LinkOptions(device)
	options.FeedbackVaryings = []string{"both"}
	e, err := executable.Build(device, options, shaders.Variant{Feedback: shaders.FeedbackExtension},
		executable.Source{Stage: shaders.Vertex, Text: uniforms + "out float first; void main() { first = " + sum + "; }"},
		executable.Source{Stage: shaders.Geometry, Text: uniforms + `layout(points) in; layout(points, max_vertices = 1) out;
			in float first[]; out vec2 both; void main() { both = vec2(first[0], ` + sum + "); EmitVertex(); }"})
	if err != nil {
		t.Fatal(err)
	}
	state := slices.IndexFunc(e.State, func(s executable.StateUniform) bool { return s.Name == executable.DepthRange })
	if state < 0 {
		t.Fatalf("the state %v lacks the depth range", e.State)
	}

	const draws = 100
	buffer := device.NewBuffer(1)
	buffer.Orphan(draws * 8)
	run := capture.Begin(device, e.Linked, 1, [capture.MaxBuffers]capture.Target{{Buffer: &buffer}}, 0)
	e.Bind()
	if err := run.Bind(e); err != nil {
		t.Fatal(err)
	}
	locations := []*executable.Location{e.Find("m"), e.Find("f"), &e.State[state].Location}
	model := [][]float32{make([]float32, 18), make([]float32, 3), make([]float32, 3)}
	random := rand.New(rand.NewPCG(1, 2))
	var want []float32
	for range draws {
		which := random.IntN(len(model))
		at := random.IntN(len(model[which]))
		before := model[which][at]
		model[which][at] = float32(random.IntN(4))
		if changed := e.Store(locations[which], executable.Words(model[which])); changed != (model[which][at] != before) {
			t.Fatalf("a change from %v to %v is reported as %v", before, model[which][at], changed)
		}
		total := model[0][0] + model[0][17] + model[0][10] + model[1][0] + model[1][2] + model[2][2]
		want = append(want, total, total)

		e.UploadUniforms()
		if err := run.AddDraw(1, 1); err != nil {
			t.Fatal(err)
		}
		device.GPU.Draw(0, 1, 1)
	}
	run.Suspend()
	length := run.End()
	if got := length.Vertices(0); got != draws {
		t.Errorf("%d vertices were captured, want %d", got, draws)
	}
	if got := buffer.Bytes(); !bytes.Equal(got, gputest.Bytes(want)) {
		t.Errorf("the shaders wrote %v, want the floats %v", got, want)
	}
}

func TestVariantsDifferOnlyInWhatTheProgramReads(t *testing.T) {
	e, err := executable.Build(newDevice(t), nil, shaders.Variant{},
		executable.Source{Stage: shaders.Vertex, Text: "#version 330\nvoid main() { gl_Position = vec4(1); }"})
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		wanted  shaders.Variant
		changed bool
	}{
		{shaders.Variant{}, false},
		{shaders.Variant{PointCoordLowerLeft: true}, false},
		{shaders.Variant{DepthZeroToOne: true}, true},
		{shaders.Variant{}, true},
	} {
		if changed, err := e.Select(step.wanted); changed != step.changed || err != nil {
			t.Errorf("selecting %+v gives %v, %v; want %v", step.wanted, changed, err, step.changed)
		}
	}
}

func TestBuildSaysWhyItFails(t *testing.T) {
	device := newDevice(t)
	for text, cause := range map[string]string{
		"void main() { missing; }":                   "vertex shader does not compile",
		"void missing(); void main() { missing(); }": "does not link",
	} {
		_, err := executable.Build(device, nil, shaders.Variant{}, executable.Source{Stage: shaders.Vertex, Text: text})
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), "missing") {
			t.Errorf("the error for %q is %v, want %q and the name", text, err, cause)
		}
	}
}
