package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// maxPixelMapSize is the most entries that a pixel map has. GL asks for 32.
const maxPixelMapSize = 256

func (form pixelForm) content() pixel.Content {
	switch {
	case form.format == gl.COLOR_INDEX:
		return pixel.ColorIndices
	case form.integer():
		return 0
	}
	return contentOfAspects(form.aspects())
}

func contentOf(format *pixel.Format) pixel.Content {
	if format.IsColor() && format.Kind.Integer() {
		return 0
	}
	return contentOfAspects(format.Aspects())
}

func contentOfAspects(aspects vk.ImageAspectFlags) pixel.Content {
	switch aspects {
	case vk.ImageAspectColor:
		return pixel.Colors
	case vk.ImageAspectDepth:
		return pixel.Depths
	case vk.ImageAspectStencil:
		return pixel.Stencils
	}
	return pixel.Depths | pixel.Stencils
}

// transfers reports whether pixel transfer changes some content.
func (c *context) transfers(content pixel.Content) bool { return c.images.transfer.Changes(content) }

// transferPlanes applies pixel transfer to what has been read from an image, which has depth and stencil apart.
func (c *context) transferPlanes(planes []pixel.Pixels, content pixel.Content, stencilMask uint32) {
	if len(planes) == 2 {
		planes[1], content = c.images.transfer.On(planes[1], pixel.Stencils, stencilMask), pixel.Depths
	}
	planes[0] = c.images.transfer.On(planes[0], content, stencilMask)
}

// readForTransfer reads pixels that are on their way to another image, or fails and returns nil.
func (c *context) readForTransfer(src *store.Image, from pixel.Box, aspects vk.ImageAspectFlags, content pixel.Content) []pixel.Pixels {
	c.emulated("a copy with pixel transfer goes through the CPU, which waits for the device",
		"reset glPixelTransfer before the copy, and scale or bias in a shader")
	planes, err := c.device.store.ReadPixels(src, from, aspects)
	if !c.succeeded(err) {
		return nil
	}
	c.transferPlanes(planes, content, stencilOnes)
	return planes
}

// PixelTransferf sets a scale, a bias, the shift or offset of indices, or whether maps apply.
func (c *context) PixelTransferf(pname Enum, param float32) {
	c.setPixelTransfer(pname, floatParameter(param))
}

// PixelTransferi is PixelTransferf with an integer.
func (c *context) PixelTransferi(pname Enum, param int32) {
	c.setPixelTransfer(pname, intParameter(param))
}

func (c *context) setPixelTransfer(pname Enum, v parameterValue) {
	switch t := &c.images.transfer; pname {
	case gl.MAP_COLOR:
		t.MapColor = v.floats[0] != 0
	case gl.MAP_STENCIL:
		t.MapStencil = v.floats[0] != 0
	case gl.INDEX_SHIFT:
		t.IndexShift = v.integers[0]
	case gl.INDEX_OFFSET:
		t.IndexOffset = v.integers[0]
	default:
		if factor := transferFactor(t, pname); factor != nil {
			*factor = v.floats[0]
		} else {
			c.fail(gl.INVALID_ENUM, "%v is not a parameter of pixel transfer", pname)
		}
	}
}

// transferFactorNames has the scale and the bias of each color component, and then of depth.
var transferFactorNames = [...]Enum{
	gl.RED_SCALE, gl.RED_BIAS, gl.GREEN_SCALE, gl.GREEN_BIAS, gl.BLUE_SCALE, gl.BLUE_BIAS, gl.ALPHA_SCALE, gl.ALPHA_BIAS, gl.DEPTH_SCALE, gl.DEPTH_BIAS,
}

func transferFactor(t *pixel.Transfer, name Enum) *float32 {
	switch i := slices.Index(transferFactorNames[:], name); {
	case i < 0:
		return nil
	case name == gl.DEPTH_SCALE:
		return &t.DepthScale
	case name == gl.DEPTH_BIAS:
		return &t.DepthBias
	case i%2 == 0:
		return &t.Scale[i/2]
	default:
		return &t.Bias[i/2]
	}
}

func init() {
	const group = gl.PIXEL_MODE_BIT
	t := &model.images.transfer
	rows := []stateRow{
		{gl.MAP_COLOR, legacyGL, scalar(&t.MapColor), 0, group},
		{gl.MAP_STENCIL, legacyGL, scalar(&t.MapStencil), 0, group},
		{gl.INDEX_SHIFT, legacyGL, scalar(&t.IndexShift), 0, group},
		{gl.INDEX_OFFSET, legacyGL, scalar(&t.IndexOffset), 0, group},
		{gl.MAX_PIXEL_MAP_TABLE, legacyGL, constant(maxPixelMapSize), 0, 0},
	}
	for _, name := range transferFactorNames {
		rows = append(rows, stateRow{name, legacyGL, scalar(transferFactor(t, name)), 0, group})
	}
	for i := range Enum(pixel.MapCount) {
		rows = append(rows, stateRow{gl.PIXEL_MAP_I_TO_I_SIZE + i, legacyGL, derived(func(c *context) int { return len(c.images.transfer.Maps[i]) }), 0, 0})
	}
	addState(rows)
}
