package assembly

import (
	"encoding/binary"
	"math"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/vk"
)

// RestartIndex is the 32-bit index that restarts a primitive in Vulkan.
const RestartIndex = math.MaxUint32

// Indices is GL index data.
type Indices struct {
	Data []byte
	// Size is the bytes of one index: 1, 2 or 4.
	Size int
	// Restart says that an index equal to RestartValue starts a new primitive.
	Restart      bool
	RestartValue uint32
}

func (x Indices) at(offset int) uint32 {
	switch x.Size {
	case 1:
		return uint32(x.Data[offset])
	case 2:
		return uint32(binary.LittleEndian.Uint16(x.Data[offset:]))
	}
	return binary.LittleEndian.Uint32(x.Data[offset:])
}

// Range returns the lowest and highest index other than restarts; low > high if there is none.
func (x Indices) Range() (low, high uint32) {
	low = math.MaxUint32
	for offset := 0; offset+x.Size <= len(x.Data); offset += x.Size {
		if index := x.at(offset); !x.Restart || index != x.RestartValue {
			low, high = min(low, index), max(high, index)
		}
	}
	return low, high
}

// AppendWide appends the indices as 32-bit values, with [RestartIndex] for each restart.
func (x Indices) AppendWide(wide []uint32) []uint32 {
	wide = slices.Grow(wide, len(x.Data)/x.Size)
	for offset := 0; offset+x.Size <= len(x.Data); offset += x.Size {
		index := x.at(offset)
		if x.Restart && index == x.RestartValue {
			index = RestartIndex
		}
		wide = append(wide, index)
	}
	return wide
}

// Primitive describes a GL drawing mode.
type Primitive struct {
	// Topology is Vulkan's equivalent, if Exact is set.
	Topology vk.PrimitiveTopology
	Exact    bool
	// List is the GL mode that draws the same primitives one by one.
	List gl.Enum
	// First is the number of vertices in the first primitive, and Step the number in each further one.
	First, Step int
}

var primitives = [...]Primitive{
	gl.POINTS:                   {vk.PrimitiveTopologyPointList, true, gl.POINTS, 1, 1},
	gl.LINES:                    {vk.PrimitiveTopologyLineList, true, gl.LINES, 2, 2},
	gl.LINE_LOOP:                {0, false, gl.LINES, 2, 1},
	gl.LINE_STRIP:               {vk.PrimitiveTopologyLineStrip, true, gl.LINES, 2, 1},
	gl.TRIANGLES:                {vk.PrimitiveTopologyTriangleList, true, gl.TRIANGLES, 3, 3},
	gl.TRIANGLE_STRIP:           {vk.PrimitiveTopologyTriangleStrip, true, gl.TRIANGLES, 3, 1},
	gl.TRIANGLE_FAN:             {vk.PrimitiveTopologyTriangleFan, true, gl.TRIANGLES, 3, 1},
	gl.QUADS:                    {0, false, gl.TRIANGLES, 4, 4},
	gl.QUAD_STRIP:               {0, false, gl.TRIANGLES, 4, 2},
	gl.POLYGON:                  {0, false, gl.TRIANGLES, 3, 1},
	gl.LINES_ADJACENCY:          {vk.PrimitiveTopologyLineListWithAdjacency, true, gl.LINES_ADJACENCY, 4, 4},
	gl.LINE_STRIP_ADJACENCY:     {vk.PrimitiveTopologyLineStripWithAdjacency, true, gl.LINE_STRIP_ADJACENCY, 4, 1},
	gl.TRIANGLES_ADJACENCY:      {vk.PrimitiveTopologyTriangleListWithAdjacency, true, gl.TRIANGLES_ADJACENCY, 6, 6},
	gl.TRIANGLE_STRIP_ADJACENCY: {vk.PrimitiveTopologyTriangleStripWithAdjacency, true, gl.TRIANGLE_STRIP_ADJACENCY, 6, 2},
	gl.PATCHES:                  {vk.PrimitiveTopologyPatchList, true, gl.PATCHES, 1, 1},
}

// Primitives describes each mode, with patches of one size.
type Primitives [len(primitives)]Primitive

// SetPatchVertices fills the table.
func (p *Primitives) SetPatchVertices(vertices int) {
	*p = primitives
	p[gl.PATCHES].First, p[gl.PATCHES].Step = vertices, vertices
}

// PrimitiveOf describes a legal drawing mode. The two adjacency strips are their own List, since
// nothing needs them unrolled, and a patch has one vertex. The result is shared, and must not be changed.
func PrimitiveOf(mode gl.Enum) *Primitive { return &primitives[mode] }

// Trim returns how many of count vertices belong to whole primitives.
func (p *Primitive) Trim(count int) int {
	switch {
	case count < p.First:
		return 0
	case p.Step == 1:
		return count
	case p.Step == 3: // a constant divisor costs a multiplication
		return count - int(uint32(count)%3)
	}
	return count - int(uint32(count-p.First)%uint32(p.Step))
}

// Count returns how many primitives a run of vertices makes in a mode that is Exact.
func (p *Primitive) Count(vertices int) int {
	if vertices < p.First {
		return 0
	}
	return 1 + (vertices-p.First)/p.Step
}

// Provoking says which vertex of a primitive gives flat outputs their value, in GL and in Vulkan.
type Provoking struct {
	GLLast, VulkanLast bool
}

// AppendList appends the primitives that wide indices form in a mode, as indices for the mode's List.
// Restarts are resolved, winding is kept, and GL's provoking vertex goes where Vulkan looks for it.
func AppendList(list []uint32, mode gl.Enum, wide []uint32, provoking Provoking) []uint32 {
	for len(wide) > 0 {
		end := slices.Index(wide, RestartIndex)
		if end < 0 {
			end = len(wide)
		}
		list = provoking.appendRun(list, mode, wide[:primitives[mode].Trim(end)])
		wide = wide[min(end+1, len(wide)):]
	}
	return list
}

// appendRun unrolls indices with no restart. The provoking vertices are those of GL 3.3, table 2.12.
func (p Provoking) appendRun(list []uint32, mode gl.Enum, run []uint32) []uint32 {
	choose := func(first, last int) int {
		if p.GLLast {
			return last
		}
		return first
	}
	primitive := primitives[mode]
	for i := 0; i+primitive.First <= len(run); i += primitive.Step {
		switch v := run[i:]; mode {
		case gl.LINES, gl.LINE_STRIP, gl.LINE_LOOP:
			list = p.appendLine(list, v[0], v[1])
		case gl.TRIANGLES:
			list = p.appendTriangle(list, v[0], v[1], v[2], choose(0, 2))
		case gl.TRIANGLE_STRIP:
			odd := i & 1
			list = p.appendTriangle(list, v[odd], v[1-odd], v[2], choose(odd, 2))
		case gl.TRIANGLE_FAN:
			list = p.appendTriangle(list, run[0], v[1], v[2], choose(1, 2))
		case gl.POLYGON:
			list = p.appendTriangle(list, run[0], v[1], v[2], 0)
		case gl.QUADS:
			// The diagonal runs through the provoking vertex, so that both halves have it.
			list = p.appendTriangle(list, v[0], v[1], v[choose(2, 3)], choose(0, 2))
			list = p.appendTriangle(list, v[choose(0, 1)], v[2], v[3], choose(0, 2))
		case gl.QUAD_STRIP:
			list = p.appendTriangle(list, v[0], v[1], v[3], choose(0, 2))
			list = p.appendTriangle(list, v[2], v[0], v[3], choose(1, 2))
		default:
			list = append(list, v[:primitive.First]...)
		}
	}
	if mode == gl.LINE_LOOP && len(run) > 0 {
		list = p.appendLine(list, run[len(run)-1], run[0])
	}
	return list
}

func (p Provoking) appendLine(list []uint32, from, to uint32) []uint32 {
	if p.GLLast != p.VulkanLast {
		from, to = to, from
	}
	return append(list, from, to)
}

// appendTriangle rotates a triangle, given which of its corners provokes.
func (p Provoking) appendTriangle(list []uint32, a, b, c uint32, corner int) []uint32 {
	if p.VulkanLast {
		corner++
	}
	ring := [6]uint32{a, b, c, a, b, c}
	return append(list, ring[corner:corner+3]...)
}
