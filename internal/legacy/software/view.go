package software

import "github.com/glvk/glvk/internal/legacy/fixedfunc"

// View is the clip volume, and the way from there to the window.
type View struct {
	X, Y, Width, Height float32
	Near, Far           float32
	// Planes says which of the user's clip planes are on.
	Planes                              [fixedfunc.ClipPlanes]bool
	DepthClamp, DepthZeroToOne, TopDown bool
}

// boundCount is the six sides of the view volume, and then the user's planes.
const boundCount = 6 + fixedfunc.ClipPlanes

// distance is negative if a vertex is outside a bound.
func (w *View) distance(v *Vertex, bound int) float32 {
	const near, far = 4, 5
	switch p := &v.Position; {
	case bound > far && w.Planes[bound-6]:
		return v.ClipDistances[bound-6]
	case bound > far, bound >= near && w.DepthClamp:
		return 0
	case bound == near && w.DepthZeroToOne:
		return p[2]
	case bound%2 == 0:
		return p[3] + p[bound/2]
	default:
		return p[3] - p[bound/2]
	}
}

// outside has a bit for each bound that a vertex is not inside, as with a NaN.
func (w *View) outside(v *Vertex) (bounds uint) {
	for bound := range boundCount {
		if !(w.distance(v, bound) >= 0) {
			bounds |= 1 << bound
		}
	}
	return bounds
}

// Contains reports whether a vertex is in the clip volume.
func (w *View) Contains(v *Vertex) bool { return w.outside(v) == 0 }

// Window takes clip coordinates to window coordinates, and keeps w.
func (w *View) Window(clip Vec) Vec {
	device := xyz(clip)
	if clip[3] != 0 {
		device = vec3{clip[0] / clip[3], clip[1] / clip[3], clip[2] / clip[3]}
	}
	if w.TopDown {
		device[1] = -device[1]
	}
	if !w.DepthZeroToOne {
		device[2] = (device[2] + 1) / 2
	}
	return Vec{w.X + (device[0]+1)*w.Width/2, w.Y + (device[1]+1)*w.Height/2, w.Depth(device[2]), clip[3]}
}

// Depth clamps a depth to [0, 1], and maps that to the depth range.
func (w *View) Depth(z float32) float32 { return w.Near + max(0, min(z, 1))*(w.Far-w.Near) }
