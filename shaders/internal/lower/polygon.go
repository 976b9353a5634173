package lower

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// plane returns the polygon's area, and its depth's gradient times that. They are found in homogeneous
// coordinates, and so hold for what is visible of a polygon that reaches behind the eye.
func (l *lowering) plane(positions []*ir.Expr) (area, gradient *ir.Expr) {
	xyw := func(i int) *ir.Expr { return swizzle(positions[i], 0, 1, 3) }
	area, gradient = float(0), literal(types.Vector(types.Float, 3), 0, 0, 0)
	for _, corners := range [][3]int{{0, 1, 2}, {0, 2, 3}}[:len(positions)-2] {
		for i, corner := range corners {
			opposite := l.let(call("cross", xyw(corners[(i+1)%3]), xyw(corners[(i+2)%3])))
			gradient = plus(gradient, arithmetic(opposite, token.Multiply, part(positions[corner], 2)))
			if i == 0 {
				area = plus(area, call("dot", opposite, xyw(corner)))
			}
		}
	}
	return l.let(area), l.let(gradient)
}

func (l *lowering) depthOffset(area, gradient *ir.Expr) *ir.Expr {
	state := l.let(global(l.Stage.Raster.Offset))
	steps := l.let(call("abs", arithmetic(swizzle(gradient, 0, 1), token.Multiply, swizzle(state, 0, 1))))
	// No pixel of a polygon seen edge on spans more than the whole range of depth.
	slope := arithmetic(call("max", part(steps, 0), part(steps, 1)), token.Divide, call("max", call("abs", area), float(1e-30)))
	return l.let(arithmetic(arithmetic(call("min", slope, float(1)), token.Multiply, part(state, 2)), token.Add, part(state, 3)))
}

// offsetDepth keeps a vertex within the near and far planes if it was, since GL offsets after it clips.
func offsetDepth(p, offset *ir.Expr) *ir.Expr {
	z, w := part(p, 2), part(p, 3)
	moved := arithmetic(z, token.Add, arithmetic(offset, token.Multiply, w))
	return withPart(p, 2, call("clamp", moved, call("min", z, float(0)), call("max", z, w)))
}

// judgePolygon takes three or four corners, and tells the face, whether that is not culled, and the depth offset.
func (l *lowering) judgePolygon(positions []*ir.Expr) (front, kept, offset *ir.Expr) {
	area, gradient := l.plane(positions)
	faces := l.let(global(l.Stage.Raster.Faces))
	front = l.let(compare(times(area, part(faces, 0)), token.Greater, float(0)))
	return front, compare(choose(front, part(faces, 1), part(faces, 2)), token.Greater, float(0)), l.depthOffset(area, gradient)
}
