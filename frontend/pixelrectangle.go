package frontend

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/fixedstate"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/translate"
)

// Bitmaps and pixel rectangles are ordinary draws, with a vertex stage of their own and with the state of polygons
// set aside. So their fragments meet every stage that a polygon's would.

// pixelUnit is a texture unit past the program's, which holds the image of a pixel rectangle.
const pixelUnit = maxTextureUnits

type rectangleState struct {
	zoom [2]float32

	// drawing says that the draw in progress is of rectangles, and image what they read.
	drawing bool
	image   fixedfunc.PixelImage
	// apart says that the stage in use draws each pixel of the image apart.
	apart  bool
	stages stageCache[fixedfunc.RectangleKey]
	// area and mapping are the values of fixedfunc.RectangleArea and RectangleMap.
	area, mapping fixedfunc.Vec

	// corners holds four for each rectangle that is not drawn yet, in pixels.
	corners [][2]float32
	array   feed.Array
	patches []pixel.Patch
}

func (r *rectangleState) add(left, bottom, right, top float32) {
	r.corners = append(r.corners, [2]float32{left, bottom}, [2]float32{right, bottom}, [2]float32{right, top}, [2]float32{left, top})
}

// takeRectangleStage changes a mix of stages into that of the rectangles being drawn.
func (c *context) takeRectangleStage(mix *mixKey) {
	r := &c.images.rectangles
	var key fixedfunc.RectangleKey
	if mix.fragmentOnly = mix.fragment == nil; mix.fragmentOnly {
		key.Outputs = mix.program.varyingsRead()
	} else {
		key.Outputs, mix.program = mix.fragment.inputs, nil
	}
	if mix.fragmentOnly || mix.fragment != c.legacy.stages.fragment.last {
		if r.image == fixedfunc.DepthImage || key.Outputs&fixedfunc.ColorVarying != 0 {
			key.Image = r.image
		}
	}
	r.apart = key.Image != fixedfunc.NoImage
	if mix.vertex = r.stages.find(&key); mix.vertex.shader == nil {
		*mix.vertex = c.generateStage(shaders.Vertex, r.stages.key.Source())
	}
}

// drawRectangles draws the rectangles that have been added, and forgets them.
func (c *context) drawRectangles(image fixedfunc.PixelImage) {
	const setAside = dirtyStages | dirtyVariant | dirtyViewport | dirtyRaster | dirtyPrimitive | dirtyUniforms | dirtyVerdict
	r, f, l := &c.images.rectangles, &c.fixed, &c.legacy
	fixed, clampVertex, whole := *f, l.clampVertex, c.judge(c.images.draw).area
	f.viewport, f.depthRange, f.depthZeroToOne = viewportBox{0, 0, float32(whole.Width), float32(whole.Height)}, [2]float64{0, 1}, true
	f.raster, f.polygonModes, f.clipDistances = fixedstate.DefaultRaster(), [2]Enum{gl.FILL, gl.FILL}, [maxClipDistances]bool{}
	f.raster.DepthClamp, f.stages.polygonStipple, l.clampVertex = fixed.raster.DepthClamp, false, l.clampFragment
	r.drawing, r.image = true, image
	c.dirty |= setAside
	c.withoutCounting(c.issueRectangles)
	*f, l.clampVertex = fixed, clampVertex
	r.drawing, r.image, r.corners = false, fixedfunc.NoImage, r.corners[:0]
	c.dirty |= setAside
}

func (c *context) issueRectangles() {
	r := &c.images.rectangles
	if r.array.Slots == nil {
		r.array = feed.NewArray(attrib.Count)
		r.array.Own = true
		r.array.Slots[0].Binding = translate.VertexBinding{Source: translate.ClientSource, Stride: 8}
		r.array.Slots[attrib.Position].Attrib = translate.VertexAttrib{Enabled: true, Format: translate.VertexFormat{Type: gl.FLOAT, Size: 2}}
	}
	r.array.Slots[0].Client = store.Pointer(Slice(r.corners))
	c.dirty |= dirtyVertexData
	c.feed.StartCall()
	c.feedFrom(&r.array, 0)
	switch {
	case !c.mayDrawOwn(gl.TRIANGLES):
	case r.apart:
		c.emulated("with a fragment shader or program, each pixel of a pixel rectangle is drawn as a polygon of its own",
			"upload the pixels to a texture, and draw one quad")
		c.drawArrays(gl.TRIANGLES, 0, 6*int(r.area[2])*int(r.area[3]), 1, 0)
	default:
		c.drawArrays(gl.QUADS, 0, len(r.corners), 1, 0)
	}
}

// mayMakeFragments is the last step before a command draws at the raster position.
func (c *context) mayMakeFragments(token Enum) bool {
	return c.rasterCommand(token) && !c.fixed.rasterizerDiscard && c.drawsAllowed()
}

// PixelZoom sets how many pixels of the framebuffer one that is drawn or copied covers. A negative factor mirrors.
func (c *context) PixelZoom(xfactor, yfactor float32) {
	c.images.rectangles.zoom = [2]float32{xfactor, yfactor}
}

func init() {
	zoom := &model.images.rectangles.zoom
	addState([]stateRow{
		{gl.ZOOM_X, legacyGL, scalar(&zoom[0]), 0, gl.PIXEL_MODE_BIT},
		{gl.ZOOM_Y, legacyGL, scalar(&zoom[1]), 0, gl.PIXEL_MODE_BIT},
	})
	vector := func(name string, value func(c *context) fixedfunc.Vec) {
		stateSources[name] = stateSource{dirtyUniforms, func(c *context, words []uint32) []uint32 {
			bits := floatBits(value(c))
			return append(words, bits[:]...)
		}}
	}
	vector(fixedfunc.RectangleView, func(c *context) fixedfunc.Vec {
		view := &c.fixed.viewport
		return fixedfunc.Vec{2 / view.width, 2 / view.height, clampUnit(c.raster.Position[2]), c.raster.Distance}
	})
	vector(fixedfunc.RectangleColor, func(c *context) fixedfunc.Vec { return c.raster.Color })
	vector(fixedfunc.RectangleSecondary, func(c *context) fixedfunc.Vec { return c.raster.SecondaryColor })
	vector(fixedfunc.RectangleArea, func(c *context) fixedfunc.Vec { return c.images.rectangles.area })
	vector(fixedfunc.RectangleMap, func(c *context) fixedfunc.Vec { return c.images.rectangles.mapping })
	for unit := range fixedfunc.Units {
		vector(fmt.Sprintf(fixedfunc.RectangleTexCoord, unit), func(c *context) fixedfunc.Vec { return c.raster.TexCoords[unit] })
	}
}
