package frontend

import (
	"slices"
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/capture"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/legacy/software"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/shaders"
)

// The raster position, selection and feedback get a shader's vertices from the device. The stages before
// rasterization are linked once more, to capture their built-in outputs.

// maxShadedBytes bounds the outputs of one draw.
const maxShadedBytes = 1 << 30

// captureFixedOutputs ends a link at the vertex or the geometry stage, and has it capture that one's built-ins.
func captureFixedOutputs(compiled []*shaders.Shader, last shaders.Stage, options *shaders.LinkOptions) []*shaders.Shader {
	compiled = slices.DeleteFunc(compiled, func(s *shaders.Shader) bool { return s.Stage != shaders.Vertex && s.Stage != last })
	names := []string{"gl_Position"}
	for _, s := range compiled {
		if s.Stage == last {
			names = append(names, s.FixedOutputs()...)
		}
	}
	slices.Sort(names)
	options.FeedbackVaryings, options.FeedbackSeparate = slices.Compact(names), false
	return compiled
}

// shadedVertices is what the device has captured.
type shadedVertices struct {
	count   int
	values  []float32
	program *shaders.Program
	// unwritten has the values of the outputs that the shader lacks.
	unwritten software.Vertex
	// planes are the user's, in eye and in clip coordinates.
	eyePlanes, clipPlanes [fixedfunc.ClipPlanes]software.Vec
}

func (s *shadedVertices) vertex(i int, out *software.Vertex) {
	*out = s.unwritten
	values := s.values[i*s.program.FeedbackStrides[0]/4:]
	take := func(to []float32) { values = values[copy(to, values):] }
	clipVertex, planes := &out.Position, &s.clipPlanes
	var eye software.Vec
	for _, output := range s.program.Feedback {
		switch output.Name {
		case "gl_Position":
			take(out.Position[:])
		case "gl_FrontColor":
			take(out.Colors[fixedfunc.Front][:])
		case "gl_BackColor":
			take(out.Colors[fixedfunc.Back][:])
		case "gl_FrontSecondaryColor":
			take(out.SecondaryColors[fixedfunc.Front][:])
		case "gl_BackSecondaryColor":
			take(out.SecondaryColors[fixedfunc.Back][:])
		case "gl_FogFragCoord":
			out.Fog, values = values[0], values[1:]
		case "gl_TexCoord":
			for unit := range output.Size {
				take(out.TexCoords[unit][:])
			}
		case "gl_ClipVertex":
			take(eye[:])
			clipVertex, planes = &eye, &s.eyePlanes
		case "gl_ClipDistance":
			take(out.ClipDistances[:output.Size])
			planes = nil
		}
	}
	for i := 0; planes != nil && i < len(planes); i++ {
		out.ClipDistances[i] = software.Dot(planes[i], *clipVertex)
	}
}

// shadeAsPoints gets each vertex of a call once, in order. An indexed call's indices have no restarts.
func (c *context) shadeAsPoints(call feed.Call, indices []uint32) shadedVertices {
	const indexBytes = 4
	d := &c.draw
	restart, restartFixed := d.restart, d.restartFixed
	d.restart, d.restartFixed, call.Mode = false, false, gl.POINTS
	shaded := c.shadeOnDevice(shaders.Vertex, call, indexSource{size: indexBytes, pointer: store.Pointer(Slice(indices))})
	d.restart, d.restartFixed = restart, restartFixed
	return shaded
}

// shadeOnDevice takes points through the vertex stage, or a draw through the geometry stage too. It waits for the
// vertices. Nothing is rasterized, counted, or captured for the program.
func (c *context) shadeOnDevice(last shaders.Stage, call feed.Call, source indexSource) (shaded shadedVertices) {
	e := c.capturingExecutable(last)
	if e == nil || call.Count == 0 {
		return shaded
	}
	corners, most := 1, call.Count*call.Instances
	if geometry := e.Linked.Geometry; geometry != nil {
		corners = assembly.PrimitiveOf(geometry.Output).First
		most *= max(1, geometry.MaxVertices) * corners * max(1, reflection.Of(e.Linked).Invocations)
	}
	stride := e.Linked.FeedbackStrides[0]
	if most*stride > maxShadedBytes || !c.device.store.HasRoom(most*stride) {
		c.fail(gl.OUT_OF_MEMORY, "there is no room to read back %d vertices of %d bytes; the limit is %d MiB", most, stride, maxShadedBytes>>20)
		return shaded
	}
	c.emulated("the raster position, selection and feedback wait for the device while a shader makes the vertices",
		"use glWindowPos, or pick by drawing names as colors")
	buffer := c.device.store.NewBuffer(0)
	defer buffer.Free()
	buffer.Orphan(most * stride)
	run := capture.Begin(c.device.store, e.Linked, corners, [capture.MaxBuffers]capture.Target{{Buffer: &buffer}}, dirtyFeedback)
	c.drawCaptured(e, run, func() { c.repeatCall(call, source) })
	length := run.End()

	shaded = shadedVertices{count: length.Vertices(0), program: e.Linked, unwritten: c.currentVertex(), eyePlanes: c.legacy.ClipPlanes}
	shaded.values = slices.Clone(unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(buffer.Bytes()))), shaded.count*stride/4))
	for i, plane := range shaded.eyePlanes {
		shaded.clipPlanes[i] = c.legacy.Projection.Top.Plane(plane)
	}
	return shaded
}

// capturingExecutable returns the one for the stages in use, with their uniforms' values, or nil.
func (c *context) capturingExecutable(last shaders.Stage) *glExecutable {
	key := mixKey{program: c.programs.installed, captures: true, last: last}
	if !key.program.has(shaders.Vertex) {
		key.vertex = c.legacy.stages.key.vertex
	}
	e := c.mixOf(key)
	// Making room for it may have dropped the mix that draws use.
	c.dirty |= dirtyStages
	if c.syncStages(); e != nil && e.mirror != nil {
		e.mirror.Update()
	}
	return e
}

// drawCaptured has a draw use another executable, and a run in place of the program's transform feedback.
func (c *context) drawCaptured(e *glExecutable, run *capture.Run, draw func()) {
	c.withoutCounting(func() {
		drawing, bound := c.programs.executable, c.feedback.bound
		c.feedback.bound = &feedbackObject{activeCapture: &activeCapture{run: run}}
		c.drawWith(e)
		c.setCapturing(true)
		c.withoutRasterizing(draw)
		c.setCapturing(false)
		c.drawWith(drawing)
		c.feedback.bound = bound
	})
}

// shadeRasterPosition passes a point through the vertex stage alone, and reports whether that worked.
func (c *context) shadeRasterPosition(position attrib.Value, out *software.Vertex) bool {
	var b immediate.Builder
	b.Begin(gl.POINTS)
	b.Add(position)
	array := c.arrayFor(&b.Format)
	array.SetClient(store.InSlice(b.Bytes()))
	c.dirty |= dirtyVertexData
	c.feed.StartCall()
	c.feedFrom(&array.Array, 0)
	var allowed bool
	// Neither the program's capture nor its geometry shader sees the point, so they have no say in the mode.
	mode := Enum(gl.POINTS)
	if e := c.programs.installed; e.has(shaders.TessEvaluation) {
		mode = gl.PATCHES
	} else if e.has(shaders.Geometry) {
		mode = e.parts[shaders.Geometry].Linked.Geometry.Input
	}
	if c.withoutCounting(func() { allowed = c.mayDrawOwn(mode) }); !allowed {
		return false
	}
	shaded := c.shadeOnDevice(shaders.Vertex, feed.Call{Mode: gl.POINTS, Count: 1, Instances: 1}, indexSource{})
	if shaded.count > 0 {
		shaded.vertex(0, out)
	}
	return shaded.count > 0
}
