package lower

import (
	"cmp"
	"math/bits"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// takePosition passes gl_Position on. Vulkan needs one even if the shader gives none.
func (l *lowering) takePosition() {
	l.outputs[builtin.Position] = cmp.Or(l.written(builtin.Position), literal(types.Vec4, 0, 0, 0, 0))
}

// remapDepth maps GL's clip-space z, -w..w, to Vulkan's 0..w.
func (l *lowering) remapDepth() {
	if l.variant.DepthZeroToOne || l.outputs[builtin.Position].Op == ir.Const {
		return
	}
	p := l.let(l.outputs[builtin.Position])
	l.outputs[builtin.Position] = withPart(p, 2, arithmetic(arithmetic(part(p, 2), token.Add, part(p, 3)), token.Multiply, float(0.5)))
}

// MakesPoints reports whether a program's last vertex stage puts out points, whatever is drawn.
func MakesPoints(p *link.Program) bool {
	return p.Geometry.Output == "points" || p.Geometry.Output == "" && p.Tessellation.PointMode
}

// choosePointSize gives points a size, which in Vulkan only a shader can.
func (l *lowering) choosePointSize() {
	if !l.Stage.SizesPoints && !l.IsRelay || !l.variant.Points && !MakesPoints(l.Program) {
		return
	}
	switch own := l.written(builtin.PointSize); {
	case !l.Stage.SizesPoints:
		l.outputs[builtin.PointSize] = float(1)
	case own != nil && (l.Program.ES || !l.variant.FixedPointSize):
		l.outputs[builtin.PointSize] = own
	case l.Program.ES:
		l.outputs[builtin.PointSize] = float(1)
	default:
		l.outputs[builtin.PointSize] = l.state(builtin.FixedPointSize)
	}
}

// maskClipDistances makes disabled planes clip nothing, since Vulkan has no switch for them.
func (l *lowering) maskClipDistances() {
	distances, enabled := l.written(builtin.ClipDistance), l.variant.ClipDistances
	if distances == nil || enabled == 0 {
		return
	}
	t := types.ArrayOf(types.FloatType, min(bits.Len8(enabled), distances.Type.Length))
	l.outputs[builtin.ClipDistance] = compose(t, func(i int) *ir.Expr {
		if enabled&(1<<i) == 0 {
			return float(1)
		}
		return part(distances, i)
	})
}

// supplyPrimitiveID passes gl_PrimitiveID on. If a geometry shader leaves it out, GL's
// fragment shader reads an undefined value, but Vulkan requires the write.
func (l *lowering) supplyPrimitiveID() {
	if l.IsRelay {
		return
	}
	id := l.written(builtin.PrimitiveID)
	if next := l.Stage.Next; id == nil && l.Stage.Kind == language.Geometry && next != nil && next.Reads(builtin.PrimitiveID) {
		id = integer(0)
	}
	l.outputs[builtin.PrimitiveID] = id
}

// chooseLayer drops gl_Layer for a framebuffer without layers, where GL ignores it and Vulkan does not.
func (l *lowering) chooseLayer() {
	if !l.variant.SingleLayer && !l.variant.LayersAsViews {
		l.outputs[builtin.Layer] = l.written(builtin.Layer)
	}
	if l.layerGoesByLocation() {
		l.assign(l.sparePort(ir.Output, layerComponent).value(), construct(types.FloatType, l.written(builtin.Layer)))
	}
}

func (l *lowering) passCullAndViewport() {
	if l.outputs[builtin.CullDistance] = l.written(builtin.CullDistance); !l.variant.SingleViewport {
		l.outputs[builtin.ViewportIndex] = l.written(builtin.ViewportIndex)
	}
}

// layerGoesByLocation reports whether the fragment shader is to read a gl_Layer that Vulkan does not get.
func (l *lowering) layerGoesByLocation() bool {
	last := l.Program.LastVertexStage()
	return l.variant.SingleLayer && !l.variant.Computed && last.Written(builtin.Layer) != nil && last.Next != nil && last.Next.Reads(builtin.Layer) && l.Program.HasSpareLocation()
}
