package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// fixedFunction is what ES 1 shares of legacyGL: the fixed stages and their arrays.
var fixedFunction = newFeature(since{compatibility: 10, es: 10, esBefore: 20})

// legacyState is the state of fixed-function GL that core profiles dropped.
type legacyState struct {
	immediate immediateState
	stages    stageState
	fixedfunc.State

	matrixMode Enum
	// clientUnit is the texture unit whose array glTexCoordPointer sets.
	clientUnit               int
	lockedFirst, lockedCount int32

	flatShading, vertexProgramTwoSide bool
	// clampVertex and clampFragment are GL_TRUE, GL_FALSE or GL_FIXED_ONLY.
	clampVertex, clampFragment Enum
	coordReplace               [fixedfunc.Units]bool
	// lodBias adds to that of whatever each unit samples.
	lodBias [pixelUnit + 1]float32

	lists                  listState
	attribs, clientAttribs attribStack
}

// dirtyFixedValues is all of fixedfunc.Change, which the dirty bits hold from fixedValueShift on.
const (
	fixedValueShift = 64 - fixedfunc.ChangeCount

	dirtyModelView     = dirtyBits(fixedfunc.ModelViewChange) << fixedValueShift
	dirtyProjection    = dirtyBits(fixedfunc.ProjectionChange) << fixedValueShift
	dirtyOtherMatrices = dirtyBits(fixedfunc.OtherMatrixChange) << fixedValueShift
	dirtyLights        = dirtyBits(fixedfunc.LightChange) << fixedValueShift
	dirtyMaterials     = dirtyBits(fixedfunc.MaterialChange) << fixedValueShift
	dirtyLegacyValues  = dirtyBits(fixedfunc.ValueChange) << fixedValueShift

	dirtyFixedValues = dirtyBits(1<<fixedfunc.ChangeCount-1) << fixedValueShift
)

func (c *context) initLegacy() {
	l := &c.legacy
	l.State.Init(c.largestPoint())
	l.matrixMode, l.clampVertex, l.clampFragment = gl.MODELVIEW, gl.TRUE, gl.FIXED_ONLY
	if c.has(fixedFunction) {
		c.draw.stageBits = stageBits
	}
	if c.has(es1) {
		c.initES1()
	}
	l.immediate.target = &l.immediate.builder
	c.raster.init()
	c.evaluators.init()
	c.feed.Current[attrib.Normal] = feed.Floats(0, 0, 1, 1)
	for _, slot := range [...]attrib.Slot{attrib.Color, attrib.ColorIndex, attrib.EdgeFlag, attrib.PointSize} {
		c.feed.Current[slot] = feed.Floats(1, 1, 1, 1)
	}
}

func (c *context) destroyLegacy() {
	c.legacy.attribs.release()
	c.legacy.clientAttribs.release()
	c.legacy.lists.open.release()
	c.dropMixes()
}

// ShadeModel says whether colors vary across a primitive.
func (c *context) ShadeModel(mode Enum) {
	if mode != gl.FLAT && mode != gl.SMOOTH {
		c.fail(gl.INVALID_ENUM, "%v is not GL_FLAT or GL_SMOOTH", mode)
		return
	}
	update(c, &c.legacy.flatShading, mode == gl.FLAT, dirtyVariant|dirtyPrimitive)
}

// ClipPlane sets a user clip plane, in the object coordinates of the moment.
func (c *context) ClipPlane(plane Enum, equation []float64) {
	if stored := c.clipPlane(plane); stored != nil && c.checkLength(len(equation), 4) {
		update(c, stored, c.legacy.ModelView.Top.Plane(vectorOf(equation)), dirtyLegacyValues)
	}
}

// GetClipPlane writes a user clip plane, in eye coordinates, and returns how many values that was.
func (c *context) GetClipPlane(plane Enum, equation []float64) int {
	out := c.scratchResult()
	if stored := c.clipPlane(plane); stored != nil {
		out.setFloat(stored[:]...)
	}
	return out.toFloat64s(equation)
}

func (c *context) clipPlane(name Enum) *fixedfunc.Vec {
	if i := name - gl.CLIP_PLANE0; i < fixedfunc.ClipPlanes {
		return &c.legacy.ClipPlanes[i]
	}
	c.fail(gl.INVALID_ENUM, "%v is not one of the %d clip planes", name, fixedfunc.ClipPlanes)
	return nil
}

// clamps resolves a setting of glClampColor.
func (c *context) clamps(setting Enum) bool {
	if setting != gl.FIXED_ONLY {
		return setting == gl.TRUE
	}
	for i := range c.images.draw.drawBuffers {
		if format := c.images.draw.drawFormat(i); format != nil && format.Kind == pixel.KindFloat {
			return false
		}
	}
	return true
}

// reportColor gives a color of the fragment stages, which reads as clamped while they clamp.
func reportColor(c *context, color *[4]float32, out *queryResult) {
	reported := *color
	if c.has(fixedFunction) && c.clamps(c.legacy.clampFragment) {
		for i := range reported {
			reported[i] = clampUnit(reported[i])
		}
	}
	out.setNormalized(reported[:]...)
}
