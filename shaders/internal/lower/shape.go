package lower

import (
	"cmp"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

var vec2 = types.Vector(types.Float, 2)

// shaper is a relay that draws the parts of each primitive, as rasterval.Shape describes them.
type shaper struct {
	*relay
	shape rasterval.Shape
	// which is the part that the vertex belongs to. end is 0 or 1 along it, and side -1 or 1 across it.
	which, end, side *ir.Expr
	// drawn is false for a primitive that is left out.
	drawn *ir.Expr
}

// loadShape is loadVertex for a variant with a shape.
func (r *relay) loadShape() {
	s := &shaper{relay: r, shape: r.fixed().Shape}
	divide := func(n *ir.Expr, by int) (quotient, remainder *ir.Expr) {
		quotient = r.let(over(n, unsigned(by)))
		return quotient, r.let(minus(n, times(quotient, unsigned(by))))
	}
	vertex := r.let(construct(types.UintType, r.builtinInput(builtin.VertexID, types.IntType).value()))
	parts, within := divide(vertex, s.shape.PartVertices())
	var primitive *ir.Expr
	primitive, s.which = divide(parts, s.shape.Parts())
	if s.end = within; s.shape.Widen {
		s.end = r.let(bit(unsigned(0b110010), within))
		s.side = r.let(minus(twice(construct(types.FloatType, bit(unsigned(0b101100), within))), float(1)))
	}
	s.drawn = r.private("drawn", literal(types.BoolType, 0))
	r.whenDrawn(primitive, func() {
		switch s.shape.Source {
		case rasterval.Quads:
			r.provoking = s.cornerOf(r.entry, unsigned(4))
		case rasterval.PolygonEdges:
			r.provoking = s.cornerOf(r.entry, unsigned(0))
		}
		end := s.end
		if s.shape.Ends == 1 {
			end = unsigned(0)
		}
		r.loadOutputs(s.endOf(r.entry, s.which, end))
		r.assign(s.drawn, literal(types.BoolType, 1))
	})
	r.shaper = s
}

func bit(bits, number *ir.Expr) *ir.Expr {
	return arithmetic(arithmetic(bits, token.ShiftRight, number), token.And, unsigned(1))
}

// cornerOf returns the address of a record. That of a hole means nothing, but robust access makes it safe to read.
func (s *shaper) cornerOf(entry, i *ir.Expr) *ir.Expr {
	if s.shape.Source >= rasterval.Quads {
		return s.let(s.word(plus(past(entry, 1), i)))
	}
	return s.let(s.word(nth(plus(entry, s.param(&drawParams.First)), i, s.param(&drawParams.Step))))
}

// endOf is cornerOf for an end of a part.
func (s *shaper) endOf(entry, which, end *ir.Expr) *ir.Expr {
	switch {
	case s.shape.Source == rasterval.PolygonEdges:
		return s.cornerOf(entry, past(end, 4))
	case s.shape.Faced():
		return s.cornerOf(entry, arithmetic(plus(which, end), token.Remainder, unsigned(s.shape.Parts())))
	}
	return s.cornerOf(entry, end)
}

func (s *shaper) position(record *ir.Expr) *ir.Expr { return s.let(s.load(record, types.Vec4)) }

// reshape moves the vertex that the passes before it have finished.
func (l *lowering) reshape() {
	s := l.shaper
	if s == nil {
		return
	}
	position := l.let(l.outputs[builtin.Position])
	if s.shape.Faced() {
		position = s.applyFace(position)
	}
	var shift *ir.Expr
	view := s.viewport()
	switch {
	case s.shape.Ends == 1 && s.shape.Widen:
		shift = s.widenPoint(position, view)
	case s.shape.Widen || s.shape.Stipple:
		shift = s.styleLine(view)
	}
	if shift != nil {
		moved := plus(swizzle(position, 0, 1), times(over(shift, view.scale), part(position, 3)))
		position = construct(types.Vec4, moved, swizzle(position, 2, 3))
	}
	l.outputs[builtin.Position] = l.let(conditional(s.drawn, position, literal(types.Vec4, 2, 2, 2, -1)))
}

func conditional(condition, yes, no *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Conditional, Type: yes.Type, Args: []*ir.Expr{condition, yes, no}}
}

func (s *shaper) require(condition *ir.Expr) { s.assign(s.drawn, both(s.drawn, condition)) }

// applyFace culls the polygon, offsets its depth, and tells the fragment shader its face.
func (s *shaper) applyFace(position *ir.Expr) *ir.Expr {
	corners := make([]*ir.Expr, min(int(s.shape.Source), 4))
	for i := range corners {
		corners[i] = s.let(s.inVulkanDepth(s.position(s.cornerOf(s.entry, unsigned(i)))))
	}
	front, kept, offset := s.judgePolygon(corners)
	s.require(kept)
	if s.hasRoomForFacing() {
		s.assign(s.spareOutput(facingComponent).value(), construct(types.FloatType, front))
	}
	return s.let(offsetDepth(position, offset))
}

func (s *shaper) inVulkanDepth(p *ir.Expr) *ir.Expr {
	if s.variant.DepthZeroToOne {
		return p
	}
	return withPart(p, 2, times(plus(part(p, 2), part(p, 3)), float(0.5)))
}

// viewport maps normalized device coordinates to pixels.
type viewport struct{ center, scale *ir.Expr }

func (s *shaper) viewport() viewport {
	all := global(s.Stage.Raster.Viewports)
	one := part(all, 0)
	if all.Type.Length > 1 {
		one = index(all, call("clamp", cmp.Or(s.written(builtin.ViewportIndex), integer(0)), integer(0), integer(all.Type.Length-1)))
	}
	one = s.let(one)
	return viewport{swizzle(one, 0, 1), swizzle(one, 2, 3)}
}

func (v viewport) pixel(position *ir.Expr) *ir.Expr {
	return plus(times(over(swizzle(position, 0, 1), part(position, 3)), v.scale), v.center)
}

// widenPoint returns how many pixels the vertex is from the point's center.
func (s *shaper) widenPoint(position *ir.Expr, view viewport) *ir.Expr {
	size := s.let(call("clamp", cmp.Or(s.outputs[builtin.PointSize], float(1)), float(1), part(global(s.Stage.Raster.Style), 3)))
	s.outputs[builtin.PointSize] = nil
	// A point is clipped by its center.
	s.require(compare(call("max", call("abs", part(position, 0)), call("abs", part(position, 1))), token.LessEqual, part(position, 3)))
	told := s.let(construct(vec3, view.pixel(position), size))
	s.send(s.cargo().shape, func(i int) *ir.Expr { return part(told, i) })
	return times(construct(vec2, minus(construct(types.FloatType, s.end), float(0.5)), times(s.side, float(0.5))), size)
}

// receiveShape runs before main, for what the fragment of a part cannot learn from Vulkan.
func (l *lowering) receiveShape() {
	shape := l.fixed().Shape
	if shape.Source == 0 {
		return
	}
	var told []*ir.Expr
	for r, i := l.cargo().shape, 0; i < r.count; i++ {
		told = append(told, l.sparePort(ir.Input, r.first+i).value())
	}
	if told == nil {
		return
	}
	pixel := l.let(swizzle(l.builtinInput(builtin.FragCoord, types.Vec4).value(), 0, 1))
	if shape.Ends == 2 {
		l.styleFragment(pixel, told)
		return
	}
	l.spriteCoord = l.let(plus(over(minus(pixel, construct(vec2, told[0], told[1])), told[2]), float(0.5)))
	if l.inputs[builtin.PointCoord] != nil {
		l.inputs[builtin.PointCoord] = l.spriteCoord
	}
}

// shapeValues returns how many flat values the fragments of a shape get.
func shapeValues(shape rasterval.Shape) int {
	switch {
	case shape.Smooth:
		return lineValues
	case shape.Stipple, shape.Widen && shape.Ends == 1:
		return 3
	}
	return 0
}
