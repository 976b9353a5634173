package lower

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// alphaFailures gives the comparison that discards, for each value of link.Raster.AlphaFails but none and all.
var alphaFailures = [...]token.Kind{
	1: token.Less, 2: token.Equal, 3: token.LessEqual, 4: token.Greater, 5: token.NotEqual, 6: token.GreaterEqual,
}

// testAlpha compares the alpha of color 0, whether or not a buffer takes it. GL leaves the test undefined without
// that color, and it then passes.
func (l *lowering) testAlpha() {
	fails := int(l.variant.Raster.AlphaFails)
	if fails >= len(alphaFailures) {
		l.discardIf(literal(types.BoolType, 1))
		return
	}
	for _, c := range l.colors {
		if fails == 0 || c.Location != 0 || c.Index != 0 || c.value.Type != types.Vec4 {
			continue
		}
		state := global(l.Stage.Raster.Alpha)
		alpha, reference, steps := l.let(part(c.value, 3)), part(state, 0), l.let(part(state, 1))
		scaled := arithmetic(saturate(alpha), token.Multiply, steps)
		alpha = choose(compare(steps, token.Greater, float(0)), call("roundEven", scaled), alpha)
		l.discardIf(compare(alpha, alphaFailures[fails], reference))
	}
}

// choose evaluates both scalars, and so needs no branch.
func choose(condition, yes, no *ir.Expr) *ir.Expr { return call("mix", no, yes, condition) }
