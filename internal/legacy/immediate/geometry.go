package immediate

import (
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/translate/assembly"
)

// Geometry is vertices with the primitives that they make.
type Geometry struct {
	Format     Format
	Vertices   []attrib.Vec
	Primitives []Primitive

	// Runs draws the same in fewer draws, once Merge has made it. An indexed run counts in Indices.
	Runs    []Run
	Indices []uint32

	sequence []uint32
}

// Run is one draw for neighboring primitives.
type Run struct {
	Primitive
	Indexed bool
}

// Bytes views the vertices as memory.
func (g *Geometry) Bytes() []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(g.Vertices))), len(g.Vertices)*VecBytes)
}

// IndexBytes views the indices as memory.
func (g *Geometry) IndexBytes() []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(g.Indices))), len(g.Indices)*4)
}

// Merge makes a run of all neighbors that come down to the same list of points, lines or triangles. Winding is
// kept, and the provoking vertex is the last.
func (g *Geometry) Merge() {
	for rest := g.Primitives; len(rest) > 0; {
		first := rest[0]
		kind := assembly.PrimitiveOf(first.Mode)
		// Primitives of a mode that is a list already lie end to end as they are.
		count, joined := 1, kind.First == kind.Step
		for ; count < len(rest) && (rest[count].Mode == first.Mode || assembly.PrimitiveOf(rest[count].Mode).List == kind.List); count++ {
			if kind.First != kind.Step && kind.List == first.Mode {
				break // a strip with adjacency has no list
			}
			joined = joined && rest[count].Mode == first.Mode
		}
		run := Run{Primitive: first}
		if last := rest[count-1]; joined || count == 1 && kind.Exact {
			run.Count = last.First + last.Count - first.First
		} else {
			run = g.index(kind.List, rest[:count])
		}
		g.Runs, rest = append(g.Runs, run), rest[count:]
	}
}

func (g *Geometry) index(list gl.Enum, primitives []Primitive) Run {
	start := len(g.Indices)
	for _, p := range primitives {
		g.sequence = g.sequence[:0]
		for i := range p.Count {
			g.sequence = append(g.sequence, uint32(p.First+i))
		}
		g.Indices = assembly.AppendList(g.Indices, p.Mode, g.sequence, assembly.Provoking{GLLast: true, VulkanLast: true})
	}
	return Run{Primitive{list, int32(start), int32(len(g.Indices) - start)}, true}
}
