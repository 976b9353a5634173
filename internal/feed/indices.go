package feed

import (
	"math"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/vk"
)

const (
	// leastCachedIndices is the count below which redoing work on indices beats looking it up.
	leastCachedIndices = 64
	maxIndexRuns       = 1 << 14
	// unrolledBytes is the most that one index becomes: a triangle of 32-bit indices.
	unrolledBytes = 12
)

// indexState is where the indices of the draw in progress are.
type indexState struct {
	// source is what GL gave. Its Data is filled in only when the CPU needs it.
	source assembly.Indices
	buffer *store.Buffer
	offset int
	bytes  int
	run    *indexRun

	// rewritten says that the device reads run.gpu, or else list, and not the source.
	rewritten  bool
	restart    bool
	wide, list []uint32
	// hidden says for each of wide whether its edge flag is off, in an outline that has flags.
	hidden []bool
}

// indexRunKey is a use of part of an index buffer.
type indexRunKey struct {
	offset, bytes int
	restartValue  uint32
	size          uint8
	restart       bool
}

// indexRun is what has been worked out about such a use. It lasts until the buffer changes.
type indexRun struct {
	scanned   bool
	low, high uint32

	// gpu holds count indices, rewritten in the way that recipe says. It is made at the second use.
	recipe indexRecipe
	used   bool
	gpu    *vulkan.Buffer
	count  int
}

// indexRecipe is a way to rewrite indices. The zero value only widens them.
type indexRecipe struct {
	unroll    bool
	mode      gl.Enum
	provoking assembly.Provoking
	outline   assembly.Outline
	// unbroken makes an outline a list.
	unbroken bool
}

// result returns the mode that draws what a recipe has unrolled, and whether that has restarts.
func (r indexRecipe) result() (mode gl.Enum, restart bool) {
	if mode = r.mode; r.outline != assembly.NoOutline {
		if mode, restart = r.outline.Mode(); !r.unbroken {
			return mode, restart
		}
	}
	return assembly.ListOf(mode), false
}

// bytesPerIndex bounds what a recipe makes.
func (r indexRecipe) bytesPerIndex() int {
	if r.outline >= assembly.FacedCorners {
		return outlinedBytes
	}
	return unrolledBytes
}

func (run *indexRun) forgetRewrite() {
	if run.gpu != nil {
		run.gpu.Release()
	}
	run.gpu, run.used = nil, false
}

// Assembly is the state that decides how vertices make primitives.
type Assembly struct {
	// Restart turns on primitive restart at RestartIndex, and FixedRestart at the index type's largest value.
	Restart, FixedRestart bool
	RestartIndex          uint32
	// FlatFromLast means that flat outputs come from the last vertex, and the device only knows the first.
	FlatFromLast bool
	// Provoking says where GL wants the provoking vertex of a list's primitives, and where Vulkan takes it from.
	Provoking assembly.Provoking
	// FromZero numbers the vertices of a draw without indices from 0, as a vertex shader that captures its own outputs needs.
	FromZero bool
	// NoFans means that the device has no such topology.
	NoFans bool
	// JoinLoops draws a line loop as a strip where it can, since a list restarts a stipple at each line, and
	// submits each vertex twice.
	JoinLoops bool
	// Unbroken asks for indices without restarts, as kernels need.
	Unbroken bool
	// ToGeometryShader means that one takes the primitives.
	ToGeometryShader bool
}

func largestIndex(size int) uint32 { return uint32(math.MaxUint32) >> (32 - 8*size) }

// Indices describes indices of a size, but for their data.
func (a *Assembly) Indices(size int) assembly.Indices {
	if a.Restart && !a.FixedRestart && a.RestartIndex <= largestIndex(size) {
		return assembly.Indices{Size: size, Restart: true, RestartValue: a.RestartIndex}
	}
	return assembly.Indices{Size: size, Restart: a.FixedRestart, RestartValue: largestIndex(size)}
}

// mustUnroll reports whether Vulkan cannot draw a primitive as GL would.
func (a *Assembly) mustUnroll(primitive *assembly.Primitive) bool {
	return !primitive.Exact || a.NoFans && primitive.Topology == vk.PrimitiveTopologyTriangleFan ||
		a.FlatFromLast && (primitive.List == gl.TRIANGLES || primitive.List == gl.LINES)
}

// provoking returns the convention that orders the call's corners. A geometry shader gets those of a strip with adjacency
// in one order under both.
func (f *Feeder) provoking() assembly.Provoking {
	p := f.Assembly.Provoking
	p.GLLast = p.GLLast || f.Assembly.ToGeometryShader && f.Call.Mode == gl.TRIANGLE_STRIP_ADJACENCY
	return p
}

func (f *Feeder) unrollRecipe() indexRecipe {
	a := &f.Assembly
	recipe := indexRecipe{true, f.Call.Mode, f.provoking(), f.Outline, a.Unbroken}
	if a.JoinLoops && recipe.mode == gl.LINE_LOOP && !a.FlatFromLast && !a.Unbroken {
		recipe.outline = assembly.Edges
	}
	return recipe
}

// ChooseSequence prepares a call without indices, and reports whether anything is left to draw.
func (f *Feeder) ChooseSequence() bool {
	primitive := f.Primitive(f.Call.Mode)
	f.Call.Count = primitive.Trim(f.Call.Count)
	return f.Call.Count > 0 && (!f.Assembly.mustUnroll(primitive) && f.Outline == assembly.NoOutline || f.unrollSequence())
}

// unrollSequence turns a draw without indices into an indexed list.
func (f *Feeder) unrollSequence() bool {
	call, x, recipe := &f.Call, &f.indices, f.unrollRecipe()
	if !f.checkStreamSize(recipe.bytesPerIndex() * call.Count) {
		return false
	}
	x.buffer, x.run, call.Indexed = nil, &f.sequence, true
	if call.Mode == gl.QUADS && f.Observer == nil && f.Outline == assembly.NoOutline && f.keepQuads() {
		x.run = &f.quads
	}
	x.run.scanned, x.run.low, x.run.high = true, 0, uint32(call.Count-1)
	if x.run == &f.quads {
		x.rewritten, x.restart = true, false
		call.Mode, call.Count = gl.TRIANGLES, call.Count/4*6
		return true
	}
	x.wide = appendSequence(x.wide[:0], call.Count)
	x.source = assembly.Indices{Data: wordBytes(x.wide), Size: 4}
	f.unroll(recipe)
	return call.Count > 0
}

func appendSequence(indices []uint32, count int) []uint32 {
	for i := range uint32(count) {
		indices = append(indices, i)
	}
	return indices
}

// keepQuads makes the lasting indices serve the call, if it can. Old programs draw little else than quads, and
// all sequences of them start alike.
func (f *Feeder) keepQuads() bool {
	const leastVertices, mostVertices = 1 << 10, 1 << 18
	run, recipe, x := &f.quads, f.unrollRecipe(), &f.indices
	if run.gpu != nil && run.recipe == recipe && f.Call.Count/4*6 <= run.count {
		return true
	}
	// A change of recipe may come at each draw, so the first one keeps the buffer.
	if f.Call.Count > mostVertices || run.gpu != nil && run.recipe != recipe {
		return false
	}
	x.wide = appendSequence(x.wide[:0], max(leastVertices, 2*f.Call.Count))
	x.list = assembly.AppendList(x.list[:0], gl.QUADS, x.wide, recipe.provoking)
	run.forgetRewrite()
	run.recipe = recipe
	f.keepList(run)
	return run.gpu != nil
}

// keepList gives a run a lasting copy of the list. Without memory for one, the stream still serves.
func (f *Feeder) keepList(run *indexRun) {
	list := f.indices.list
	if gpu, err := f.gpu.NewBufferFor(vulkan.Static, 4*len(list), wordBytes(list)); err == nil {
		run.gpu, run.count = gpu, len(list)
	}
}

func (f *Feeder) unroll(recipe indexRecipe) {
	call, x := &f.Call, &f.indices
	switch {
	case recipe.outline != assembly.NoOutline:
		f.outline(recipe)
	case call.Mode == gl.TRIANGLE_STRIP_ADJACENCY:
		x.list = assembly.AppendAdjacentTriangles(x.list[:0], x.wide, recipe.provoking.GLLast)
	default:
		x.list = assembly.AppendList(x.list[:0], call.Mode, x.wide, recipe.provoking)
	}
	x.rewritten, call.Count = true, len(x.list)
	call.Mode, x.restart = recipe.result()
}

func wordBytes(words []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))
}

// ChooseIndices decides what the device reads for a call whose indices of a size are in a buffer, or in
// client memory if that is nil. It reports whether anything is left to draw.
func (f *Feeder) ChooseIndices(size int, buffer *store.Buffer, pointer store.Pointer) bool {
	call, x, a := &f.Call, &f.indices, &f.Assembly
	if x.source = a.Indices(size); x.source.Restart {
		f.keepPatchesWhole()
	}
	if !f.locateIndices(buffer, pointer) {
		return false
	}
	x.run, x.rewritten, x.restart = nil, false, x.source.Restart

	primitive := f.Primitive(call.Mode)
	switch {
	case f.Outline != assembly.NoOutline || f.Assembly.mustUnroll(primitive) || x.restart && !f.restartsNatively(primitive):
		return f.rewriteIndices(f.unrollRecipe())
	case size == 1 && !f.device.Caps.IndexTypeUint8, x.source.RestartValue != largestIndex(size), x.buffer != nil && x.offset&(size-1) != 0:
		return f.rewriteIndices(indexRecipe{})
	case !x.restart:
		call.Count = primitive.Trim(call.Count)
		x.bytes = call.Count * size
		x.source.Data = x.source.Data[:min(x.bytes, len(x.source.Data))]
	}
	return call.Count > 0
}

// keepPatchesWhole turns restart off for patches, as GL allows: devices differ in whether and how they restart them.
func (f *Feeder) keepPatchesWhole() {
	if source := &f.indices.source; f.Call.Mode == gl.PATCHES {
		source.Restart, source.RestartValue = false, largestIndex(source.Size)
	}
}

func (f *Feeder) restartsNatively(primitive *assembly.Primitive) bool {
	return !f.Assembly.Unbroken && (primitive.First != primitive.Step || f.device.Caps.ListRestart)
}

// locateIndices finds the indices, and cuts the draw to those that exist.
func (f *Feeder) locateIndices(buffer *store.Buffer, pointer store.Pointer) bool {
	call, x := &f.Call, &f.indices
	wanted := call.Count * x.source.Size
	x.buffer, x.offset = buffer, pointer.Offset()
	switch {
	case x.buffer == nil:
		x.source.Data = pointer.Client(wanted)
		x.bytes = len(x.source.Data)
	case x.offset < 0:
		x.bytes = 0
	default:
		x.bytes = max(0, min(wanted, x.buffer.Size()-x.offset))
	}
	if x.bytes < wanted {
		f.reportMissingIndices()
		call.Count = x.bytes / x.source.Size
		x.bytes = call.Count * x.source.Size
	}
	return call.Count > 0
}

// sourceIndices returns the indices that GL gave, readable by the CPU.
func (f *Feeder) sourceIndices() assembly.Indices {
	x := &f.indices
	if x.buffer != nil {
		x.source.Data = x.buffer.Bytes()[x.offset:][:x.bytes]
	}
	return x.source
}

// cachedRun returns the record of this use of the index buffer, or nil if none is worth keeping.
func (f *Feeder) cachedRun() *indexRun {
	x := &f.indices
	b := x.buffer
	if x.run != nil || b == nil || b.IsPersistent() || x.bytes < leastCachedIndices*x.source.Size {
		return x.run
	}
	// Reading the contents back re-arms the notice of the device's next write.
	b.Bytes()
	key := indexRunKey{x.offset, x.bytes, x.source.RestartValue, uint8(x.source.Size), x.source.Restart}
	kept := derivedFrom(b)
	if x.run = kept.indexRuns[key]; x.run == nil {
		if len(kept.indexRuns) >= maxIndexRuns {
			kept.forgetIndexRuns()
		}
		if kept.indexRuns == nil {
			kept.indexRuns = map[indexRunKey]*indexRun{}
		}
		x.run = &indexRun{}
		kept.indexRuns[key] = x.run
	}
	return x.run
}

func (f *Feeder) rewriteIndices(recipe indexRecipe) bool {
	call, x := &f.Call, &f.indices
	if !f.checkStreamSize(recipe.bytesPerIndex() * call.Count) {
		return false
	}
	run := f.cachedRun()
	if run != nil && (run.recipe != recipe || f.readsEdgeFlags(recipe)) {
		run.forgetRewrite()
		run.recipe = recipe
	}
	x.rewritten = true
	switch {
	case run != nil && run.gpu != nil:
		if call.Count = run.count; recipe.unroll {
			call.Mode, x.restart = recipe.result()
		}
		return true
	case recipe.unroll:
		x.wide = f.sourceIndices().AppendWide(x.wide[:0])
		f.unroll(recipe)
	default:
		x.list = f.sourceIndices().AppendWide(x.list[:0])
	}
	if run != nil && call.Count > 0 {
		if run.used {
			f.keepList(run)
		}
		run.used = true
	}
	return call.Count > 0
}

// vertexRange returns the lowest and highest vertex of the draw in progress; low > high if there is none.
func (f *Feeder) vertexRange() (low, high int) {
	call := &f.Call
	if !call.Indexed {
		return call.Base, call.Base + call.Count - 1
	}
	var scratch indexRun
	run := f.cachedRun()
	if run == nil {
		run = &scratch
	}
	if !run.scanned {
		run.low, run.high = f.sourceIndices().Range()
		run.scanned = true
	}
	return clipped.Sum(clipped.Int(run.low), call.Base), clipped.Sum(clipped.Int(run.high), call.Base)
}

var indexTypes = [...]vk.IndexType{1: vk.IndexTypeUint8, 2: vk.IndexTypeUint16, 4: vk.IndexTypeUint32}

// bindIndices gives the device the indices that were chosen, and returns the position of the first.
func (f *Feeder) bindIndices() (first uint32, ok bool) {
	x := &f.indices
	switch size := x.source.Size; {
	case x.rewritten && x.run != nil && x.run.gpu != nil:
		f.gpu.SetIndexBuffer(x.run.gpu, vk.IndexTypeUint32)
		return 0, true
	case x.rewritten:
		return f.streamIndices(wordBytes(x.list), 4)
	case x.buffer == nil || x.buffer.WorthStreaming(x.bytes):
		return f.streamIndices(f.sourceIndices().Data, size)
	default:
		gpu := f.forGPU(x.buffer, x.offset, x.offset+x.bytes, 0)
		if gpu != nil {
			f.gpu.SetIndexBuffer(gpu, indexTypes[size])
		}
		return uint32(x.offset >> (size / 2)), gpu != nil
	}
}

func (f *Feeder) streamIndices(indices []byte, size int) (first uint32, ok bool) {
	if !f.checkStreamSize(len(indices)) {
		return 0, false
	}
	ring, offset, memory := f.gpu.Stream(len(indices), size)
	if ring == nil {
		return 0, false
	}
	copy(memory, indices)
	f.gpu.SetIndexBuffer(ring, indexTypes[size])
	return uint32(offset >> (size / 2)), true
}
