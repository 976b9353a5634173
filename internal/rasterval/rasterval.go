// Package rasterval lays out the GL state that the emulated stages of rasterization read in shaders, for the
// compiler and for those who fill it in. It follows a stage's default block, in the variants that need it.
package rasterval

import "github.com/glvk/glvk/internal/vkdesc"

// Alignment is that of the place where the values start.
const Alignment = 16

// Values is what shaders.Raster describes. A stage's block ends with the last field that the stage reads.
type Values struct {
	Alpha         Alpha
	FadeThreshold float32
	_             float32
	Faces         Faces
	_             float32
	Offset        Offset
	// Stipple holds rows from the bottom, each with its leftmost pixel in the lowest bit.
	Stipple [32]uint32

	// Only variants with Fallbacks read the rest.
	BlendColor  [4]float32
	Bias        Bias
	Style       Style
	Viewports   [vkdesc.MaxViewports]Viewport
	DepthRanges [vkdesc.MaxViewports]DepthRange
}

// Bias is a polygon offset in window coordinates, and its bounds.
type Bias struct{ Factor, Constant, Least, Most float32 }

// DepthRange is the window depths of the two planes, and the same in order.
type DepthRange struct{ Near, Far, Least, Most float32 }

// Alpha is what the alpha test compares with.
type Alpha struct {
	// Reference counts steps, if there are any.
	Reference float32
	// Steps, unless it is 0, makes the test clamp alpha and round it to so many steps above 0.
	Steps float32
}

// Faces says which polygons an outline is drawn for.
type Faces struct {
	// FrontSign is the sign of a front face's area in clip space.
	FrontSign float32
	// KeepFront and KeepBack are 1, or 0 to cull.
	KeepFront, KeepBack float32
}

// Offset is an outline's polygon offset, in normalized device coordinates with z from 0 to 1.
type Offset struct {
	PixelWidth, PixelHeight float32
	Factor, Constant        float32
}
