package frontend

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	emptyFramebuffers = newFeature(since{desktop: 43, es: 31, extensions: "ARB_framebuffer_no_attachments"})
	// framebufferQueries lets glGetFramebufferParameteriv tell what glGet tells of the bound ones.
	framebufferQueries = newFeature(since{desktop: 45, extensions: "ARB_direct_state_access"})
)

// framebufferDefaults is what a framebuffer has while nothing is attached.
type framebufferDefaults struct{ width, height, layers, samples, fixedSamples int32 }

// defaultParameter returns one of a framebuffer's defaults and the most that it can be, or nil.
func (c *context) defaultParameter(f *framebuffer, pname Enum) (value *int32, most int) {
	switch d := &f.defaults; {
	case !c.has(emptyFramebuffers):
	case pname == gl.FRAMEBUFFER_DEFAULT_WIDTH:
		return &d.width, c.device.store.MaxImageSize()
	case pname == gl.FRAMEBUFFER_DEFAULT_HEIGHT:
		return &d.height, c.device.store.MaxImageSize()
	case pname == gl.FRAMEBUFFER_DEFAULT_LAYERS && c.has(geometryShaders):
		return &d.layers, c.maxFramebufferLayers()
	case pname == gl.FRAMEBUFFER_DEFAULT_SAMPLES:
		return &d.samples, c.maxDefaultSamples()
	case pname == gl.FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS:
		return &d.fixedSamples, 1
	}
	return nil, 0
}

func (c *context) maxFramebufferLayers() int {
	return min(int(c.caps.Limits.MaxFramebufferLayers), c.device.store.MaxSize(pixel.Target2DArray).Depth)
}

// defaultSampleCounts has a bit for each count above 1 that a framebuffer without attachments can have.
func (c *context) defaultSampleCounts() (counts uint) {
	for _, count := range c.device.SurfaceSamples() {
		counts |= uint(count)
	}
	return counts & uint(c.caps.Limits.FramebufferNoAttachmentsSampleCounts)
}

func (c *context) maxDefaultSamples() int { return 1 << bits.Len(c.defaultSampleCounts()) >> 1 }

// FramebufferParameteri sets the size, layers or samples that a bound framebuffer has while nothing is attached.
func (c *context) FramebufferParameteri(target, pname Enum, param int32) {
	c.setFramebufferParameter(c.boundFramebuffer(target), pname, param)
}

// NamedFramebufferParameteri is FramebufferParameteri for a named framebuffer.
func (c *context) NamedFramebufferParameteri(framebuffer uint32, pname Enum, param int32) {
	c.setFramebufferParameter(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), pname, param)
}

func (c *context) setFramebufferParameter(f *framebuffer, pname Enum, param int32) {
	if f == nil {
		return
	}
	if pname == gl.FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS {
		param = glBoolean(param != 0)
	}
	switch value, most := c.defaultParameter(f, pname); {
	case value == nil:
		c.fail(gl.INVALID_ENUM, "%v is not a framebuffer parameter that %v can set", pname, c.level)
	case f.isDefault():
		c.fail(gl.INVALID_OPERATION, "the default framebuffer has no %v", pname)
	case param < 0 || int(param) > most:
		c.fail(gl.INVALID_VALUE, "%v is from 0 to %d, not %d", pname, most, param)
	default:
		*value = param
		c.framebufferChanged(f)
	}
}

// emptyVerdict judges a framebuffer that has no attachment.
func (c *context) emptyVerdict(d *framebufferDefaults) framebufferVerdict {
	if d.width == 0 || d.height == 0 {
		return incomplete(gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, "it has no attachment")
	}
	v := framebufferVerdict{status: gl.FRAMEBUFFER_COMPLETE, area: newBox(0, 0, 0, d.width, d.height, max(1, d.layers))}
	for counts := c.defaultSampleCounts(); v.samples < int(d.samples); counts &= counts - 1 {
		v.samples = int(counts & -counts)
	}
	return v
}

// GetFramebufferParameteriv answers the queries that depend on a bound framebuffer.
func (c *context) GetFramebufferParameteriv(target, pname Enum, params []int32) int {
	return c.framebufferParameter(c.boundFramebuffer(target), pname).toInt32s(params)
}

// GetNamedFramebufferParameteriv is GetFramebufferParameteriv for a named framebuffer.
func (c *context) GetNamedFramebufferParameteriv(framebuffer uint32, pname Enum, param []int32) int {
	return c.framebufferParameter(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), pname).toInt32s(param)
}

func (c *context) framebufferParameter(f *framebuffer, pname Enum) *queryResult {
	out := c.emptyResult()
	if f == nil {
		return out
	}
	read := f
	if f.isDefault() {
		read = &c.images.defaultRead
	}
	switch value, _ := c.defaultParameter(f, pname); {
	case value != nil && f.isDefault():
		c.fail(gl.INVALID_OPERATION, "the default framebuffer has no %v", pname)
	case value != nil:
		out.setInt32(*value)
	case !c.has(framebufferQueries) || !c.queryFramebuffer(f, read, pname, out):
		c.fail(gl.INVALID_ENUM, "%v is not a framebuffer parameter of %v", pname, c.level)
	}
	return out
}

func init() {
	size := derived(func(c *context) int { return c.device.store.MaxImageSize() })
	addState([]stateRow{
		{gl.MAX_FRAMEBUFFER_WIDTH, emptyFramebuffers, size, 0, 0},
		{gl.MAX_FRAMEBUFFER_HEIGHT, emptyFramebuffers, size, 0, 0},
		{gl.MAX_FRAMEBUFFER_LAYERS, geometryShaders, derived((*context).maxFramebufferLayers), 0, 0},
		{gl.MAX_FRAMEBUFFER_SAMPLES, emptyFramebuffers, derived((*context).maxDefaultSamples), 0, 0},
		{gl.MAX_VIEWS_OVR, multiviewAttachments, derived((*context).maxViews), 0, 0},
	})
}
