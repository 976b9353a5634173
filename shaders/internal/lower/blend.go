package lower

import (
	"slices"

	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// The equations are those of OpenGL ES 3.2, section 15.1.5. s and d are the source's and the
// destination's colors, without their alphas multiplied in.

func inverse(a *ir.Expr) *ir.Expr               { return minus(float(1), a) }
func twice(a *ir.Expr) *ir.Expr                 { return times(a, float(2)) }
func atMost(a *ir.Expr, limit float64) *ir.Expr { return compare(a, token.LessEqual, float(limit)) }

var vec3 = types.Vector(types.Float, 3)

// separableBlends holds the equations that take each component by itself.
var separableBlends = map[glenum.Enum]func(s, d *ir.Expr) *ir.Expr{
	glenum.MULTIPLY:   times,
	glenum.SCREEN:     func(s, d *ir.Expr) *ir.Expr { return minus(plus(s, d), times(s, d)) },
	glenum.OVERLAY:    func(s, d *ir.Expr) *ir.Expr { return hardLight(d, s) },
	glenum.DARKEN:     func(s, d *ir.Expr) *ir.Expr { return call("min", s, d) },
	glenum.LIGHTEN:    func(s, d *ir.Expr) *ir.Expr { return call("max", s, d) },
	glenum.COLORDODGE: dodge,
	glenum.COLORBURN:  func(s, d *ir.Expr) *ir.Expr { return inverse(dodge(inverse(s), inverse(d))) },
	glenum.HARDLIGHT:  hardLight,
	glenum.SOFTLIGHT:  softLight,
	glenum.DIFFERENCE: func(s, d *ir.Expr) *ir.Expr { return call("abs", minus(d, s)) },
	glenum.EXCLUSION:  func(s, d *ir.Expr) *ir.Expr { return minus(plus(s, d), twice(times(s, d))) },
}

func hardLight(s, d *ir.Expr) *ir.Expr {
	return choose(atMost(s, 0.5), twice(times(s, d)), inverse(twice(times(inverse(s), inverse(d)))))
}

func dodge(s, d *ir.Expr) *ir.Expr {
	return choose(atMost(d, 0), float(0), choose(atMost(inverse(s), 0), float(1), call("min", float(1), over(d, inverse(s)))))
}

func softLight(s, d *ir.Expr) *ir.Expr {
	dark := times(d, plus(times(minus(times(d, float(16)), float(12)), d), float(3)))
	room := choose(atMost(s, 0.5), times(d, inverse(d)), choose(atMost(d, 0.25), dark, minus(call("sqrt", d), d)))
	return plus(d, times(minus(twice(s), float(1)), room))
}

func luminosity(c *ir.Expr) *ir.Expr { return call("dot", c, literal(vec3, 0.30, 0.59, 0.11)) }

// extreme returns the "min" or "max" of a color's components.
func extreme(which string, c *ir.Expr) *ir.Expr {
	return call(which, call(which, part(c, 0), part(c, 1)), part(c, 2))
}

func saturation(c *ir.Expr) *ir.Expr { return minus(extreme("max", c), extreme("min", c)) }

// withLuminosity gives a color the luminosity of another, and moves it towards gray until it is in range.
func (l *lowering) withLuminosity(c, from *ir.Expr) *ir.Expr {
	gray := l.let(luminosity(from))
	tint := l.let(minus(c, luminosity(c)))
	low, high := l.let(extreme("min", tint)), l.let(extreme("max", tint))
	below := choose(compare(plus(gray, low), token.Less, float(0)), over(gray, minus(float(0), low)), float(1))
	above := choose(atMost(plus(gray, high), 1), float(1), over(inverse(gray), high))
	return plus(times(tint, times(below, above)), gray)
}

func (l *lowering) withSaturation(c, from *ir.Expr) *ir.Expr {
	own := l.let(saturation(c))
	return l.let(times(minus(c, extreme("min", c)), choose(atMost(own, 0), float(0), over(saturation(from), own))))
}

// blendFunction returns the color of what both source and destination cover, or nil for no advanced equation.
func (l *lowering) blendFunction(s, d *ir.Expr) *ir.Expr {
	switch equation := l.variant.Blend; {
	case equation == glenum.HSL_HUE:
		return l.withLuminosity(l.withSaturation(s, d), d)
	case equation == glenum.HSL_SATURATION:
		return l.withLuminosity(l.withSaturation(d, s), d)
	case equation == glenum.HSL_COLOR:
		return l.withLuminosity(s, d)
	case equation == glenum.HSL_LUMINOSITY:
		return l.withLuminosity(d, s)
	case separableBlends[equation] != nil:
		return compose(vec3, func(i int) *ir.Expr { return separableBlends[equation](l.let(part(s, i)), l.let(part(d, i))) })
	}
	return nil
}

// blendColor applies an advanced blend equation to color 0.
func (l *lowering) blendColor() {
	i := slices.IndexFunc(l.colors, func(c color) bool { return c.Location == 0 && c.Index == 0 && c.value.Type == types.Vec4 })
	if l.variant.Blend == 0 || i < 0 {
		return
	}
	destination := l.fetchColor(0)
	if destination == nil || destination.Type != types.Vec4 {
		return
	}
	split := func(c *ir.Expr) (rgb, alpha *ir.Expr) {
		c = l.let(c)
		alpha = l.let(part(c, 3))
		return l.let(compose(vec3, func(i int) *ir.Expr {
			// A device's x/x need not be 1, and some equations jump there.
			share := choose(compare(part(c, i), token.Equal, alpha), float(1), over(part(c, i), alpha))
			return choose(compare(alpha, token.Equal, float(0)), float(0), share)
		})), alpha
	}
	s, sAlpha := split(l.colors[i].value)
	d, dAlpha := split(destination)
	if blended := l.blendFunction(s, d); blended != nil {
		both := l.let(times(sAlpha, dAlpha))
		rgb := plus(times(blended, both), plus(times(s, minus(sAlpha, both)), times(d, minus(dAlpha, both))))
		l.colors[i].value = construct(types.Vec4, rgb, minus(plus(sAlpha, dAlpha), both))
	}
}
