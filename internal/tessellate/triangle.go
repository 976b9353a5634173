package tessellate

// A triangle is cut into rings, each inside the last. Side 0 of a ring runs from the corner where w is 1 to that
// of u, side 1 on to that of v, and side 2 back.

// triangleLevels has the outer level of each side.
var triangleLevels = [3]int{1, 2, 0}

// ring is vertices that follow one another in a mesh, counterclockwise.
type ring struct {
	first, count int
	sides        [3]division
	// skipped is how many segments at each end of a side belong to the rings outside.
	skipped int
}

func (m *Mesh) triangle() {
	var sides [3]division
	for side, level := range triangleLevels {
		sides[side] = divide(m.layout.Spacing, m.levels[level])
	}
	last := m.addRing(sides, 0)
	if last.count > 3 || divide(m.layout.Spacing, m.levels[4]).segments > 1 {
		inner := divideInner(m.layout.Spacing, m.levels[4], true)
		for skipped := 1; 2*skipped <= inner.segments; skipped++ {
			next := m.addRing([3]division{inner, inner, inner}, skipped)
			for side := range 3 {
				m.outer, m.inner = last.appendSide(m.outer[:0], side), next.appendSide(m.inner[:0], side)
				m.stitch()
			}
			last = next
		}
	}
	if first := uint16(last.first); last.count == 3 {
		m.addTriangle(first, first+1, first+2)
	}
}

// addRing puts each vertex where the perpendicular from its place on the domain's edge meets the ring.
func (m *Mesh) addRing(sides [3]division, skipped int) ring {
	r := ring{first: len(m.Points), sides: sides, skipped: skipped}
	if 2*skipped == sides[0].segments {
		m.addPoint(one/3, one/3)
	}
	for side, d := range sides {
		inset := (d.at(skipped) + 2) / 3
		for i := skipped; i < d.segments-skipped; i++ {
			from, to, opposite := one-d.at(i)-inset, d.at(i)-inset, 2*inset
			if i == skipped {
				from, to = one-2*opposite, opposite
			}
			weights := [3]int32{to, opposite, from}
			m.addPoint(weights[(3-side)%3], weights[(4-side)%3])
		}
	}
	r.count = len(m.Points) - r.first
	return r
}

func (r *ring) appendSide(stops []stop, side int) []stop {
	vertex := 0
	for _, d := range r.sides[:side] {
		vertex += d.segments - 2*r.skipped
	}
	d := r.sides[side]
	for i := r.skipped; i <= d.segments-r.skipped; i, vertex = i+1, vertex+1 {
		stops = append(stops, stop{uint16(r.first + vertex%r.count), d.at(i)})
	}
	return stops
}
