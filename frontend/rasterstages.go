package frontend

import (
	"cmp"
	"github.com/glvk/glvk/internal/vkdesc"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/shaders"
)

// rasterStages is the state of the fixed stages that Vulkan lacks, and that each shader gets a variant for.
type rasterStages struct {
	alphaTest      bool
	alphaFunc      Enum
	alphaReference float32

	pointSprite, pointSmooth bool
	polygonStipple           bool

	// relayOutlines says that no geometry stage can draw the present outline, and joinsLines that the lines of
	// the present draw are not each by itself.
	relayOutlines, joinsLines bool

	// fallbackBits is what calls for syncFallbacks. What that finds outlives any state that is set aside and put back.
	fallbackBits dirtyBits
	fallbacks    *rasterFallbacks

	// values holds the polygon stipple, and the rest as it was for the last draw that read any.
	values rasterval.Values
}

func defaultRasterStages(caps *vkdesc.Capabilities) rasterStages {
	s := rasterStages{alphaFunc: gl.ALWAYS, fallbackBits: fallbackBits(caps), fallbacks: new(rasterFallbacks)}
	for i := range s.values.Stipple {
		s.values.Stipple[i] = math.MaxUint32
	}
	return s
}

// rasterValueBits is all that outdates the values.
const rasterValueBits = dirtyProgram | dirtyVariant | dirtyRaster | dirtyViewport | dirtyLegacyValues | dirtyBlend

func init() {
	s := &model.fixed.stages
	reference := func(c *context, _ *float32, out *queryResult) { out.setNormalized(c.alphaReference()) }
	addState([]stateRow{
		{gl.ALPHA_TEST, fixedFunction, toggle(&s.alphaTest), dirtyVariant, gl.COLOR_BUFFER_BIT},
		{gl.ALPHA_TEST_FUNC, fixedFunction, scalar(&s.alphaFunc), dirtyVariant, gl.COLOR_BUFFER_BIT},
		{gl.ALPHA_TEST_REF, fixedFunction, stored(&s.alphaReference, reference), dirtyVariant, gl.COLOR_BUFFER_BIT},
		{gl.POINT_SPRITE, fixedFunction, toggle(&s.pointSprite), dirtyVariant, gl.POINT_BIT},
		{gl.POINT_SMOOTH, fixedFunction, toggle(&s.pointSmooth), dirtyVariant, gl.POINT_BIT},
	})
}

// AlphaFunc sets the comparison by which GL_ALPHA_TEST keeps a fragment.
func (c *context) AlphaFunc(function Enum, ref float32) {
	if function < gl.NEVER || function > gl.ALWAYS {
		c.fail(gl.INVALID_ENUM, "%v is not a comparison", function)
		return
	}
	update(c, &c.fixed.stages.alphaFunc, function, dirtyVariant)
	update(c, &c.fixed.stages.alphaReference, ref, dirtyVariant)
}

// alphaReference is clamped whenever the alpha that it is compared with is.
func (c *context) alphaReference() float32 {
	ref := c.fixed.stages.alphaReference
	if clamped := clampUnit(ref); clamped != ref && c.clamps(c.legacy.clampFragment) {
		return clamped
	}
	return ref
}

func (c *context) multisampled() bool {
	return c.images.target.samples > 1 && c.fixed.multisample.Enabled
}

// rasterVariant returns the stages that a draw of a class of primitives needs.
func (c *context) rasterVariant(class primitiveClass) shaders.Raster {
	s := &c.fixed.stages
	r := shaders.Raster{Outline: c.feed.Outline.Vertices()}
	if s.alphaTest {
		r.AlphaFails = c.alphaFails()
	}
	switch c.rasterizedClass(class) {
	case primitiveTriangles:
		r.PolygonStipple = s.polygonStipple
	case primitivePoints:
		r.FadePoints = c.multisampled() && c.has(fixedFunction)
		r.SmoothPoints = s.pointSmooth && !s.pointSprite && !c.multisampled()
		for unit, replaced := range c.legacy.coordReplace {
			if replaced && s.pointSprite {
				r.CoordReplace |= 1 << unit
			}
		}
	}
	return r
}

// alphaFails returns the outcomes that discard. A comparison's low bits are those that pass: below, equal and above.
func (c *context) alphaFails() uint8 {
	if target := &c.images.target.colors[0]; target.present && target.kind.Integer() {
		return 0
	}
	fails := uint8(gl.ALWAYS - c.fixed.stages.alphaFunc)
	if c.multisampled() && c.fixed.multisample.AlphaToOne {
		// GL replaces alpha before the test, so all fragments have one outcome.
		return fails >> (1 + cmp.Compare(1, c.alphaReference())) & 1 * (gl.ALWAYS - gl.NEVER)
	}
	return fails
}

// syncRasterValues gives an executable what its variant's stages read.
func (c *context) syncRasterValues(e *glExecutable) {
	s := &c.fixed.stages
	if s.alphaTest {
		s.values.Alpha = c.alphaValues()
	}
	// The shader divides by it.
	s.values.FadeThreshold = max(c.legacy.Point.FadeThreshold, 1e-6)
	if c.feed.Outline.Vertices() != 0 || s.fallbacks.Shape.Faced() {
		s.values.Faces, s.values.Offset = c.fixed.raster.Faces(), c.outlineOffset()
	}
	if s.fallbacks.key != (rasterval.Key{}) {
		c.syncFallbackValues(&s.values)
	}
	e.StoreRaster(&s.values)
}

// alphaValues compares in fixed point where the color is, as GL 2.1, section 4.1.4 asks. Without that, an alpha
// of 1 at each vertex can fail GL_EQUAL by the error of interpolation.
func (c *context) alphaValues() rasterval.Alpha {
	target, ref := &c.images.target.colors[0], c.alphaReference()
	if target.present && target.kind != pixel.KindUnorm || !c.clamps(c.legacy.clampFragment) {
		return rasterval.Alpha{Reference: ref}
	}
	steps := float32(math.MaxUint8)
	if target.deep {
		steps = math.MaxUint16
	}
	return rasterval.Alpha{Reference: float32(math.RoundToEven(float64(ref * steps))), Steps: steps}
}

// fixedPointSize is the size of points that no shader sizes. Only those that are plain squares have whole sizes.
func (c *context) fixedPointSize() float32 {
	point, s := &c.legacy.Point, &c.fixed.stages
	size := max(point.Least, min(point.Size, point.Most))
	if c.has(fixedFunction) && !s.pointSprite && !s.pointSmooth && !c.multisampled() {
		return max(1, float32(math.Round(float64(size))))
	}
	return size
}
