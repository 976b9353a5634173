package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/translate/fixedstate"
)

// Sizes of the state arrays. A device may support less; see contextLimits.
const (
	maxDrawBuffers   = 8
	maxClipDistances = 8
	maxStageTextures = 32
	maxTextureUnits  = int(stage.Count) * maxStageTextures
)

type rectangle struct{ x, y, width, height int32 }

// fixedState is the state of the pipeline's stages that no shader replaces.
type fixedState struct {
	// The first view, which is all that most draws have, and those that follow it in memory: see views.
	view
	otherViews [maxViewports - 1]view

	depthZeroToOne bool
	clipDistances  [maxClipDistances]bool

	raster              fixedstate.Raster
	rasterizerDiscard   bool
	provokingFirst      bool
	programPointSize    bool
	pointCoordLowerLeft bool
	polygonModes        [2]Enum // front and back

	// The size of a patch, and its tessellation levels where there is no control shader.
	patchVertices int32
	patchOuter    [4]float32
	patchInner    [2]float32

	stages       rasterStages
	multisample  fixedstate.Multisample
	depthStencil fixedstate.DepthStencil

	blend      [maxDrawBuffers]fixedstate.Blend
	blendColor [4]float32
	logicOpOn  bool
	logicOp    Enum

	framebufferSRGB, seamlessCubeMaps bool

	// GL lets an implementation ignore these.
	dither, polygonSmooth bool
	hints                 [8]Enum
	coherentBlending      bool
	indexLogicOp          bool
	boundingBox           [8]float32
}

// seamlessAlways means that cube maps filter across faces without being asked.
var seamlessAlways = newFeature(since{es: 30})

func (c *context) initState() {
	c.fixed = fixedState{
		patchVertices:    3,
		patchOuter:       [4]float32{1, 1, 1, 1},
		patchInner:       [2]float32{1, 1},
		boundingBox:      [8]float32{-1, -1, -1, 1, 1, 1, 1, 1},
		raster:           fixedstate.DefaultRaster(),
		programPointSize: c.isES() && c.has(programmable),
		polygonModes:     [2]Enum{gl.FILL, gl.FILL},
		stages:           defaultRasterStages(c.caps),
		multisample:      fixedstate.DefaultMultisample(),
		depthStencil:     fixedstate.DefaultDepthStencil(),
		logicOp:          gl.COPY,
		framebufferSRGB:  c.isES(),
		seamlessCubeMaps: c.has(seamlessAlways),
		dither:           true,
		coherentBlending: true,
	}
	for i := range c.fixed.views() {
		c.fixed.views()[i].depthRange = [2]float64{0, 1}
	}
	for i := range c.fixed.blend {
		c.fixed.blend[i] = fixedstate.DefaultBlend()
	}
	for i := range c.fixed.hints {
		c.fixed.hints[i] = gl.DONT_CARE
	}
	c.initLimits()
	c.initPrograms()
	c.initQueries()
	c.initFeedback()
	c.initDebug()
}

func (c *context) destroyState() {
	if c.device.active == c {
		c.suspend()
	}
	c.destroyQueries()
	c.destroyFeedback()
	c.destroyDebug()
	c.destroyPrograms()
}

// suspend stops what would count or capture work that is not the context's own: another context's
// draws, or a draw that stands in for a clear or a blit. The next draw resumes it.
func (c *context) suspend() {
	c.suspendQueries()
	c.suspendFeedback()
}

// update stores a piece of state, and flags it if the value is new.
func update[T comparable](c *context, state *T, value T, bits dirtyBits) {
	if *state != value {
		*state = value
		c.dirty |= bits
	}
}

// clampUnit clamps to [0, 1], and turns NaN into 0.
func clampUnit[T float32 | float64](value T) T {
	if value > 0 {
		return min(value, 1)
	}
	return 0
}

// Hint records a preference for speed or quality.
func (c *context) Hint(target, mode Enum) {
	switch row := c.findState(target); {
	case row == nil || row.groups != gl.HINT_BIT:
		c.fail(gl.INVALID_ENUM, "%v is not a hint of %v", target, c.level)
	case mode != gl.FASTEST && mode != gl.NICEST && mode != gl.DONT_CARE:
		c.fail(gl.INVALID_ENUM, "%v is not GL_FASTEST, GL_NICEST or GL_DONT_CARE", mode)
	default:
		*(*Enum)(row.access.place(c, 0)) = mode
	}
}
