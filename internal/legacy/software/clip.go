package software

// clipLine moves the ends of a line into the clip volume, and reports whether any of it is left.
func (w *View) clipLine(a, b *Vertex) bool {
	for bound := range boundCount {
		switch da, db := w.distance(a, bound), w.distance(b, bound); {
		case da >= 0 && db >= 0:
		case da >= 0 && db < 0:
			*b = crossing(a, b, da, db)
		case db >= 0 && da < 0:
			*a = crossing(b, a, db, da)
		default:
			return false
		}
	}
	return true
}

// clipPolygon cuts the corners down to the clip volume, and reports whether a polygon is left.
func (p *Pipeline) clipPolygon() bool {
	var some, all uint = 0, 1<<boundCount - 1
	for i := range p.corners {
		outside := p.outside(&p.corners[i])
		some, all = some|outside, all&outside
	}
	if all != 0 {
		return false
	}
	for bound := 0; some>>bound != 0; bound++ {
		if some>>bound&1 != 0 {
			p.corners, p.spare = p.cut(p.spare[:0], p.corners, bound), p.corners
		}
	}
	return len(p.corners) >= 3
}

// cut appends the part of a polygon that is inside one bound. The edges that it makes are on the boundary.
func (w *View) cut(kept, corners []Vertex, bound int) []Vertex {
	for i := range corners {
		a, b := &corners[i], &corners[(i+1)%len(corners)]
		da, db := w.distance(a, bound), w.distance(b, bound)
		if da >= 0 {
			kept = append(kept, *a)
		}
		switch {
		case da >= 0 && db < 0:
			if da > 0 {
				kept = append(kept, crossing(a, b, da, db))
			}
			kept[len(kept)-1].Hidden = false
		case da < 0 && db > 0:
			kept = append(kept, crossing(b, a, db, da))
			kept[len(kept)-1].Hidden = a.Hidden
		}
	}
	return kept
}

// crossing is where an edge meets a bound. It starts from the inside, so that neighbors agree on a shared edge.
func crossing(inside, outside *Vertex, in, out float32) Vertex {
	v, t := *inside, float64(in)/(float64(in)-float64(out))
	move := func(from, to []float32) {
		for i := range from {
			from[i] = float32(float64(from[i]) + t*(float64(to[i])-float64(from[i])))
		}
	}
	move(v.Position[:], outside.Position[:])
	move(v.ClipDistances[:], outside.ClipDistances[:])
	for face := range v.Colors {
		move(v.Colors[face][:], outside.Colors[face][:])
		move(v.SecondaryColors[face][:], outside.SecondaryColors[face][:])
	}
	for unit := range v.TexCoords {
		move(v.TexCoords[unit][:], outside.TexCoords[unit][:])
	}
	v.Fog += float32(t) * (outside.Fog - v.Fog)
	return v
}
