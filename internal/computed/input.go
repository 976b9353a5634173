package computed

import "github.com/glvk/glvk/vk"

// Range is a part of a draw: the same run of primitives in each of some instances. To keep GL's order, a range with
// several instances must have all their primitives. The draw has no primitive restart.
type Range struct {
	Topology      vk.PrimitiveTopology
	PatchVertices int
	// LastProvokes is GL's convention, which decides the order of the corners in strips and fans.
	LastProvokes bool
	// Total is the number of primitives in an instance of the whole draw.
	First, Primitives, Total int
	// FirstInstance is the gl_InstanceID of the first.
	FirstInstance, Instances int
	// IndexBytes is 1, 2 or 4, or 0 without indices. IndexOffset is the byte of the draw's first index in the
	// descriptor's range, and a multiple of IndexBytes.
	IndexBytes, IndexOffset int
	// Base is the draw's first vertex, or what is added to each index.
	Base int
}

// shape returns the corners of a primitive, and the vertices from one to the next.
func (r *Range) shape() (corners, step int) {
	if r.Topology == vk.PrimitiveTopologyPatchList {
		return r.PatchVertices, r.PatchVertices
	}
	shape := shapes[r.Topology]
	return shape.corners, shape.step
}

var shapes = [...]struct{ corners, step int }{
	vk.PrimitiveTopologyPointList: {1, 1},
	vk.PrimitiveTopologyLineList:  {2, 2}, vk.PrimitiveTopologyLineStrip: {2, 1},
	vk.PrimitiveTopologyTriangleList: {3, 3}, vk.PrimitiveTopologyTriangleStrip: {3, 1}, vk.PrimitiveTopologyTriangleFan: {3, 1},
	vk.PrimitiveTopologyLineListWithAdjacency: {4, 4}, vk.PrimitiveTopologyLineStripWithAdjacency: {4, 1},
	vk.PrimitiveTopologyTriangleListWithAdjacency: {6, 6}, vk.PrimitiveTopologyTriangleStripWithAdjacency: {6, 2},
}

// Corners returns those of each entry, with any adjacent vertices, in the order of a geometry shader's inputs.
func (r *Range) Corners() int {
	corners, _ := r.shape()
	return corners
}

// elements returns the vertices of an instance that get a record, by their place in the draw. The first record of a
// fan is its center instead.
func (r *Range) elements() (first, count int) {
	corners, step := r.shape()
	first, end := r.First*step, (r.First+r.Primitives-1)*step+corners
	if r.Topology == vk.PrimitiveTopologyTriangleStripWithAdjacency {
		// A triangle reaches one vertex into each of its neighbors.
		if first = max(first-2, 0); r.First+r.Primitives < r.Total {
			end++
		}
	}
	return first, end - first
}

// Records returns the number of input records, which are the items of Assemble, Fetch and the vertex kernel.
func (r *Range) Records() int {
	_, count := r.elements()
	return count * r.Instances
}

// Entries returns the length of the list.
func (r *Range) Entries() int { return r.Primitives * r.Instances }

// vertices is what Assemble and Fetch need to find the vertex of an input record.
type vertices struct {
	records, perInstance, firstElement, topology uint32
	indexBytes, indexOffset, base, firstInstance uint32
	inputs, inputWords                           uint32
}

func (r *Range) vertices(p *Program, inputs uint32) vertices {
	first, count := r.elements()
	return vertices{
		uint32(count * r.Instances), uint32(count), uint32(first), uint32(r.Topology),
		uint32(r.IndexBytes), uint32(r.IndexOffset), uint32(r.Base), uint32(r.FirstInstance), inputs, uint32(p.InputWords),
	}
}

// Assemble is the parameters of the kernel that starts the input records and writes the first list. Its slots are
// the arena and the indices, for which any buffer will do if there are none.
type Assemble struct {
	vertices
	outputs, outputWords              uint32
	list, corners, step, lastProvokes uint32
	first, primitives, total, _       uint32
}

// Assemble takes the addresses of the input records, of the vertex kernel's records and of the list.
func (r *Range) Assemble(p *Program, inputs, outputs, list uint32) Assemble {
	corners, step := r.shape()
	a := Assemble{
		vertices: r.vertices(p, inputs), outputs: outputs, outputWords: uint32(p.Kernels[0].Words),
		list: list, corners: uint32(corners), step: uint32(step), first: uint32(r.First), primitives: uint32(r.Primitives), total: uint32(r.Total),
	}
	if r.LastProvokes {
		a.lastProvokes = 1
	}
	return a
}

// Input is a vertex attribute as Vulkan would fetch it.
type Input struct {
	Location int
	// Format is any that a vertex plan has.
	Format vk.Format
	// Element i starts at byte Offset+i*Stride of the descriptor's range, modulo 2^32. Both are multiples of the size
	// of a component. An element that does not end by Size reads as zeros. The range must take in whole words.
	Offset, Stride, Size int
	// Divisor is 0 for an element for each vertex. Otherwise the element is gl_InstanceID/Divisor.
	Divisor int
}

// Fetch is the parameters of the kernel that puts one input into the input records. Its slots are the arena, the
// indices as for Assemble, and the array.
type Fetch struct {
	vertices
	word, divisor            uint32
	offset, stride, size     uint32
	components, bits, number uint32
	swapped, bytes           uint32
}

// Fetch takes the address of the input records.
func (r *Range) Fetch(p *Program, inputs uint32, in Input) Fetch {
	f := formats()[in.Format]
	return Fetch{
		r.vertices(p, inputs), uint32(InputWord(in.Location)), uint32(in.Divisor), uint32(in.Offset), uint32(in.Stride), uint32(in.Size),
		f.components, f.bits, f.number, f.swapped, uint32(in.Format.BlockSize()),
	}
}

// InputWord returns where a Vulkan location starts in an input record.
func InputWord(location int) int { return 2 + 4*location }
