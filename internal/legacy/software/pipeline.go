package software

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/translate/assembly"
)

// Sink takes what would be rasterized. Positions are in the window, and the colors that apply are the front ones.
// It must not keep the vertices.
type Sink interface {
	Point(v *Vertex)
	// Line's reset says that a stipple would start again here.
	Line(from, to *Vertex, reset bool)
	Polygon(corners []Vertex)
}

// Rules is the state that acts between the vertex stage and rasterization.
type Rules struct {
	View
	Flat, ProvokingFirst, TwoSided bool
	ClockwiseIsFront               bool
	// Culled and Modes are indexed by face.
	Culled [2]bool
	Modes  [2]gl.Enum
}

// Pipeline turns vertices into clipped primitives. Quads and polygons stay whole.
type Pipeline struct {
	Rules
	Sink Sink

	corners, spare []Vertex
	// reset is owed to the next line that is not clipped away.
	reset bool
}

// Source makes vertex i of a draw, perhaps more than once.
type Source func(i int, out *Vertex)

// Draw sends on the primitives that count vertices make in a mode.
func (p *Pipeline) Draw(mode gl.Enum, count int, source Source) {
	kind := assembly.PrimitiveOf(mode)
	if count = kind.Trim(count); count == 0 {
		return
	}
	if p.reset = true; mode == gl.POLYGON {
		p.corners = p.corners[:0]
		for i := range count {
			p.fetch(source, i)
		}
		p.polygon(0, true)
		return
	}
	for i := 0; i+kind.First <= count; i += kind.Step {
		p.corners = p.corners[:0]
		p.primitive(mode, i, source)
	}
	if mode == gl.LINE_LOOP {
		p.corners = p.corners[:0]
		p.fetch(source, count-1, 0)
		p.line()
	}
}

// primitive draws the one that starts at vertex i. The provoking vertices are those of GL 3.3, table 2.12.
func (p *Pipeline) primitive(mode gl.Enum, i int, source Source) {
	switch mode {
	case gl.POINTS:
		if p.fetch(source, i); p.Contains(&p.corners[0]) {
			p.toWindow()
			p.Sink.Point(&p.corners[0])
		}
	case gl.LINES, gl.LINE_STRIP, gl.LINE_LOOP:
		p.reset = p.reset || mode == gl.LINES
		p.fetch(source, i, i+1)
		p.line()
	case gl.LINES_ADJACENCY, gl.LINE_STRIP_ADJACENCY:
		p.reset = p.reset || mode == gl.LINES_ADJACENCY
		p.fetch(source, i+1, i+2)
		p.line()
	case gl.TRIANGLES:
		p.fetch(source, i, i+1, i+2)
		p.polygon(p.provoking(0, 2), true)
	case gl.TRIANGLE_STRIP:
		odd := i & 1
		p.fetch(source, i+odd, i+1-odd, i+2)
		p.polygon(p.provoking(odd, 2), false)
	case gl.TRIANGLE_FAN:
		p.fetch(source, 0, i+1, i+2)
		p.polygon(p.provoking(1, 2), false)
	case gl.TRIANGLES_ADJACENCY:
		p.fetch(source, i, i+2, i+4)
		p.polygon(p.provoking(0, 2), false)
	case gl.TRIANGLE_STRIP_ADJACENCY:
		odd := i / 2 & 1
		p.fetch(source, i+2*odd, i+2-2*odd, i+4)
		p.polygon(p.provoking(odd, 2), false)
	case gl.QUADS:
		p.fetch(source, i, i+1, i+2, i+3)
		p.polygon(p.provoking(0, 3), true)
	case gl.QUAD_STRIP:
		p.fetch(source, i, i+1, i+3, i+2)
		p.polygon(p.provoking(0, 2), false)
	}
}

func (p *Pipeline) fetch(source Source, indices ...int) {
	for _, i := range indices {
		p.corners = append(p.corners, Vertex{})
		source(i, &p.corners[len(p.corners)-1])
	}
}

func (p *Pipeline) provoking(first, last int) int {
	if p.ProvokingFirst {
		return first
	}
	return last
}

func (p *Pipeline) shade(provoking int) {
	for i := 0; p.Flat && i < len(p.corners); i++ {
		p.corners[i].Colors, p.corners[i].SecondaryColors = p.corners[provoking].Colors, p.corners[provoking].SecondaryColors
	}
}

func (p *Pipeline) toWindow() {
	for i := range p.corners {
		p.corners[i].Position = p.Window(p.corners[i].Position)
	}
}

func (p *Pipeline) line() {
	if p.shade(p.provoking(0, 1)); p.clipLine(&p.corners[0], &p.corners[1]) {
		p.toWindow()
		p.sendLine(0, 1)
	}
}

func (p *Pipeline) sendLine(from, to int) {
	p.Sink.Line(&p.corners[from], &p.corners[to], p.reset)
	p.reset = false
}

func (p *Pipeline) polygon(provoking int, hasEdgeFlags bool) {
	p.shade(provoking)
	for i := 0; !hasEdgeFlags && i < len(p.corners); i++ {
		p.corners[i].Hidden = false
	}
	if !p.clipPolygon() {
		return
	}
	face := p.face()
	if p.Culled[face] {
		return
	}
	for i := 0; p.TwoSided && i < len(p.corners); i++ {
		v := &p.corners[i]
		v.Colors[fixedfunc.Front], v.SecondaryColors[fixedfunc.Front] = v.Colors[face], v.SecondaryColors[face]
	}
	if p.toWindow(); p.Modes[face] == gl.FILL {
		p.Sink.Polygon(p.corners)
		return
	}
	p.reset = true
	for i := range p.corners {
		switch {
		case p.corners[i].Hidden:
		case p.Modes[face] == gl.POINT:
			p.Sink.Point(&p.corners[i])
		default:
			p.sendLine(i, (i+1)%len(p.corners))
		}
	}
}

// face goes by the sign of the clipped polygon's area.
func (p *Pipeline) face() fixedfunc.Face {
	var area float64
	for i := range p.corners {
		a, b := &p.corners[i].Position, &p.corners[(i+1)%len(p.corners)].Position
		area += (float64(a[0])*float64(b[1]) - float64(b[0])*float64(a[1])) / (float64(a[3]) * float64(b[3]))
	}
	if p.ClockwiseIsFront {
		area = -area
	}
	if area > 0 {
		return fixedfunc.Front
	}
	return fixedfunc.Back
}
