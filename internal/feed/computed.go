package feed

import "github.com/glvk/glvk/internal/computed"

// Describe is Draw for kernels, which need Assembly.Unbroken. It binds the indices and gives the call as a range,
// which may have no primitives.
func (f *Feeder) Describe(shift int, whole *computed.Range) bool {
	call, primitive := &f.Call, f.Primitive(f.Call.Mode)
	*whole = computed.Range{
		Topology: primitive.Topology, PatchVertices: primitive.First, LastProvokes: f.provoking().GLLast,
		Total: primitive.Count(call.Count), Instances: call.Instances, Base: call.Base - shift,
	}
	if !call.Indexed {
		return true
	}
	if whole.IndexBytes = f.indices.source.Size; f.indices.rewritten {
		whole.IndexBytes = 4
	}
	first, ok := f.bindIndices()
	whole.IndexOffset = int(first) * whole.IndexBytes
	return ok
}
