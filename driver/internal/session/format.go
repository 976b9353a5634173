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
	// Opaque keeps a window's alpha from showing.
	Opaque bool
	// Accum is the bits in each channel of the accumulation buffer.
	Accum int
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
	other.SRGB, other.SingleBuffered, other.Opaque = f.SRGB, f.SingleBuffered, f.Opaque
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
		Samples: f.Samples, SRGB: f.SRGB, SingleBuffered: f.SingleBuffered, AccumBits: f.Accum,
	}
}
