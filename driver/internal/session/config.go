package session

import (
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
)

// Format is the buffers of a drawable.
type Format struct {
	Red, Green, Blue, Alpha int
	Depth, Stencil, Samples int
	SRGB, SingleBuffered    bool
}

// Formats lists the double-buffered, linear formats of the open device. The most useful comes first.
func Formats() []Format {
	var formats []Format
	for _, samples := range append([]int{0}, device.SurfaceSamples()...) {
		for _, color := range [][4]int{{8, 8, 8, 8}, {8, 8, 8, 0}, {5, 6, 5, 0}} {
			for _, depth := range [][2]int{{24, 8}, {24, 0}, {16, 0}, {0, 0}} {
				formats = append(formats, Format{
					Red: color[0], Green: color[1], Blue: color[2], Alpha: color[3],
					Depth: depth[0], Stencil: depth[1], Samples: samples,
				})
			}
		}
	}
	return formats
}

// ColorBits returns the size of a pixel's color.
func (f Format) ColorBits() int { return f.Red + f.Green + f.Blue + f.Alpha }

// CanBeSRGB reports whether the format has an sRGB twin.
func (f Format) CanBeSRGB() bool { return f.Red == 8 }

// Compatible reports whether a context made for one format may draw to a drawable of the other.
func (f Format) Compatible(other Format) bool {
	other.SRGB, other.SingleBuffered = f.SRGB, f.SingleBuffered
	return f == other
}

func (f Format) surfaceConfig(width, height int) frontend.SurfaceConfig {
	color := gl.Enum(gl.RGBA8)
	switch {
	case f.Red == 5:
		color = gl.RGB565
	case f.Alpha == 0:
		color = gl.RGB8
	}
	return frontend.SurfaceConfig{
		Width: width, Height: height, Color: color, DepthBits: f.Depth, StencilBits: f.Stencil,
		Samples: f.Samples, SRGB: f.SRGB, SingleBuffered: f.SingleBuffered,
	}
}

// Rule is how a wanted attribute is held against a config's, when a program chooses among configs.
type Rule uint8

// The rules of the EGL and GLX specifications.
const (
	Ignored Rule = iota
	AtLeast
	Exact
	Mask
)

// DontCare is the wanted value that any config satisfies.
const DontCare = -1

// Criterion is an attribute's rule, and the value that is wanted unless the program names another.
type Criterion struct {
	Rule    Rule
	Default int
}

// Attributes is a config as a program sees it.
type Attributes map[int]int

// Satisfy reports whether the attributes meet the criteria with the given values.
func (a Attributes) Satisfy(criteria map[int]Criterion, wanted Attributes) bool {
	for name, criterion := range criteria {
		want, given := wanted[name]
		if !given {
			want = criterion.Default
		}
		switch have := a[name]; {
		case want == DontCare:
		case criterion.Rule == AtLeast && have < want,
			criterion.Rule == Exact && have != want,
			criterion.Rule == Mask && have&want != want:
			return false
		}
	}
	return true
}

// WantedBits sums those of the named sizes of which the program wants more than none. Both EGL and GLX
// put configs with more such bits first.
func (a Attributes) WantedBits(wanted Attributes, sizes ...int) int {
	bits := 0
	for _, size := range sizes {
		if wanted[size] > 0 {
			bits += a[size]
		}
	}
	return bits
}
