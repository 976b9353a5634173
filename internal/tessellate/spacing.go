package tessellate

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
)

// division is an edge cut into segments. All are 1/level long, but for the two that are nearest to the middle
// without holding it, which share what is left.
type division struct {
	segments int
	level    float64
}

func divide(spacing gl.Enum, given float32) division {
	level := 1.0
	if given > 1 {
		level = min(float64(given), MaxLevel)
	}
	switch spacing {
	case gl.FRACTIONAL_EVEN:
		level = max(level, 2)
		return division{2 * int(math.Ceil(level/2)), level}
	case gl.FRACTIONAL_ODD:
		level = min(level, MaxLevel-1)
		return division{2*int(math.Ceil((level-1)/2)) + 1, level}
	}
	return division{int(math.Ceil(level)), math.Ceil(level)}
}

// divideInner takes a level of 1 as a little more, since the domain's edges have to be joined to something. If the
// inside is not cut along any axis, that is too little to show: by the invariance rules it then has no triangle
// clear of the edges, as when every level is 1.
func divideInner(spacing gl.Enum, given float32, uncut bool) division {
	if d := divide(spacing, given); d.segments > 1 {
		return d
	}
	if uncut && spacing == gl.FRACTIONAL_ODD {
		return division{3, 1}
	}
	return divide(spacing, 1+1.0/1024)
}

// at returns where segment i starts. The second half mirrors the first, so that neighbors which run along their
// common edge in opposite directions meet.
func (d division) at(i int) int32 {
	switch {
	case 2*i > d.segments:
		return one - d.at(d.segments-i)
	case i == 0, d.level == 1:
		return 0
	case 2*i == d.segments:
		return one / 2
	case 2*i+1 == d.segments:
		// Rounding may not close the short segment, or a vertex would come twice.
		return max(int32(math.Round(one*(1-1/d.level)/2)), d.at(i-1)+1)
	}
	return min(int32(math.Round(one*float64(i)/d.level)), one/2-1)
}
