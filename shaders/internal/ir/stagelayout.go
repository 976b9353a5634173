package ir

// GeometryLayout holds a geometry shader's layout qualifiers, by name.
// What is not declared is "" or -1.
type GeometryLayout struct {
	Input, Output string
	MaxVertices   int
	// Invocations is 0 unless declared.
	Invocations int
	// Streams has a bit for each stream that the shader emits to or ends a primitive of.
	Streams uint32
}

// InputVertices gives the size of each input primitive.
var InputVertices = map[string]int{"points": 1, "lines": 2, "lines_adjacency": 4, "triangles": 3, "triangles_adjacency": 6}

// TessellationLayout holds the layout qualifiers of either tessellation stage. What is not declared is zero.
type TessellationLayout struct {
	// Vertices is the size of the control stage's output patch.
	Vertices int
	// Primitive is "triangles", "quads" or "isolines", Spacing is "equal_spacing", "fractional_even_spacing" or
	// "fractional_odd_spacing", and Order is "cw" or "ccw".
	Primitive, Spacing, Order string
	PointMode                 bool
}

// FragmentLayout holds a fragment shader's layout qualifiers.
type FragmentLayout struct {
	EarlyTests bool
	// BlendSupport has bit i for BlendEquations[i].
	BlendSupport uint16
}

// BlendEquations lists the advanced blend equations, as they follow "blend_support_" in a layout qualifier.
var BlendEquations = [...]string{
	"multiply", "screen", "overlay", "darken", "lighten", "colordodge", "colorburn", "hardlight", "softlight",
	"difference", "exclusion", "hsl_hue", "hsl_saturation", "hsl_color", "hsl_luminosity",
}

// FeedbackLayout holds what the xfb qualifiers say about whole buffers.
type FeedbackLayout struct {
	// Declared says that the shader has an xfb qualifier, and so describes transform feedback itself.
	Declared bool
	// Strides holds each xfb_stride in bytes, by buffer.
	Strides map[int]int
}
