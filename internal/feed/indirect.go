package feed

import (
	"math"

	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

// ChooseUncounted prepares the call as a draw whose arguments only the device knows, from indices of a size in a
// buffer unless that is nil. It reports whether that can be done with nothing from the CPU that depends on them.
func (f *Feeder) ChooseUncounted(size int, indices *store.Buffer, dirty store.Dirty) bool {
	call, primitive := &f.Call, f.Primitive(f.Call.Mode)
	if f.Observer != nil || f.Assembly.FromZero || f.Assembly.mustUnroll(primitive) {
		return false
	}
	x := &f.indices
	if x.buffer, x.source, x.restart = indices, f.Assembly.Indices(size), false; indices != nil {
		f.keepPatchesWhole()
		x.restart = x.source.Restart
		if indices.Size() < size || size == 1 && !f.device.Caps.IndexTypeUint8 || x.source.RestartValue != largestIndex(size) ||
			x.restart && !f.restartsNatively(primitive) {
			return false
		}
	}
	if dirty&DirtyLayout != 0 {
		f.syncLayout()
	}
	// Any element may be used, so a conversion covers its whole buffer.
	call.Indexed, call.Base, call.Count, call.Instances, call.BaseInstance = false, 0, math.MaxInt32, math.MaxInt32, 0
	for i := range f.Array.layout.plan.Fetches {
		var view arrayView
		switch fetch := &f.Array.layout.plan.Fetches[i]; fetch.Route {
		case translate.Streamed:
			return false
		case translate.Converted:
			if f.viewArray(&view, fetch.Input.Location); !canKeepConverted(&view, fetch) {
				return false
			}
		}
	}
	return true
}

// BindUncounted binds the vertices and indices that ChooseUncounted chose.
func (f *Feeder) BindUncounted(dirty store.Dirty) bool {
	if f.bound.rangeKnown = false; dirty&DirtyLayout != 0 {
		f.syncLayout()
	}
	if dirty&(DirtyLayout|DirtyValues) != 0 && !f.bindCurrentValues() {
		return false
	}
	var ok bool
	if f.bound.shift, ok = f.bindArrays(false); !ok {
		return false
	}
	x := &f.indices
	if x.buffer != nil {
		gpu := f.forGPU(x.buffer, 0, x.buffer.Size(), 0)
		if gpu == nil {
			return false
		}
		f.gpu.SetIndexBuffer(gpu, indexTypes[x.source.Size])
	}
	f.gpu.SetTopology(f.Primitive(f.Call.Mode).Topology, x.restart)
	return true
}
