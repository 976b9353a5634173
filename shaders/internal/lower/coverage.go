package lower

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// The components of link.Program.SpareLocation.
const (
	fadeComponent = iota
	facingComponent
	pointSizeComponent
	layerComponent
)

// sparePort declares a flat float that emulation passes between stages, at a component counted from the spare location.
func (l *lowering) sparePort(storage ir.Storage, component int) *Port {
	p := l.located(storage, "", types.FloatType, l.Program.SpareLocation()+component/4)
	p.Component = component % 4
	if isFragment(l.Stage) {
		p.Interpolation = ir.Flat
	}
	return p
}

func (l *lowering) discardIf(condition *ir.Expr) {
	l.when(condition, func() { l.code = append(l.code, &ir.Stmt{Op: ir.Discard}) })
}

func (l *lowering) pointCoord() *ir.Expr {
	if l.spriteCoord != nil {
		return l.spriteCoord
	}
	return l.builtinInput(builtin.PointCoord, builtin.PointCoord.Type()).value()
}

// replaceTexCoords gives a sprite's coordinate to the elements of gl_TexCoord that are to have it.
func (l *lowering) replaceTexCoords() {
	replaced := l.variant.Raster.CoordReplace
	if replaced == 0 || !l.Stage.Reads(builtin.TexCoord) {
		return
	}
	coord, array := l.pointCoord(), global(l.Stage.Find(ir.Input, builtin.TexCoord))
	if !l.variant.PointCoordLowerLeft {
		coord = l.flipY(coord, float(1))
	}
	coord = l.let(construct(types.Vec4, coord, float(0), float(1)))
	for i := range array.Type.Length {
		if replaced&(1<<i) != 0 {
			l.assign(part(array, i), coord)
		}
	}
}

// fadePoint keeps a point at the threshold's size, and passes on the share of that area which it should have.
func (l *lowering) fadePoint() {
	size, threshold := l.outputs[builtin.PointSize], l.Stage.Raster.FadeThreshold
	if threshold == nil {
		return
	}
	share := float(1)
	if size != nil {
		size = l.let(size)
		l.outputs[builtin.PointSize] = l.let(call("max", size, global(threshold)))
		share = l.let(call("clamp", arithmetic(size, token.Divide, global(threshold)), float(0), float(1)))
	}
	l.assign(l.sparePort(ir.Output, fadeComponent).value(), arithmetic(share, token.Multiply, share))
}

// widenSmoothPoint reaches the pixels that the circle covers in part.
func (l *lowering) widenSmoothPoint() {
	if size := l.outputs[builtin.PointSize]; size != nil && l.variant.Raster.SmoothPoints {
		l.outputs[builtin.PointSize] = arithmetic(size, token.Add, float(1))
	}
}

// measureSmoothPoint finds a pixel's share of the circle. It takes a derivative, so it runs before main can discard.
func (l *lowering) measureSmoothPoint() {
	if !l.variant.Raster.SmoothPoints {
		return
	}
	step := call("abs", call("dFdx", part(l.pointCoord(), 0)))
	inside := arithmetic(float(0.5), token.Subtract, call("length", arithmetic(l.pointCoord(), token.Subtract, float(0.5))))
	l.coverage = l.let(call("min", arithmetic(inside, token.Divide, step), float(1)))
}

// applyCoverage multiplies each alpha by the coverage of a smooth point, or the fade of a small one.
func (l *lowering) applyCoverage() {
	factor := l.coverage
	switch {
	case factor != nil:
		l.discardIf(compare(factor, token.LessEqual, float(0)))
	case l.variant.Raster.FadePoints:
		factor = l.sparePort(ir.Input, fadeComponent).value()
	default:
		return
	}
	for i := range l.colors {
		if c := &l.colors[i]; c.value.Type == types.Vec4 && c.Index == 0 {
			value := l.let(c.value)
			c.value = withPart(value, 3, arithmetic(part(value, 3), token.Multiply, factor))
		}
	}
}

// stipplePolygon runs after main, whose derivatives need the fragments that it discards.
func (l *lowering) stipplePolygon() {
	pattern := l.Stage.Raster.Stipple
	if pattern == nil {
		return
	}
	word := func(n float64) *ir.Expr { return literal(types.UintType, n) }
	pixel := construct(types.Vector(types.Uint, 2), swizzle(l.builtinInput(builtin.FragCoord, types.Vec4).value(), 0, 1))
	pixel = l.let(arithmetic(pixel, token.And, word(31)))
	row := index(global(pattern), construct(types.IntType, part(pixel, 1)))
	l.discardIf(compare(arithmetic(arithmetic(row, token.ShiftRight, part(pixel, 0)), token.And, word(1)), token.Equal, word(0)))
}
