package frontend

import (
	"math"

	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// blit copies pixels between one layer of each of two images.
type blit struct {
	src, dst *glImage
	srcLayer int
	// to is the pixels to write, and its z the layer. Along each axis, the point p of the destination
	// reads the point p*scale+offset of the source.
	to            box
	scale, offset [2]float64
	aspects       vk.ImageAspectFlags
	linear        bool
	// srgb decodes an sRGB source and encodes an sRGB destination.
	srgb bool
}

// mapCorners sets the mapping and clips the destination. It reports false if there is nothing to copy.
func (b *blit) mapCorners(from, to corners) bool {
	for axis := range b.scale {
		if from.extent(axis) == 0 || to.extent(axis) == 0 {
			return false
		}
		b.scale[axis] = float64(from.extent(axis)) / float64(to.extent(axis))
		b.offset[axis] = float64(from[axis]) - float64(to[axis])*b.scale[axis]
	}
	width, height := to.extent(0), to.extent(1)
	b.to = b.to.clip(box{x: int(min(to[0], to[2])), y: int(min(to[1], to[3])), width: max(width, -width), height: max(height, -height)})
	b.to.depth = 1
	return !b.to.empty()
}

// clipToSource drops the pixels whose centers read from outside the source.
func (b *blit) clipToSource() {
	span := func(axis, length int) (start, size int) {
		// firstPast returns the first pixel whose center is not before the place that an edge maps to.
		firstPast := func(edge int) int {
			place := (float64(edge) - b.offset[axis]) / b.scale[axis]
			return int(max(-1, min(math.Ceil(place-0.5), maxTextureSize)))
		}
		one, other := firstPast(0), firstPast(length)
		return min(one, other), max(one, other) - min(one, other)
	}
	var readable box
	readable.x, readable.width = span(0, b.src.width)
	readable.y, readable.height = span(1, b.src.height)
	b.to = b.to.clip(readable)
}

// from returns the part of the source that is read, with a margin of some pixels around it.
func (b *blit) from(margin int) box {
	span := func(axis, start, size int) (int, int) {
		one, other := float64(start)*b.scale[axis]+b.offset[axis], float64(start+size)*b.scale[axis]+b.offset[axis]
		low := int(math.Floor(min(one, other))) - margin
		return low, int(math.Ceil(max(one, other))) + margin - low
	}
	from := box{z: b.srcLayer, depth: 1}
	from.x, from.width = span(0, b.to.x, b.to.width)
	from.y, from.height = span(1, b.to.y, b.to.height)
	return from.clip(b.src.whole())
}

// verbatim reports whether the blit leaves every bit as it is.
func (b *blit) verbatim() bool {
	src, dst := b.src.storage, b.dst.storage
	sameBits := src.Vulkan == dst.Vulkan && !dst.Compressed() && dst.Layout.Holds(src.Layout)
	everyAspect := b.aspects == aspectsOf(src.Format) && b.aspects == aspectsOf(dst.Format)
	addsSamples := b.dst.samples > 1 && b.dst.samples != b.src.samples
	return b.scale == [2]float64{1, 1} && sameBits && everyAspect && !addsSamples
}

// blit uses a copy or a resolve if one will do, and otherwise draws.
func (c *context) blit(b blit) {
	if b.clipToSource(); b.to.empty() || !c.realize(b.src) || !c.realize(b.dst) {
		return
	}
	source, target := b.src.region(box{z: b.srcLayer}, 0), b.dst.region(box{z: b.to.z}, 0)
	sameLayer := b.src.store == b.dst.store && source == target
	switch {
	case b.verbatim() && !sameLayer:
		c.device.copyBox(b.dst, b.to, b.src, b.from(0))
	case !b.dst.storage.Drawable || b.src.storage.IsColor() && shaderKind(b.src.storage.Kind) != shaderKind(b.dst.storage.Kind):
		c.blitOnHost(&b)
	case sameLayer || b.src.samples > max(1, b.dst.samples) || b.src.store.volume:
		// The shader reads a 2D image that it does not also write, and does not resolve.
		c.blitThroughCopy(b)
	default:
		c.blitByDrawing(&b)
	}
}

// blitOnHost cannot scale. Only a copy into a texture needs it, and that does not.
func (c *context) blitOnHost(b *blit) {
	c.slowPath("copies into format " + b.dst.internal.String() + " go through the CPU, which waits for the device")
	if !b.dst.onBlockEdges(b.to) {
		return // the source ends inside a block, which leaves the block undefined
	}
	if planes := c.readPixels(b.src, b.from(0), b.aspects); planes != nil {
		c.device.writePixels(b.dst, b.to, b.aspects, planes...)
	}
}

// blitThroughCopy blits from a copy of the source, with a margin for the filter.
func (c *context) blitThroughCopy(b blit) {
	from := b.from(1)
	part, err := c.device.extract(b.src, from, min(b.src.samples, b.dst.samples))
	if err != nil {
		c.failBackend(err)
		return
	}
	b.src, b.srcLayer = part, 0
	b.offset = [2]float64{b.offset[0] - float64(from.x), b.offset[1] - float64(from.y)}
	c.blit(b)
	part.free()
}

func (c *context) blitByDrawing(b *blit) {
	var state vkdesc.SamplerState
	state.AddressU, state.AddressV = vk.SamplerAddressModeClampToEdge, vk.SamplerAddressModeClampToEdge
	if b.linear && b.src.storage.Filterable {
		state.MagFilter, state.MinFilter = vk.FilterLinear, vk.FilterLinear
	}
	draw := metaDraw{target: b.dst, area: b.to, srgb: b.srgb, sampler: c.gpu.Sampler(state)}
	// The shader counts from the area's corner, so that single precision is enough.
	origin, size := [2]int{b.to.x, b.to.y}, [2]float64{float64(b.src.width), float64(b.src.height)}
	for axis := range origin {
		draw.words[wordScale+axis] = math.Float32bits(float32(b.scale[axis] / size[axis]))
		draw.words[wordOffset+axis] = math.Float32bits(float32((float64(origin[axis])*b.scale[axis] + b.offset[axis]) / size[axis]))
		draw.words[wordOrigin+axis] = uint32(origin[axis])
	}
	view := b.src.layerView(b.srcLayer, 1, b.srgb)
	use := func(shader metaShader, kind pixel.ComponentKind, aspect vk.ImageAspectFlags) {
		view.Aspect = aspect
		draw.metaKey, draw.source = metaKey{shader, kind, b.src.samples > 1}, b.src.store.gpu.View(view)
	}
	if b.aspects == vk.ImageAspectColor {
		view.Swizzle, draw.colorMask = pixel.Swizzle(b.src.storage.Base, pixel.WriteSwizzle(b.dst.storage.Base)), allComponents
		use(metaCopyColor, shaderKind(b.src.storage.Kind), vk.ImageAspectColor)
		c.drawMeta(&draw)
	}
	if b.aspects&vk.ImageAspectDepth != 0 {
		use(metaCopyDepth, pixel.KindFloat, vk.ImageAspectDepth)
		c.drawMeta(&draw)
	}
	if b.aspects&vk.ImageAspectStencil != 0 {
		// A shader cannot write stencil, so the area is zeroed and each bit is set where the source has it.
		c.drawMeta(&metaDraw{target: b.dst, area: b.to, stencilMask: stencilOnes})
		use(metaCopyStencilBit, pixel.KindUint, vk.ImageAspectStencil)
		for bit := uint32(1); bit <= stencilOnes; bit <<= 1 {
			draw.words[wordStencilBit], draw.stencil, draw.stencilMask = bit, bit, bit
			c.drawMeta(&draw)
		}
	}
}
