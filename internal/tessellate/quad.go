package tessellate

// A quad is a grid inside its boundary. The sides run counterclockwise, from the one where v is 0.

// quadLevels has the outer level of each side.
var quadLevels = [4]int{1, 2, 3, 0}

func (m *Mesh) quad() {
	spacing := m.layout.Spacing
	var sides [4]division
	for side, level := range quadLevels {
		sides[side] = divide(spacing, m.levels[level])
		for i := range sides[side].segments {
			m.addPoint(onSide(side, sides[side].at(i), 0, one, one))
		}
	}
	boundary, uncut := len(m.Points), divide(spacing, m.levels[4]).segments == 1 && divide(spacing, m.levels[5]).segments == 1
	if boundary == 4 && uncut {
		m.addTriangle(0, 1, 2)
		m.addTriangle(0, 2, 3)
		return
	}

	axes := [2]division{divideInner(spacing, m.levels[4], uncut), divideInner(spacing, m.levels[5], uncut)}
	columns, rows := axes[0].segments, axes[1].segments
	vertexAt := func(column, row int) uint16 { return uint16(boundary + (row-1)*(columns-1) + column - 1) }
	for row := 1; row < rows; row++ {
		for column := 1; column < columns; column++ {
			here := m.addPoint(axes[0].at(column), axes[1].at(row))
			if row == 1 || column == 1 {
				continue
			}
			// Diagonals point to the middle, so that all four corners of a surface are cut alike.
			if below := vertexAt(column, row-1); (2*column-1 <= columns) == (2*row-1 <= rows) {
				m.addTriangle(below-1, below, here)
				m.addTriangle(below-1, here, here-1)
			} else {
				m.addTriangle(below-1, below, here-1)
				m.addTriangle(below, here, here-1)
			}
		}
	}
	first := 0
	for side, d := range sides {
		m.outer, m.inner = m.outer[:0], m.inner[:0]
		for i := 0; i <= d.segments; i++ {
			m.outer = append(m.outer, stop{uint16((first + i) % boundary), d.at(i)})
		}
		for i, along := 1, axes[side%2]; i < along.segments; i++ {
			m.inner = append(m.inner, stop{vertexAt(onSide(side, i, 1, columns, rows)), along.at(i)})
		}
		m.stitch()
		first += d.segments
	}
}

// onSide returns the place that lies some way along a side of a rectangle, and some way in from it.
func onSide[T int | int32](side int, along, in, width, height T) (x, y T) {
	switch side {
	case 0:
		return along, in
	case 1:
		return width - in, along
	case 2:
		return width - along, height - in
	}
	return in, height - along
}
