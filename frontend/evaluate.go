package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/evaluator"
)

// maxMeshPoints bounds the grid points of one mesh.
const maxMeshPoints = 1 << 22

// mapFor returns the enabled map that gives an attribute, or nil.
func (s *mapSet) mapFor(slot attrib.Slot) *evaluator.Map {
	for kind, given := range slices.Backward(mapSlots[:]) {
		if given == slot && s.enabled[kind] {
			return &s.maps[kind]
		}
	}
	return nil
}

// evaluate gives the open primitive a vertex from the enabled maps, and leaves the current values as they were.
func (c *context) evaluate(s *mapSet, u, v float32) {
	positions := s.mapFor(attrib.Position)
	if positions == nil || !c.insideBeginEnd() {
		return
	}
	var position, normal [4]float32
	automatic := c.evaluators.autoNormal && s == &c.evaluators.surfaces
	if automatic {
		position, normal = positions.Surface(u, v)
	} else {
		position = positions.At(u, v)
	}
	slots := [...]attrib.Slot{attrib.Color, attrib.Normal, attrib.TexCoord0}
	var before [len(slots)]attrib.Value
	var changed [len(slots)]bool
	for i, slot := range slots {
		value := normal
		if slot != attrib.Normal || !automatic {
			m := s.mapFor(slot)
			if m == nil {
				continue
			}
			value = m.At(u, v)
		}
		before[i], changed[i] = c.latestValue(slot), true
		c.setFloats(slot, value[0], value[1], value[2], value[3])
	}
	c.Vertex4f(position[0], position[1], position[2], position[3])
	for i, slot := range slots {
		if changed[i] {
			value := before[i].Floats()
			c.setFloats(slot, value[0], value[1], value[2], value[3])
		}
	}
}

// latestValue returns the value that the next vertex would get.
func (c *context) latestValue(slot attrib.Slot) attrib.Value {
	b := &c.legacy.immediate.builder
	for _, column := range b.Format.Columns() {
		if column.Slot == slot {
			return b.Latest(column)
		}
	}
	return c.currentValue(slot)
}

// EvalCoord1f gives a vertex from the enabled curves. It changes no current value.
func (c *context) EvalCoord1f(u float32) { c.evaluate(&c.evaluators.curves, u, 0) }

// EvalCoord2f is EvalCoord1f for the surfaces.
func (c *context) EvalCoord2f(u, v float32) { c.evaluate(&c.evaluators.surfaces, u, v) }

// EvalCoord1d is EvalCoord1f with a double.
func (c *context) EvalCoord1d(u float64) { c.EvalCoord1f(float32(u)) }

// EvalCoord2d is EvalCoord2f with doubles.
func (c *context) EvalCoord2d(u, v float64) { c.EvalCoord2f(float32(u), float32(v)) }

// EvalCoord1fv is EvalCoord1f with u[0].
func (c *context) EvalCoord1fv(u []float32) {
	if c.checkComponents(len(u), 1) {
		c.EvalCoord1f(u[0])
	}
}

// EvalCoord1dv is EvalCoord1d with u[0].
func (c *context) EvalCoord1dv(u []float64) {
	if c.checkComponents(len(u), 1) {
		c.EvalCoord1d(u[0])
	}
}

// EvalCoord2fv is EvalCoord2f with u[0] and u[1].
func (c *context) EvalCoord2fv(u []float32) {
	if c.checkComponents(len(u), 2) {
		c.EvalCoord2f(u[0], u[1])
	}
}

// EvalCoord2dv is EvalCoord2d with u[0] and u[1].
func (c *context) EvalCoord2dv(u []float64) {
	if c.checkComponents(len(u), 2) {
		c.EvalCoord2d(u[0], u[1])
	}
}

func (c *context) checkSegments(segments int32) bool {
	if segments <= 0 {
		c.fail(gl.INVALID_VALUE, "a grid cannot have %d segments", segments)
	}
	return segments > 0
}

// MapGrid1f sets the grid of EvalPoint1 and EvalMesh1: un even steps from u1 to u2.
func (c *context) MapGrid1f(un int32, u1, u2 float32) {
	if c.checkSegments(un) {
		c.evaluators.curves.u = evaluator.Grid{Segments: un, From: u1, To: u2}
	}
}

// MapGrid2f is MapGrid1f for EvalPoint2 and EvalMesh2.
func (c *context) MapGrid2f(un int32, u1, u2 float32, vn int32, v1, v2 float32) {
	if s := &c.evaluators.surfaces; c.checkSegments(min(un, vn)) {
		s.u, s.v = evaluator.Grid{Segments: un, From: u1, To: u2}, evaluator.Grid{Segments: vn, From: v1, To: v2}
	}
}

// MapGrid1d is MapGrid1f with doubles.
func (c *context) MapGrid1d(un int32, u1, u2 float64) { c.MapGrid1f(un, float32(u1), float32(u2)) }

// MapGrid2d is MapGrid2f with doubles.
func (c *context) MapGrid2d(un int32, u1, u2 float64, vn int32, v1, v2 float64) {
	c.MapGrid2f(un, float32(u1), float32(u2), vn, float32(v1), float32(v2))
}

func (c *context) evaluateGrid(s *mapSet, i, j int) { c.evaluate(s, s.u.At(i), s.v.At(j)) }

// EvalPoint1 is EvalCoord1f at a point of the grid.
func (c *context) EvalPoint1(i int32) { c.evaluateGrid(&c.evaluators.curves, int(i), 0) }

// EvalPoint2 is EvalCoord2f at a point of the grid.
func (c *context) EvalPoint2(i, j int32) { c.evaluateGrid(&c.evaluators.surfaces, int(i), int(j)) }

// EvalMesh1 draws the grid's points from i1 to i2, as GL_POINT or joined by GL_LINE.
func (c *context) EvalMesh1(mode Enum, i1, i2 int32) {
	switch m := (mesh{&c.evaluators.curves, int(i1), int(i2), 0, 0}); {
	case mode != gl.POINT && mode != gl.LINE:
		c.fail(gl.INVALID_ENUM, "%v is not GL_POINT or GL_LINE", mode)
	case c.checkMesh(m):
		c.drawMeshRows(m, choose(mode == gl.POINT, gl.POINTS, gl.LINE_STRIP))
	}
}

// EvalMesh2 is EvalMesh1 for a part of a surface, which GL_FILL covers with quads.
func (c *context) EvalMesh2(mode Enum, i1, i2, j1, j2 int32) {
	switch m := (mesh{&c.evaluators.surfaces, int(i1), int(i2), int(j1), int(j2)}); {
	case mode != gl.POINT && mode != gl.LINE && mode != gl.FILL:
		c.fail(gl.INVALID_ENUM, "%v is not GL_POINT, GL_LINE or GL_FILL", mode)
	case !c.checkMesh(m):
	case mode == gl.POINT:
		c.drawMeshRows(m, gl.POINTS)
	case mode == gl.FILL:
		m.j2--
		c.drawMeshRows(m, gl.QUAD_STRIP)
	default:
		c.drawMeshRows(m, gl.LINE_STRIP)
		for i := m.i1; i <= m.i2 && c.begins(gl.LINE_STRIP); i++ {
			for j := m.j1; j <= m.j2; j++ {
				c.evaluateGrid(m.mapSet, i, j)
			}
			c.End()
		}
	}
}

// mesh is a part of a grid, with both ends.
type mesh struct {
	*mapSet
	i1, i2, j1, j2 int
}

// checkMesh reports whether a mesh has vertices, and fails if it has too many.
func (c *context) checkMesh(m mesh) bool {
	columns, rows := m.i2-m.i1+1, m.j2-m.j1+1
	if columns <= 0 || rows <= 0 || m.mapFor(attrib.Position) == nil {
		return false
	}
	if columns > maxMeshPoints/rows {
		c.fail(gl.OUT_OF_MEMORY, "a mesh of %d × %d points is past the limit, %d", columns, rows, maxMeshPoints)
		return false
	}
	return true
}

func (c *context) begins(mode Enum) bool {
	c.Begin(mode)
	return c.insideBeginEnd()
}

// drawMeshRows draws a primitive for each row. A quad strip reaches up to the next.
func (c *context) drawMeshRows(m mesh, mode Enum) {
	for j := m.j1; j <= m.j2 && c.begins(mode); j++ {
		for i := m.i1; i <= m.i2; i++ {
			if c.evaluateGrid(m.mapSet, i, j); mode == gl.QUAD_STRIP {
				c.evaluateGrid(m.mapSet, i, j+1)
			}
		}
		c.End()
	}
}
