package prelude

import (
	"math"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/tessellate"
)

// A patch makes anything from no triangles to 8,192. Room for the most would fill the arena with a hundred patches,
// so the CPU reads the levels and cuts the patches, and takes just the room that they need.

type tessellator struct {
	mesh tessellate.Mesh
	// controlled is what the control kernel wrote.
	controlled []uint32
	// These wait to be evaluated. Points name their patch by its first word in patches, and entries their
	// corners by their places among the points.
	patches, points, entries []uint32
}

func bytesOf(words []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))
}

// runPatches runs a part of a draw with tessellation.
func (r *Runner) runPatches(part *computed.Range) {
	p, patchWords := r.program, r.program.PatchWords(part.PatchVertices)
	at, words := places{next: 1}, part.Entries()*patchWords
	patches := at.take(words)
	at.list, at.records = at.take(part.Entries()*(1+part.PatchVertices)), at.take(part.Records()*p.Kernels[stage.Vertex].Words)
	if !r.shadeVertices(part, &at) {
		return
	}
	r.runKernel(stage.TessControl, part.Entries(), computed.Params{In: at.list, Out: patches})
	r.controlled = slices.Grow(r.controlled[:0], words)[:words]
	r.gpu.ReadBuffer(r.arena.Buffer, r.arena.Offset+4*int(patches), bytesOf(r.controlled))

	layout := &reflection.Of(r.draw.Executable.Linked).Tessellation
	corners := tessellate.CornerCount(layout)
	for patch := range slices.Chunk(r.controlled, patchWords) {
		var levels tessellate.Levels
		for i := range levels {
			levels[i] = math.Float32frombits(patch[i])
		}
		r.mesh.Generate(layout, levels)
		for rest := r.mesh.Corners; len(rest) > 0; {
			if rest = r.addPatch(patch, rest, corners); len(rest) > 0 {
				r.evaluate(corners)
			}
		}
	}
	r.evaluate(corners)
}

// addPatch adds as many of the mesh's primitives as fit a part, and returns the corners of the others.
func (r *Runner) addPatch(patch []uint32, primitives []uint16, corners int) (rest []uint16) {
	first := len(r.points) / computed.PointWords
	room := partWords - len(r.patches) - len(patch) - (first+len(r.mesh.Points))*(computed.PointWords+r.program.Kernels[stage.TessEvaluation].Words)
	fitting := room/(1+corners+r.geometryWords()) - len(r.entries)/(1+corners)
	if len(r.entries) > 0 && fitting*corners < len(primitives) {
		return primitives // so that a patch is evaluated twice only if it needs several parts by itself
	}
	for _, point := range r.mesh.Points {
		r.points = append(r.points, uint32(len(r.patches)), math.Float32bits(point.U), math.Float32bits(point.V))
	}
	r.patches = append(r.patches, patch...)
	taken := min(max(fitting, 1)*corners, len(primitives))
	for primitive := range slices.Chunk(primitives[:taken], corners) {
		r.entries = append(r.entries, patch[computed.PatchID])
		for _, corner := range primitive {
			r.entries = append(r.entries, uint32(first+int(corner)))
		}
	}
	return primitives[taken:]
}

// evaluate runs the patches that wait.
func (r *Runner) evaluate(corners int) {
	count, recordWords := len(r.points)/computed.PointWords, r.program.Kernels[stage.TessEvaluation].Words
	at := r.place(len(r.entries)/(1+corners), corners, count*recordWords)
	patches, points := at.take(len(r.patches)), at.take(len(r.points))
	if count > 0 && r.err == nil && !r.failed(r.arena.reserve(at.next)) {
		for point := range slices.Chunk(r.points, computed.PointWords) {
			point[0] += patches
		}
		for entry := range slices.Chunk(r.entries, 1+corners) {
			for i := 1; i <= corners; i++ {
				entry[i] = at.records + entry[i]*uint32(recordWords)
			}
		}
		r.upload(at.list, r.entries)
		r.upload(patches, r.patches)
		r.upload(points, r.points)
		r.runKernel(stage.TessEvaluation, count, computed.Params{In: points, Out: at.records})
		r.finish(&at)
	}
	r.patches, r.points, r.entries = r.patches[:0], r.points[:0], r.entries[:0]
}

func (r *Runner) upload(address uint32, words []uint32) {
	r.gpu.WriteBuffer(r.arena.Buffer, r.arena.Offset+4*int(address), bytesOf(words))
}
