package fixedfunc

import "fmt"

// PixelImage is what the image of a pixel rectangle holds.
type PixelImage uint8

// The images. A bitmap has none: it is drawn as the rectangles that its set bits make.
const (
	NoImage PixelImage = iota
	ColorImage
	DepthImage
)

// PixelUnit stands for the texture unit of that image, in a Source's samplers.
const PixelUnit = -1

// The states that a pixel rectangle's shaders read, each a vec4. Lookup does not know them.
const (
	// RectangleView is the size of a pixel in clip space, then the raster position's depth and its distance for fog.
	RectangleView      = "gl_RectangleView"
	RectangleColor     = "gl_RectangleColor"
	RectangleSecondary = "gl_RectangleSecondary"
	// RectangleTexCoord takes the unit.
	RectangleTexCoord = "gl_RectangleTexCoord[%d]"
	// RectangleArea is the lower left corner of the fragments, then the image's width and height.
	RectangleArea = "gl_RectangleArea"
	// RectangleMap is the scale and the offset that take a distance from that corner to a place in the image.
	RectangleMap = "gl_RectangleMap"
)

// RectangleKey selects the vertex stage of bitmaps and pixel rectangles, which gives all fragments the raster
// position's values.
type RectangleKey struct {
	Outputs Varyings
	// Image, if set, makes the stage draw each pixel of the image apart, from six vertices without attributes.
	// That serves a fragment stage that cannot read the image itself. Otherwise positions are in pixels.
	Image PixelImage
}

// Source writes the shader.
func (k *RectangleKey) Source() Source {
	var w writer
	view := w.state("vec4", RectangleView)
	place, depth, color := "gl_Vertex.xy", view+".z", w.state("vec4", RectangleColor)
	if k.Image != NoImage {
		area, mapping := w.state("vec4", RectangleArea), w.state("vec4", RectangleMap)
		w.line("int number = gl_VertexID / 6, corner = gl_VertexID %% 6, width = int(%s.z);", area)
		w.line("ivec2 at = ivec2(number %% width, number / width);")
		w.line("vec4 pixel = texelFetch(%s, at, 0);", w.pixelSampler())
		// Whatever the signs of the zoom, the triangles face the front.
		w.line("ivec2 far = ivec2(0x16 >> corner, 0x34 >> corner) & 1 ^ ivec2(lessThan(%s.xy, vec2(0)));", mapping)
		place = fmt.Sprintf("(%s.xy + ceil((vec2(at + far) - %[2]s.zw) / %[2]s.xy - 0.5))", area, mapping)
		if k.Image == ColorImage {
			color = "pixel"
		} else {
			depth = "clamp(pixel.r, 0.0, 1.0)"
		}
	}
	w.line("gl_Position = vec4(%s * %s.xy - 1.0, %s, 1.0);", place, view, depth)
	if k.Outputs&ColorVarying != 0 {
		w.line("gl_FrontColor = %s;", color)
	}
	if k.Outputs&SecondaryVarying != 0 {
		w.line("gl_FrontSecondaryColor = %s;", w.state("vec4", RectangleSecondary))
	}
	if k.Outputs&FogVarying != 0 {
		w.line("gl_FogFragCoord = %s.w;", view)
	}
	for unit := range Units {
		if k.Outputs&(TexCoordVarying<<unit) != 0 {
			w.line("gl_TexCoord[%d] = %s;", unit, w.state("vec4", RectangleTexCoord, unit))
		}
	}
	return w.finish()
}

func (w *writer) pixelSampler() string {
	const name = "glvk_Pixels"
	fmt.Fprintf(&w.declarations, "uniform sampler2D %s;\n", name)
	w.Samplers = append(w.Samplers, Sampler{name, PixelUnit})
	return name
}

// pixelUnderFragment reads the pixel of the image that holds the fragment's center.
func (w *writer) pixelUnderFragment() string {
	area, mapping := w.state("vec4", RectangleArea), w.state("vec4", RectangleMap)
	w.line("vec2 place = (floor(gl_FragCoord.xy) + 0.5 - %s.xy) * %[2]s.xy + %[2]s.zw;", area, mapping)
	return fmt.Sprintf("texelFetch(%s, ivec2(clamp(place, vec2(0), %s.zw - 1.0)), 0)", w.pixelSampler(), area)
}
