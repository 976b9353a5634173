package lower

import (
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Where the device cannot clip or cull by distances, or clamp depth, the values are interpolated like varyings and
// the fragment shader decides.

// sendDistances replaces Vulkan's clip and cull distances.
func (l *lowering) sendDistances() {
	if distances := l.outputs[builtin.ClipDistance]; distances != nil && l.variant.DiscardClipped {
		distances, l.outputs[builtin.ClipDistance] = l.let(distances), nil
		l.send(l.cargo().clip, func(i int) *ir.Expr { return part(distances, i) })
	}
	if distances := l.outputs[builtin.CullDistance]; distances != nil && l.variant.DiscardCulled {
		l.outputs[builtin.CullDistance] = nil
		// This is 0 all over a primitive only if it is at each vertex.
		l.send(l.cargo().cull, func(i int) *ir.Expr { return call("step", float(0), part(distances, i)) })
	}
}

// sendDepth moves the vertex between the near and far planes, so that only the eye's plane clips it.
func (l *lowering) sendDepth() {
	if l.fixed().ClampDepth && !l.outlined() {
		l.outputs[builtin.Position] = l.unclipDepth(l.outputs[builtin.Position], l.cargo().depth)
	}
}

func (l *lowering) unclipDepth(position *ir.Expr, depth run) *ir.Expr {
	position = l.let(position)
	z, w := part(position, 2), part(position, 3)
	if depth.count == 0 {
		// No fragment shader can mend the depth, so this is exact only where a primitive crosses neither plane.
		return withPart(position, 2, call("clamp", z, call("min", w, float(0)), call("max", w, float(0))))
	}
	l.send(depth, func(i int) *ir.Expr { return part(position, 2+i) })
	return withPart(position, 2, times(w, float(0.5)))
}

// judgeDistances takes derivatives, so it runs before main can discard.
func (l *lowering) judgeDistances() {
	if !l.variant.DiscardClipped && !l.variant.DiscardCulled {
		return
	}
	c := l.cargo()
	for _, distance := range l.receive(c.clip) {
		if l.fixed().ClipSamples {
			l.keepSamples(l.samplesInside(distance))
			l.reject(compare(l.keptSamples, token.Equal, integer(0)))
		} else {
			l.reject(compare(distance, token.Less, float(0)))
		}
	}
	for _, kept := range l.receive(c.cull) {
		// Along one edge it may be 0 though the primitive stays.
		l.reject(compare(plus(call("abs", kept), call("fwidth", kept)), token.Equal, float(0)))
	}
}

func (l *lowering) reject(condition *ir.Expr) {
	if condition = l.let(condition); l.outside != nil {
		condition = l.let(compare(l.outside, token.LogicalOr, condition))
	}
	l.outside = condition
}

func (l *lowering) samplesInside(distance *ir.Expr) *ir.Expr {
	gradient, mask := l.let(construct(vec2, call("dFdx", distance), call("dFdy", distance))), integer(0)
	for i, offset := range rasterval.SampleOffsets[int(l.fixed().Samples)] {
		there := plus(distance, call("dot", gradient, literal(vec2, float64(offset[0])/16, float64(offset[1])/16)))
		mask = plus(mask, times(construct(types.IntType, compare(there, token.GreaterEqual, float(0))), integer(1<<i)))
	}
	return mask
}

// discardBeforeStores keeps a fragment that GL would not make from having effects.
func (l *lowering) discardBeforeStores() {
	if s := l.Stage; len(s.StorageBlocks)+len(s.CounterBuffers)+len(s.Images) > 0 {
		l.discardOutside()
	}
}

// discardOutside otherwise runs after main, whose derivatives need the fragments that it discards.
func (l *lowering) discardOutside() {
	if l.outside != nil {
		l.discardIf(l.outside)
		l.outside = nil
	}
}

// depthRange returns the window depths of the near and far planes.
func (l *lowering) depthRange() *ir.Expr {
	ranges := global(l.Stage.Raster.DepthRanges)
	if ranges.Type.Length == 1 {
		return part(ranges, 0)
	}
	return l.let(index(ranges, l.builtinInput(builtin.ViewportIndex, types.IntType).value()))
}

// findDepth gives the fragment the depth that the device could not.
func (l *lowering) findDepth() {
	if !l.fixed().ClampDepth && !l.fixed().OffsetDepth {
		return
	}
	l.depth = part(l.builtinInput(builtin.FragCoord, types.Vec4).value(), 2)
	if zw := l.receive(l.cargo().depth); zw != nil {
		planes := l.depthRange()
		l.depth = l.let(plus(part(planes, 0), times(minus(part(planes, 1), part(planes, 0)), over(zw[0], zw[1]))))
	}
	if l.fixed().OffsetDepth {
		state := l.let(global(l.Stage.Raster.Bias))
		slope := call("max", call("abs", call("dFdx", l.depth)), call("abs", call("dFdy", l.depth)))
		l.depth = l.let(plus(l.depth, call("clamp", plus(times(slope, part(state, 0)), part(state, 1)), part(state, 2), part(state, 3))))
	}
	if coord := l.inputs[builtin.FragCoord]; coord != nil {
		l.inputs[builtin.FragCoord] = withPart(coord, 2, l.depth)
	}
}

// writeDepth keeps a depth that the shader gives itself, but for clamping it.
func (l *lowering) writeDepth() {
	if l.depth == nil || l.Program.Fragment.EarlyTests {
		return
	}
	depth := l.outputs[builtin.FragDepth]
	if depth == nil {
		depth = l.depth
	}
	planes := l.depthRange()
	if !l.fixed().ClampDepth {
		planes = literal(planes.Type, 0, 1, 0, 1)
	}
	l.outputs[builtin.FragDepth] = call("clamp", depth, part(planes, 2), part(planes, 3))
}
