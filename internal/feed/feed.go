// Package feed gets the vertices and indices of a draw to the device, by the cheapest route that gives
// exactly GL's values. It keeps what it converts until the source changes, and reports likely bugs.
//
// It trusts its caller that the arrays and the draw are legal, but not that they hold enough data: it never
// reads outside a buffer or a slice. A step that returns false has dropped the draw; TakeError says why,
// if that is a failure.
package feed

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// The dirty bits that belong to the feed. A context's own start at bit DirtyCount.
const (
	DirtyLayout store.Dirty = 1 << iota // formats, strides, divisors, offsets, enabled arrays
	DirtyData                           // the contents or storage of a buffer that feeds an input
	DirtyValues                         // the value of an input with no array

	DirtyCount = iota
)

// Feeder feeds the draws of one context.
type Feeder struct {
	// Call is the draw in progress. Choosing its indices may change its mode and count.
	Call Call
	// Array is the vertex array that draws read.
	Array *Array
	// Assembly is how draws make primitives.
	Assembly Assembly
	// Outline, if set, makes draws of polygons without adjacency into draws of their boundaries.
	Outline assembly.Outline

	// Report hears each distinct finding once.
	Report func(inspect.Finding)
	// Observer, if set, hears of every draw, which makes them much slower.
	Observer func(*inspect.DrawReport)

	device *store.Device
	gpu    *vulkan.Device
	caps   vk.VertexCapabilities
	err    error

	primitives assembly.Primitives
	// program is the one that inputs describes.
	program *shaders.Program
	inputs  inputSet
	plans   planCache
	indices indexState
	bound   boundArrays
	// zeros stands in for a buffer that has nothing to fetch.
	zeros *vulkan.Buffer
	// quads holds the indices of all sequences of quads, and sequence describes any other.
	quads, sequence indexRun
	// scratch holds converted vertices on their way to the backend.
	scratch []byte

	// substituted has a bit for each slot that reads its substitute in this draw.
	substituted, nextSubstituted uint64
	substitutes                  [attrib.Count]store.Pointer

	// Current is what each slot gives while its array is disabled.
	Current  [attrib.Count]Value
	reported map[findingKey]struct{}
}

// Call is a draw.
type Call struct {
	Mode    gl.Enum
	Indexed bool
	// Base is the first vertex, or what is added to each index.
	Base             int
	Count, Instances int
	BaseInstance     uint32
}

// Init prepares a zero Feeder.
func (f *Feeder) Init(device *store.Device) {
	f.device, f.gpu, f.caps = device, device.GPU, device.Caps.VertexInput()
	f.primitives.SetPatchVertices(1)
}

// SetPatchVertices sets the size of the patches that draws make.
func (f *Feeder) SetPatchVertices(vertices int) {
	if vertices != f.primitives[gl.PATCHES].First {
		f.primitives.SetPatchVertices(vertices)
	}
}

// Primitive describes a legal mode. The result must not be changed.
func (f *Feeder) Primitive(mode gl.Enum) *assembly.Primitive { return &f.primitives[mode] }

// Release frees what the feeder holds of the device's.
func (f *Feeder) Release() {
	f.quads.forgetRewrite()
	if f.zeros != nil {
		f.zeros.Release()
	}
}

// Substitute makes the next draw call read a slot's client array from another place.
func (f *Feeder) Substitute(slot attrib.Slot, pointer store.Pointer) {
	f.substitutes[slot] = pointer
	f.nextSubstituted |= 1 << slot
}

// StartCall begins a GL call, which may make several draws or none.
func (f *Feeder) StartCall() { f.substituted, f.nextSubstituted = f.nextSubstituted, 0 }

// Draw records the call, after BindVertices has given the shift.
func (f *Feeder) Draw(shift int) bool {
	call := &f.Call
	topology := f.Primitive(call.Mode).Topology
	if !call.Indexed {
		f.gpu.SetTopology(topology, false)
		f.gpu.Draw(uint32(call.Base-shift), uint32(call.Count), uint32(call.Instances))
		return true
	}
	first, ok := f.bindIndices()
	if ok {
		f.gpu.SetTopology(topology, f.indices.restart)
		f.gpu.DrawIndexed(first, uint32(call.Count), int32(call.Base-shift), uint32(call.Instances))
	}
	return ok
}

// TakeError returns the failure that dropped a draw, or nil, and forgets it.
func (f *Feeder) TakeError() (err error) {
	err, f.err = f.err, nil
	return err
}

// maxStreamBytes bounds what one draw may copy for one array or for its indices.
const maxStreamBytes = 1 << 30

func (f *Feeder) checkStreamSize(bytes int) bool {
	if bytes > maxStreamBytes {
		f.err = fmt.Errorf("the draw needs a copy of %d bytes, past the limit of %d", bytes, maxStreamBytes)
	}
	return bytes <= maxStreamBytes
}

// forGPU returns the device's copy of a buffer, to read the bytes from start to end. It is nil if the buffer is empty
// or memory ran out.
func (f *Feeder) forGPU(b *store.Buffer, start, end int, dependents store.Dirty) *vulkan.Buffer {
	gpu, err := b.RangeForGPU(start, end, dependents)
	if err != nil {
		f.err = err
	}
	return gpu
}
