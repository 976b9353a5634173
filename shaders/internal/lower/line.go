package lower

import (
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Wide, smooth and stippled lines follow GL 4.6's compatibility profile, section 14.5.

// The flat values that a line gives its fragments. A pixel's place along the line is its dot product with the axis.
const (
	lineAxisX = iota
	lineAxisY
	// lineCounter turns that place into the stipple's counter.
	lineCounter
	// A smooth line also has the places of its ends, and the place of its middle across it.
	lineFrom
	lineTo
	lineAcross
	lineValues
)

// stippleRun is the most lines that a stipple goes on through, since each vertex measures those before it.
const stippleRun = 512

// segment is a line in pixels.
type segment struct {
	// direction has length 1. axis is the same, or for an aliased line the nearest of the four along x and y.
	direction, axis *ir.Expr
	ends            [2]*ir.Expr
	// places says where the fragments start and stop along the axis.
	places [2]*ir.Expr
}

func perpendicular(v *ir.Expr) *ir.Expr {
	return construct(vec2, minus(float(0), part(v, 1)), part(v, 0))
}

func (s *shaper) lineWidth() *ir.Expr { return part(global(s.Stage.Raster.Style), 0) }

func (s *shaper) measure(entry, which *ir.Expr, view viewport) (line segment) {
	const tiny, far = 1e-20, 1 << 14
	a, b := s.position(s.endOf(entry, which, unsigned(0))), s.position(s.endOf(entry, which, unsigned(1)))
	// This is the direction of what can be seen, even if one end is behind the eye.
	d := s.let(times(minus(times(swizzle(b, 0, 1), part(a, 3)), times(swizzle(a, 0, 1), part(b, 3))), view.scale))
	line.direction = s.let(over(d, call("max", call("length", d), float(tiny))))
	seen := func(p *ir.Expr) *ir.Expr { return compare(part(p, 3), token.Greater, float(tiny)) }
	line.ends[0] = s.let(conditional(seen(a), view.pixel(a), minus(view.pixel(b), times(line.direction, float(far)))))
	line.ends[1] = s.let(conditional(seen(b), view.pixel(b), plus(line.ends[0], times(line.direction, float(far)))))
	if line.axis = line.direction; !s.shape.Rectangular {
		alongX := s.let(call("step", call("abs", part(d, 1)), call("abs", part(d, 0))))
		line.axis = s.let(times(call("sign", d), construct(vec2, alongX, inverse(alongX))))
	}
	for i, end := range line.ends {
		if line.places[i] = s.let(call("dot", end, line.axis)); !s.shape.Rectangular {
			line.places[i] = s.leaveDiamond(end, line.axis, line.places[i])
		}
	}
	return line
}

// leaveDiamond moves an end back before its pixel's center if it lies in that pixel's diamond. The pixels whose
// diamonds the line leaves are then those with their centers between the two places.
func (s *shaper) leaveDiamond(end, axis, place *ir.Expr) *ir.Expr {
	// A wide line's pixels follow those of a thin one along its lower or left side.
	thin := s.let(minus(end, times(call("abs", swizzle(axis, 1, 0)), times(minus(s.lineWidth(), float(1)), float(0.5)))))
	center := s.let(plus(call("floor", thin), float(0.5)))
	inside := below(call("dot", call("abs", minus(thin, center)), literal(vec2, 1, 1)), float(0.5))
	return s.let(choose(inside, call("min", place, minus(call("dot", center, axis), float(1.0/16))), place))
}

// counted returns the stipple's counter at an end, but for a constant.
func (s *shaper) counted(line segment, end int) *ir.Expr {
	if s.shape.Rectangular {
		return line.places[end]
	}
	return call("ceil", minus(line.places[end], float(0.5)))
}

// countBefore returns the stipple's counter at the start of the vertex's part.
func (s *shaper) countBefore(view viewport) *ir.Expr {
	count := s.private("count", float(0))
	add := func(entry, which *ir.Expr) {
		line := s.measure(entry, which, view)
		s.assign(count, plus(count, call("max", minus(s.counted(line, 1), s.counted(line, 0)), float(0))))
	}
	if s.shape.Parts() > 1 {
		for earlier := range s.shape.Parts() - 1 {
			s.when(below(unsigned(earlier), s.which), func() { add(s.entry, unsigned(earlier)) })
		}
		return count
	}
	words, list := s.let(s.param(&drawParams.EntryWords)), s.let(s.param(&drawParams.List))
	first := s.let(minus(s.entry, arithmetic(minus(s.entry, list), token.Remainder, times(words, unsigned(stippleRun)))))
	entry := s.private("entry", s.entry)
	s.code = append(s.code, &ir.Stmt{Op: ir.Loop, Expr: both(s.drawn, below(first, entry)), Body: s.collect(func() {
		before := s.let(minus(entry, words))
		s.when(equal(s.leadsTo(before, entry), literal(types.BoolType, 0)), func() { s.code = append(s.code, &ir.Stmt{Op: ir.Break}) })
		add(before, unsigned(0))
		s.assign(entry, before)
	})})
	return count
}

// leadsTo tells whether the lines of two entries belong to one strip.
func (s *shaper) leadsTo(before, entry *ir.Expr) *ir.Expr {
	from, to := s.endOf(before, unsigned(0), unsigned(1)), s.endOf(entry, unsigned(0), unsigned(0))
	joined := equal(from, to)
	if s.shape.Joined {
		joined = equal(s.position(from), s.position(to))
	}
	if s.shape.Source == rasterval.PolygonEdges {
		joined = both(joined, equal(s.position(s.cornerOf(before, unsigned(0))), s.position(s.cornerOf(entry, unsigned(0)))))
	}
	if s.Stage.Kind == language.Geometry {
		return both(joined, equal(s.word(before), unsigned(0)))
	}
	return both(joined, compare(s.word(before), token.NotEqual, unsigned(computed.Hole)))
}

// styleLine tells the fragments of their line. It returns how many pixels the vertex of a wide one is to move.
func (s *shaper) styleLine(view viewport) *ir.Expr {
	line := s.measure(s.entry, s.which, view)
	told := [lineValues]*ir.Expr{
		lineAxisX: part(line.axis, 0), lineAxisY: part(line.axis, 1), lineCounter: float(0),
		lineFrom: line.places[0], lineTo: line.places[1], lineAcross: call("dot", line.ends[0], perpendicular(line.axis)),
	}
	if s.shape.Stipple {
		told[lineCounter] = s.let(minus(s.countBefore(view), s.counted(line, 0)))
	}
	s.send(s.cargo().shape, func(i int) *ir.Expr { return told[i] })
	if !s.shape.Widen {
		return nil
	}
	isLast, reach := s.let(equal(s.end, unsigned(1))), times(s.lineWidth(), float(0.5))
	along := float(0)
	switch {
	case s.shape.Smooth:
		along, reach = choose(isLast, float(0.5), float(-0.5)), plus(reach, float(0.5))
	case !s.shape.Rectangular:
		moved := func(i int) *ir.Expr { return minus(line.places[i], call("dot", line.ends[i], line.axis)) }
		along = over(choose(isLast, moved(1), moved(0)), call("max", call("dot", line.direction, line.axis), float(0.5)))
		s.require(below(line.places[0], line.places[1]))
	}
	return plus(times(line.direction, along), times(perpendicular(line.axis), times(reach, s.side)))
}

// styleFragment applies the stipple, and finds a smooth line's coverage.
func (l *lowering) styleFragment(pixel *ir.Expr, told []*ir.Expr) {
	shape, style := l.fixed().Shape, l.let(global(l.Stage.Raster.Style))
	axis := l.let(construct(vec2, told[lineAxisX], told[lineAxisY]))
	place := l.let(call("dot", pixel, axis))
	if shape.Stipple {
		counter := construct(types.UintType, call("max", plus(place, told[lineCounter]), float(0)))
		number := arithmetic(over(counter, construct(types.UintType, part(style, 1))), token.And, unsigned(15))
		l.reject(equal(bit(construct(types.UintType, part(style, 2)), number), unsigned(0)))
	}
	if shape.Smooth {
		// The pixel is taken for a square that is turned like the line.
		overlap := func(middle, from, to *ir.Expr) *ir.Expr {
			return saturate(minus(call("min", plus(middle, float(0.5)), to), call("max", minus(middle, float(0.5)), from)))
		}
		reach := l.let(times(part(style, 0), float(0.5)))
		across := l.let(minus(call("dot", pixel, perpendicular(axis)), told[lineAcross]))
		l.coverage = l.let(times(overlap(place, told[lineFrom], told[lineTo]), overlap(across, minus(float(0), reach), reach)))
	}
}
