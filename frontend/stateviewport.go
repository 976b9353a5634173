package frontend

import (
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
)

// maxViewports is what GL asks for, and what Vulkan's multiViewport promises.
const maxViewports = 16

var viewportArrays = newFeature(since{desktop: 41, extensions: "ARB_viewport_array OES_viewport_array"})

// view is the state that gl_ViewportIndex selects.
type view struct {
	viewport    viewportBox
	scissor     rectangle
	depthRange  [2]float64
	scissorTest bool
}

type viewportBox struct{ x, y, width, height float32 }

func (f *fixedState) views() *[maxViewports]view {
	return (*[maxViewports]view)(unsafe.Pointer(&f.view))
}

func (c *context) viewportCount() int {
	if c.has(viewportArrays) {
		return maxViewports
	}
	return 1
}

func (c *context) allViews() []view { return c.fixed.views()[:c.viewportCount()] }

// someViews returns count views from first on, or fails.
func (c *context) someViews(first uint32, count int) ([]view, bool) {
	if !fits(int(first), count, c.viewportCount()) {
		c.fail(gl.INVALID_VALUE, "%d viewports from %d run past the last one, %d", count, first, c.viewportCount()-1)
		return nil, false
	}
	return c.allViews()[first:][:count], true
}

// Viewport sets the rectangle that normalized device coordinates map to, for all viewports.
func (c *context) Viewport(x, y, width, height int32) {
	if c.checkExtent(width, height) {
		c.setViewports(c.allViews(), [4]float32{float32(x), float32(y), float32(width), float32(height)})
	}
}

// ViewportIndexedf is Viewport for one viewport, with fractions.
func (c *context) ViewportIndexedf(index uint32, x, y, w, h float32) {
	c.ViewportArrayv(index, []float32{x, y, w, h})
}

// ViewportIndexedfv is ViewportIndexedf with a slice.
func (c *context) ViewportIndexedfv(index uint32, v []float32) {
	if c.checkLength(len(v), 4) {
		c.ViewportArrayv(index, v[:4])
	}
}

// ViewportArrayv is ViewportIndexedf for as many viewports as v has values.
func (c *context) ViewportArrayv(first uint32, v []float32) {
	views, ok := c.someViews(first, len(v)/4)
	for i := range views {
		if width, height := v[4*i+2], v[4*i+3]; ok && (width < 0 || height < 0) {
			c.fail(gl.INVALID_VALUE, "the size %v×%v is negative", width, height)
			return
		}
	}
	for i := range views {
		c.setViewports(views[i:i+1], [4]float32(v[4*i:]))
	}
}

// clampTo turns NaN into least.
func clampTo(value, least, most float32) float32 {
	if value > least {
		return min(value, most)
	}
	return least
}

func (c *context) setViewports(views []view, box [4]float32) {
	bounds := [2]float32{-1 << 31, 1<<31 - 128}
	if c.has(viewportArrays) {
		bounds = c.caps.Limits.ViewportBoundsRange
	}
	for i := range 2 {
		box[i], box[2+i] = clampTo(box[i], bounds[0], bounds[1]), clampTo(box[2+i], 0, float32(c.limits.viewport[i]))
	}
	for i := range views {
		update(c, &views[i].viewport, viewportBox{box[0], box[1], box[2], box[3]}, dirtyViewport)
	}
}

// Scissor sets the rectangle outside which the scissor test discards, for all viewports.
func (c *context) Scissor(x, y, width, height int32) {
	if c.checkExtent(width, height) {
		views := c.allViews()
		for i := range views {
			update(c, &views[i].scissor, rectangle{x, y, width, height}, dirtyViewport)
		}
	}
}

// ScissorIndexed is Scissor for one viewport.
func (c *context) ScissorIndexed(index uint32, left, bottom, width, height int32) {
	c.ScissorArrayv(index, []int32{left, bottom, width, height})
}

// ScissorIndexedv is ScissorIndexed with a slice.
func (c *context) ScissorIndexedv(index uint32, v []int32) {
	if c.checkLength(len(v), 4) {
		c.ScissorArrayv(index, v[:4])
	}
}

// ScissorArrayv is ScissorIndexed for as many viewports as v has values.
func (c *context) ScissorArrayv(first uint32, v []int32) {
	views, _ := c.someViews(first, len(v)/4)
	for i := range views {
		if !c.checkExtent(v[4*i+2], v[4*i+3]) {
			return
		}
	}
	for i := range views {
		update(c, &views[i].scissor, rectangle{v[4*i], v[4*i+1], v[4*i+2], v[4*i+3]}, dirtyViewport)
	}
}

// DepthRange sets the window depths that the near and far planes map to, for all viewports.
func (c *context) DepthRange(n, f float64) { c.setDepthRanges(c.allViews(), n, f) }

// DepthRangef is DepthRange with single precision.
func (c *context) DepthRangef(n, f float32) { c.DepthRange(float64(n), float64(f)) }

// DepthRangeIndexed is DepthRange for one viewport.
func (c *context) DepthRangeIndexed(index uint32, n, f float64) {
	views, _ := c.someViews(index, 1)
	c.setDepthRanges(views, n, f)
}

// DepthRangeIndexedfOES is DepthRangeIndexed with single precision.
func (c *context) DepthRangeIndexedfOES(index uint32, n, f float32) {
	c.DepthRangeIndexed(index, float64(n), float64(f))
}

// DepthRangeArrayv is DepthRangeIndexed for as many viewports as v has values.
func (c *context) DepthRangeArrayv(first uint32, v []float64) { depthRangeArray(c, first, v) }

// DepthRangeArrayfvOES is DepthRangeArrayv with single precision.
func (c *context) DepthRangeArrayfvOES(first uint32, v []float32) { depthRangeArray(c, first, v) }

func depthRangeArray[T float32 | float64](c *context, first uint32, v []T) {
	views, _ := c.someViews(first, len(v)/2)
	for i := range views {
		c.setDepthRanges(views[i:i+1], float64(v[2*i]), float64(v[2*i+1]))
	}
}

func (c *context) setDepthRanges(views []view, near, far float64) {
	for i := range views {
		update(c, &views[i].depthRange, [2]float64{clampUnit(near), clampUnit(far)}, dirtyViewport|dirtyUniforms)
	}
}

var eachViewport = &dimension{
	noun: "viewport", count: (*context).viewportCount, selected: always(0), indexed: true, indexedNeeds: viewportArrays, turnsAll: true,
}

func init() {
	a, b := &model.fixed.view, &model.fixed.otherViews[0]
	exact := func(_ *context, v *viewportBox, out *queryResult) { out.setFloat(v.x, v.y, v.width, v.height) }
	box := func(_ *context, r *rectangle, out *queryResult) { out.setInt32(r.x, r.y, r.width, r.height) }
	depths := func(_ *context, depths *[2]float64, out *queryResult) { setFloats(out, kindNormalized, depths[:]) }
	addState([]stateRow{
		{gl.VIEWPORT, anyContext, storedEach(eachViewport, &a.viewport, &b.viewport, exact), dirtyViewport, gl.VIEWPORT_BIT},
		{gl.DEPTH_RANGE, anyContext, storedEach(eachViewport, &a.depthRange, &b.depthRange, depths), dirtyViewport | dirtyUniforms, gl.VIEWPORT_BIT},
		{gl.SCISSOR_BOX, anyContext, storedEach(eachViewport, &a.scissor, &b.scissor, box), dirtyViewport, gl.SCISSOR_BIT},
		{gl.SCISSOR_TEST, anyContext, toggleEach(eachViewport, &a.scissorTest, &b.scissorTest), dirtyViewport, gl.SCISSOR_BIT},

		{gl.MAX_VIEWPORTS, viewportArrays, constant(maxViewports), 0, 0},
		{gl.VIEWPORT_SUBPIXEL_BITS, viewportArrays, derived(func(c *context) uint32 { return c.caps.Limits.ViewportSubPixelBits }), 0, 0},
		{gl.VIEWPORT_BOUNDS_RANGE, viewportArrays, computed(func(c *context, out *queryResult) { out.setFloat(c.caps.Limits.ViewportBoundsRange[:]...) }), 0, 0},
		// Vulkan does not say which vertex gives these.
		{gl.VIEWPORT_INDEX_PROVOKING_VERTEX, viewportArrays, constant[Enum](gl.UNDEFINED_VERTEX), 0, 0},
		{gl.LAYER_PROVOKING_VERTEX, geometryShaders, constant[Enum](gl.UNDEFINED_VERTEX), 0, 0},
	})
}
