// Package computed is the contract between the compiler and the code that draws, for running the stages before
// rasterization as compute shaders, which it calls kernels. It is plain data and arithmetic.
//
// # Memory
//
// Kernels share one storage buffer, the arena. An address counts words from the start of its descriptor's range, and
// 0 stands for none. Nothing in the arena needs clearing. It holds:
//
//   - Records: one vertex each, [Kernel.Words] long. Only the compiler knows what lies where in one.
//   - Lists: an entry for each primitive, in GL's order. An entry is a tag, and then for each corner the address
//     of its record. The tag is the primitive's gl_PrimitiveID, or in a geometry kernel's list its stream.
//     Only there it may be [Hole], for no primitive, and the rest of the entry then means nothing.
//     Corners are in the order in which they are captured, with the winding kept. So the provoking one is the
//     first or the last, as the convention says.
//
// # A draw
//
// The caller cuts a draw into ranges that fit its memory and 65,535 work groups, and runs these steps for each.
// A step needs a barrier after the one before it.
//
//  1. Assemble, and Fetch once for each vertex input. They write input records and a list. See [Range].
//  2. The vertex kernel, with an item for each input record.
//  3. With tessellation, the control kernel, with an item for each entry. Then the caller's tessellator reads each
//     patch's levels, and writes domain points and a list. Then the evaluation kernel, with an item for each point.
//  4. With a geometry shader, its kernel, with [Program.Invocations] items for each entry. It writes a list.
//  5. To capture or to count, [Rank] for each stream, and then [Capture] for each buffer.
//  6. A draw with the variant that has Fallbacks.Computed, from the last list. See [Draw].
//
// Package fixed has the modules of the kernels that are the same for every program.
//
// # Descriptors of a program's kernels
//
// A kernel has set 0. Binding 0 is a uniform buffer, never push constants: the stage's default block as for any
// draw, of StageLayout.BlockSize, and then [Params] at [ParamsOffset]. The first [Kernel.Resources] of the stage's
// resources follow in their usual slots, and the arena is in the slot after them. Kernels have no variants.
package computed

import (
	"unsafe"

	"github.com/glvk/glvk/internal/stage"
)

// Of describes the kernels of a *shaders.Program that draws, and Module emits one. Package shaders sets both.
// Neither keeps its result.
var (
	Of     func(program any) *Program
	Module func(program any, s stage.ID) ([]uint32, error)
)

// Hole is the tag of an entry with no primitive.
const Hole = ^uint32(0)

// GroupSize is the number of items in a work group, except that a control kernel has a group for each item.
const GroupSize = 64

// Groups returns the work groups along x that hold some items.
func Groups(items int) int { return (items + GroupSize - 1) / GroupSize }

// Program describes the kernels of a program.
type Program struct {
	// Kernels has one for each stage of the program but the fragment stage, a supplied control stage too.
	Kernels stage.Each[Kernel]
	// Last is the stage that feeds the rasterizer.
	Last stage.ID
	// InputWords is the size of an input record: gl_VertexID less Hidden.VertexBias, gl_InstanceID, and then four
	// words for each Vulkan location. The vertex kernel takes its draw parameters as a direct draw does.
	InputWords int

	// PatchVertices is the size of the control kernel's output patch. It is 0 if that stage is a supplied one,
	// which passes on as many as it gets. See [Program.PatchWords].
	PatchVertices int
	// PatchHeader is the words of a patch before its first vertex. The first six are floats, as the shader left
	// them: the four outer levels, and then the two inner. A patch holds no address, so it may be moved.
	PatchHeader int

	// Each item of the geometry kernel writes up to MaxVertices records, and exactly Entries entries of Corners corners.
	Invocations, MaxVertices, Entries, Corners int

	// Captured describes each transform feedback buffer.
	Captured [4]Captured
}

// PatchWords returns the size of a patch that the control kernel writes, given GL_PATCH_VERTICES.
func (p *Program) PatchWords(patchVertices int) int {
	if p.PatchVertices != 0 {
		patchVertices = p.PatchVertices
	}
	return p.PatchHeader + patchVertices*p.Kernels[stage.TessControl].Words
}

// Kernel describes one stage as a compute shader.
type Kernel struct {
	Present bool
	// Words is the size of a record that it writes.
	Words int
	// Resources is how many of StageLayout.Resources it has, which is also the arena's slot.
	Resources int
}

// Params is what a program's kernel is to work on. Items count from 0.
//
//	Stage       Item i reads                        and writes
//	vertex      input record i, from In             record i, from Out
//	control     entry i, from In                    patch i, from Out
//	evaluation  domain point i, from In             record i, from Out
//	geometry    entry i/Invocations, from In        records from Out + i*MaxVertices*Words, entries from List + i*Entries*(1+Corners)
//
// A domain point is [PointWords] words: the address of its patch, and then u and v as floats. For triangles,
// w is 1-u-v, which is exact if both are multiples of 2^-23.
type Params struct {
	// Items is how many there are. Invocations past them do nothing.
	Items         uint32
	In, Out, List uint32
	// PatchVertices is GL_PATCH_VERTICES, for both tessellation kernels.
	PatchVertices uint32
	// ClampColors is 1 to clamp the built-in colors that are captured, and otherwise 0.
	ClampColors uint32
	// FirstProvokes is 1 under GL_FIRST_VERTEX_CONVENTION, and otherwise 0.
	FirstProvokes uint32
	// View is gl_ViewID_OVR.
	View uint32
}

// PointWords is the size of a domain point.
const PointWords = 3

// PatchID is the word of a patch that holds its gl_PrimitiveID, which the tessellator gives its entries as their tag.
const PatchID = 6

// Draw is the parameters of the vertex stage that reads the last list. That stage has no vertex inputs. Its binding 0
// is a uniform buffer: the default block of [Program.Last] for the variant, with any clip planes and raster values,
// and then Draw at [ParamsOffset]. Its one resource is the arena, which it only reads.
//
// Draw a list of points, lines or triangles, with Corners vertices for each entry, from vertex 0 and with one
// instance. Holes and streams other than 0 are clipped away. The device's provoking vertex does not matter.
// The stage writes the layer unless Variant.SingleLayer is set, and the viewport unless Fallbacks.SingleViewport is.
type Draw struct {
	List uint32
	// Corners is those that are drawn, and EntryWords the size of an entry. Corner i is word First+i*Step of its
	// entry, so First is 1 and Step is 1 unless the entries have adjacent vertices.
	Corners, EntryWords, First, Step uint32
	// Provoking is the corner that gives flat values, the layer and the viewport.
	Provoking uint32
	// Layer and Viewport, unless they are [Any], draw only the primitives that go to that one. They serve a device
	// whose vertex shaders cannot choose. The fragment shader reads the primitive's own either way.
	// For a program with views, Layer is the one view to draw to.
	Layer, Viewport uint32
}

// Any is a [Draw.Layer] or [Draw.Viewport] that leaves no primitive out.
const Any = ^uint32(0)

// ParamsOffset returns where the parameters lie after a default block of some bytes.
func ParamsOffset(blockSize int) int { return (blockSize + 15) &^ 15 }

// Bytes views parameters as a kernel reads them.
func Bytes[T Params | Draw | Assemble | Fetch | Rank | Capture](params *T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(params)), unsafe.Sizeof(*params))
}
