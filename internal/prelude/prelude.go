// Package prelude runs a draw's stages before rasterization as compute shaders, for a device that lacks one of them
// or cannot capture. It cuts the draw into parts that fit a bounded arena, runs the kernels of package computed over
// each, captures and counts their primitives, and hands the caller a list to draw. Its dispatches land before the
// open pass unless they depend on it. Only tessellation waits for the device, to read the levels.
//
// It trusts its caller that the executable's slots and uniforms, and the backend's vertex and index buffers, are set
// for the draw, and that the mode suits the program. It leaves the backend without vertex input, sets no GL errors,
// and returns those of the compiler and the device. Once its buffers have grown it allocates nothing.
package prelude

import (
	"cmp"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/capture"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/computed/fixed"
	"github.com/glvk/glvk/internal/counter"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
)

// Draw is what to run.
type Draw struct {
	Executable *executable.Executable
	// Range is all of the draw. Its IndexOffset is in the backend's index buffer.
	computed.Range
	// Vertices is how many an instance has.
	Vertices    int
	ClampColors bool
	// FirstProvokes is GL's convention. That of the range only orders the corners of its primitives.
	FirstProvokes bool
	// Capture is nil unless the draw is captured.
	Capture  *capture.Run
	Counters *counter.Set
	// Rasterize is called with each part's primitives, in order. It may be nil.
	Rasterize func(*List)
}

// List is primitives in the arena. They last until Rasterize returns.
type List struct {
	Arena   vulkan.BufferRange
	Entries int
	computed.Draw
}

// Runner runs the draws of one device, whose closing frees what it holds.
type Runner struct {
	gpu   *vulkan.Device
	fixed [fixed.Count]*vulkan.Program
	arena arena
	input input
	tessellator

	// The rest is about the draw in progress.
	draw    *Draw
	program *computed.Program
	view    uint32
	list    List
	err     error
}

// NewRunner returns a runner that holds nothing of the device's yet.
func NewRunner(gpu *vulkan.Device) *Runner { return &Runner{gpu: gpu, arena: arena{gpu: gpu}} }

// maxGroups is the most work groups that every device dispatches along an axis.
const maxGroups = 65535

// Run runs a draw of at least one primitive. After an error, only some of its parts have been drawn.
func (r *Runner) Run(d *Draw) error {
	if r.program, r.err = d.Executable.LoadKernels(); r.err != nil {
		return r.err
	}
	r.draw = d
	r.takeInput()
	d.Counters.Add(counter.InputVertices, uint64(d.Vertices)*uint64(d.Instances))
	d.Counters.Add(counter.InputPrimitives, uint64(d.Total)*uint64(d.Instances))
	// Kernels know nothing of views, so each has the whole draw to itself.
	for r.view = range uint32(max(1, reflection.Of(d.Executable.Linked).Views)) {
		r.runParts()
	}
	r.draw = nil
	return r.err
}

func (r *Runner) runParts() {
	d := r.draw
	part, most := r.input.whole, r.primitivesInPart()
	instances := max(1, most/d.Total)
	for part.FirstInstance = 0; part.FirstInstance < d.Instances && r.err == nil; part.FirstInstance += part.Instances {
		part.Instances = min(instances, d.Instances-part.FirstInstance)
		for part.First = 0; part.First < d.Total && r.err == nil; part.First += part.Primitives {
			if part.Primitives = min(most, d.Total-part.First); r.has(stage.TessControl) {
				r.runPatches(&part)
			} else {
				r.runPrimitives(&part)
			}
		}
	}
}

func (r *Runner) has(s stage.ID) bool { return r.program.Kernels[s].Present }

// primitivesInPart returns how many of the draw's own surely fit.
func (r *Runner) primitivesInPart() int {
	p, corners := r.program, r.draw.Corners()
	words := 1 + corners*(1+p.InputWords+p.Kernels[stage.Vertex].Words)
	if r.has(stage.TessControl) {
		return max(1, min(partWords/(words+p.PatchWords(corners)), maxGroups))
	}
	return max(1, partWords/(words+r.geometryWords()))
}

// geometryWords returns the most that the geometry stage takes for one primitive, with the ranks of what it makes.
func (r *Runner) geometryWords() int {
	if p := r.program; r.has(stage.Geometry) {
		return p.Invocations * (1 + p.MaxVertices*p.Kernels[stage.Geometry].Words + p.Entries*(2+p.Corners))
	}
	return 0
}

// places holds the addresses of a part's primitives before and after the geometry stage.
type places struct {
	// next is the first that is free, and drawn the end of what a draw reads.
	next, drawn uint32

	entries, corners int
	list, records    uint32

	emitted                            int
	emittedList, emittedRecords, ranks uint32
}

func (p *places) take(words int) uint32 {
	p.next += uint32(words)
	return p.next - uint32(words)
}

// place puts first what the draw will read, since only that has to last until the pass ends.
func (r *Runner) place(entries, corners, recordWords int) places {
	p, at := r.program, places{next: 1, entries: entries, corners: corners}
	if r.has(stage.Geometry) {
		items := entries * p.Invocations
		at.emitted = items * p.Entries
		at.emittedList = at.take(at.emitted * (1 + p.Corners))
		at.emittedRecords = at.take(items * p.MaxVertices * p.Kernels[stage.Geometry].Words)
		at.drawn = at.next
		at.ranks = at.take(at.emitted)
	}
	at.list, at.records = at.take(entries*(1+corners)), at.take(recordWords)
	at.drawn = cmp.Or(at.drawn, at.next)
	return at
}

// runPrimitives runs a part of a draw without tessellation.
func (r *Runner) runPrimitives(part *computed.Range) {
	at := r.place(part.Entries(), part.Corners(), part.Records()*r.program.Kernels[stage.Vertex].Words)
	if r.shadeVertices(part, &at) {
		r.finish(&at)
	}
}

// finish takes a list through the geometry stage, if there is one, and on to capture and rasterization.
func (r *Runner) finish(at *places) {
	p, d := r.program, r.draw
	list := computed.Draw{List: at.list, Corners: uint32(at.corners), EntryWords: uint32(1 + at.corners), First: 1, Step: 1}
	entries := at.entries
	switch {
	case r.has(stage.Geometry):
		r.runKernel(stage.Geometry, at.entries*p.Invocations, computed.Params{In: at.list, Out: at.emittedRecords, List: at.emittedList})
		list.List, list.Corners, list.EntryWords, entries = at.emittedList, uint32(p.Corners), uint32(1+p.Corners), at.emitted
	case at.corners == 4:
		list.Corners, list.First = 2, 2
	case at.corners == 6:
		list.Corners, list.Step = 3, 2
	}
	if list.Layer, list.Viewport = computed.Any, computed.Any; !d.FirstProvokes {
		list.Provoking = list.Corners - 1
	}
	if reflection.Of(d.Executable.Linked).Views > 0 {
		list.Layer = r.view
	}
	if entries == 0 {
		return
	}
	r.list = List{r.arena.first(at.drawn), entries, list}
	if r.has(stage.Geometry) {
		r.captureEmitted(at.ranks)
	} else {
		r.captureAll()
	}
	if d.Rasterize != nil && r.err == nil {
		d.Rasterize(&r.list)
		r.arena.keep(at.drawn)
	}
}

// invocationCounts has the statistic that the items of each kernel add to.
var invocationCounts = stage.Each[counter.Kind]{
	stage.Vertex: counter.VertexInvocations, stage.TessControl: counter.ControlPatches,
	stage.TessEvaluation: counter.EvaluationInvocations, stage.Geometry: counter.GeometryInvocations,
}

// runKernel fills in the parameters that are the same for all of a draw.
func (r *Runner) runKernel(s stage.ID, items int, params computed.Params) {
	d, groups := r.draw, computed.Groups(items)
	if s == stage.TessControl {
		groups = items
	}
	params.Items, params.PatchVertices, params.View = uint32(items), uint32(d.PatchVertices), r.view
	if d.ClampColors {
		params.ClampColors = 1
	}
	if d.FirstProvokes {
		params.FirstProvokes = 1
	}
	d.Executable.BindKernel(s, r.arena.BufferRange, &params)
	r.gpu.DispatchAhead(uint32(groups))
	d.Counters.Add(invocationCounts[s], uint64(items))
}

// runFixed runs a fixed kernel on the arena and on other buffers, which fill its slots in order.
func (r *Runner) runFixed(k fixed.Kernel, groups int, params []byte, others ...vulkan.BufferRange) {
	if r.fixed[k] == nil {
		description, err := fixed.Description(k)
		if err == nil {
			r.fixed[k], err = r.gpu.NewProgram(description)
		}
		if r.failed(err) {
			return
		}
	}
	r.gpu.SetComputeProgram(r.fixed[k])
	r.gpu.SetStorageBuffer(stage.Compute, 0, r.arena.Buffer, r.arena.Offset, r.arena.Size)
	for i, other := range others {
		r.gpu.SetStorageBuffer(stage.Compute, 1+i, other.Buffer, other.Offset, other.Size)
	}
	r.gpu.SetUniforms(stage.Compute, params)
	r.gpu.DispatchAhead(uint32(groups))
}

// failed keeps the draw's first error, and reports whether there is one.
func (r *Runner) failed(err error) bool {
	r.err = cmp.Or(r.err, err)
	return r.err != nil
}
