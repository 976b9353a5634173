package lower

import (
	"math/bits"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// fallbackState is what the passes that stand in for a device's features share.
type fallbackState struct {
	fallbacks *rasterval.Fallbacks
	// keptSamples is the coverage that they leave, and outside says that the fragment is to be discarded.
	keptSamples, outside *ir.Expr
	// depth and spriteCoord are the fragment's, where they are not Vulkan's.
	depth, spriteCoord *ir.Expr
	shaper             *shaper
}

// fixed returns the fixed stages that the variant does for the device.
func (l *lowering) fixed() *rasterval.Fallbacks {
	if l.fallbacks == nil {
		l.fallbacks = &noFallbacks
		if key := l.variant.Fixed; key != (rasterval.Key{}) {
			l.fallbacks = new(key.Fallbacks())
			if !l.variant.Computed {
				l.fallbacks.Shape = rasterval.Shape{}
			}
		}
	}
	return l.fallbacks
}

var noFallbacks rasterval.Fallbacks

// cargo says where the values lie that the fallbacks pass through the rasterizer,
// as runs of components that are counted from the spare location.
type cargo struct{ shape, clip, cull, depth run }

type run struct{ first, count int }

// cargo leaves out what the device has no room for. Both sides of the rasterizer get the same answer.
func (l *lowering) cargo() (c cargo) {
	last, v := l.Program.LastVertexStage(), l.variant
	if last.Next == nil {
		return c
	}
	next, room := l.flatComponents(), l.Program.SpareComponents()
	place := func(count int) run {
		if count == 0 || next+count > room {
			return run{}
		}
		next += count
		return run{next - count, count}
	}
	c.shape = place(shapeValues(l.fixed().Shape))
	next = types.RoundUp(next, 4) // what shares a location is interpolated alike
	if v.DiscardClipped {
		c.clip = place(clipDistanceCount(last, v.ClipDistances))
	}
	if g := last.Written(builtin.CullDistance); g != nil && v.DiscardCulled {
		c.cull = place(g.Type.Length)
	}
	if l.fixed().ClampDepth && !l.Program.Fragment.EarlyTests {
		c.depth = place(2)
	}
	return c
}

// flatComponents returns how many components from the spare location on are for values that are not interpolated.
func (l *lowering) flatComponents() int {
	switch {
	case l.outlined() && !l.variant.DiscardClipped:
		return 4 + builtin.FixedUnits
	case l.outlined(), l.fixed().Shape.Faced(), l.variant.Raster.FadePoints, l.layerGoesByLocation():
		return 4
	}
	return 0
}

// clipDistanceCount is the length of what clipByPlanes or maskClipDistances makes.
func clipDistanceCount(last *link.Stage, enabled uint8) int {
	if last.Planes != nil {
		return bits.OnesCount8(enabled)
	}
	if g := last.Written(builtin.ClipDistance); g != nil {
		return min(bits.Len8(enabled), g.Type.Length)
	}
	return 0
}

func (l *lowering) send(r run, value func(i int) *ir.Expr) {
	for i := range r.count {
		l.assign(l.spareOutput(r.first+i).value(), value(i))
	}
}

func (l *lowering) receive(r run) (values []*ir.Expr) {
	for i := range r.count {
		p := l.sparePort(ir.Input, r.first+i)
		p.Interpolation = ir.Smooth
		values = append(values, p.value())
	}
	return values
}

// spareOutput is sparePort for an output, which is declared on first use.
func (l *lowering) spareOutput(component int) *Port {
	location := l.Program.SpareLocation() + component/4
	for _, p := range l.Ports {
		if p.Storage == ir.Output && !p.IsBuiltin() && p.Location == location && p.Component == component%4 {
			return p
		}
	}
	return l.sparePort(ir.Output, component)
}
