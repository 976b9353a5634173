package meta

import (
	"math"

	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Blit copies pixels between one layer of each of two images.
type Blit struct {
	Src, Dst *store.Image
	SrcLayer int
	// To is the pixels to write, and its Z the layer. Along each axis, the point p of the destination
	// reads the point p*Scale+Offset of the source.
	To            pixel.Box
	Scale, Offset [2]float64
	Aspects       vk.ImageAspectFlags
	Linear        bool
	// KeptStencil has the stencil bits that are left alone.
	KeptStencil uint8
	// SRGB decodes an sRGB source and encodes an sRGB destination.
	SRGB bool
}

// Route is a way to do a blit.
type Route uint8

// The routes, cheapest first. Only ByDrawing touches the backend's draw state.
const (
	ByCopying Route = iota
	ByDrawing
	// ThroughHost waits for the device, and cannot scale. Only a copy into a texture needs it.
	ThroughHost
)

// Route returns the way that the blit is done.
func (b *Blit) Route() Route {
	src, dst := b.Src.Storage, b.Dst.Storage
	sameBits := src.Vulkan == dst.Vulkan && !dst.Compressed() && dst.Layout.Holds(src.Layout)
	everyAspect := b.Aspects == src.Aspects() && b.Aspects == dst.Aspects() && b.KeptStencil == 0
	addsSamples := b.Dst.Samples > 1 && b.Dst.Samples != b.Src.Samples
	switch {
	case b.Scale == [2]float64{1, 1} && sameBits && everyAspect && !addsSamples:
		return ByCopying
	case !dst.Drawable || src.IsColor() && src.Kind.InShader() != dst.Kind.InShader():
		return ThroughHost
	}
	return ByDrawing
}

// clipToSource drops the pixels whose centers read from outside the source.
func (b *Blit) clipToSource() {
	span := func(axis, length int) (start, size int) {
		// firstPast returns the first pixel whose center is not before the place that an edge maps to.
		firstPast := func(edge int) int {
			place := (float64(edge) - b.Offset[axis]) / b.Scale[axis]
			return int(max(-1, min(math.Ceil(place-0.5), store.MaxImageSize)))
		}
		one, other := firstPast(0), firstPast(length)
		return min(one, other), max(one, other) - min(one, other)
	}
	var readable pixel.Box
	readable.X, readable.Width = span(0, b.Src.Width)
	readable.Y, readable.Height = span(1, b.Src.Height)
	b.To = b.To.Clip(readable)
}

// from returns the part of the source that is read, with a margin of some pixels around it.
func (b *Blit) from(margin int) pixel.Box {
	span := func(axis, start, size int) (int, int) {
		one, other := float64(start)*b.Scale[axis]+b.Offset[axis], float64(start+size)*b.Scale[axis]+b.Offset[axis]
		low := int(math.Floor(min(one, other))) - margin
		return low, int(math.Ceil(max(one, other))) + margin - low
	}
	from := pixel.Box{Z: b.SrcLayer, Depth: 1}
	from.X, from.Width = span(0, b.To.X, b.To.Width)
	from.Y, from.Height = span(1, b.To.Y, b.To.Height)
	return from.Clip(b.Src.Whole())
}

// Blit does a blit by its route. Pixels that would read from outside the source are left alone.
func (d *Drawer) Blit(b Blit) error {
	if b.clipToSource(); b.To.Empty() {
		return nil
	}
	switch route := b.Route(); {
	case route == ThroughHost:
		return d.blitOnHost(&b)
	case b.Src.SameLayer(b.SrcLayer, b.Dst, b.To.Z):
		return d.blitThroughCopy(b)
	case route == ByCopying:
		return d.device.Copy(b.Dst, b.To, b.Src, b.from(0))
	case b.Src.Samples > max(1, b.Dst.Samples) || b.Src.InVolume():
		// The shader reads a 2D image, and does not resolve.
		return d.blitThroughCopy(b)
	}
	return d.blitByDrawing(&b)
}

func (d *Drawer) blitOnHost(b *Blit) error {
	if !b.Dst.OnBlockEdges(b.To) {
		return nil // the source ends inside a block, which leaves the block undefined
	}
	planes, err := d.device.ReadPixels(b.Src, b.from(0), b.Aspects)
	if err != nil {
		return err
	}
	return d.device.WritePixels(b.Dst, b.To, b.Aspects, planes...)
}

// blitThroughCopy blits from a copy of the source, with a margin for the filter.
func (d *Drawer) blitThroughCopy(b Blit) error {
	from := b.from(1)
	part, err := d.device.Extract(b.Src, from, min(b.Src.Samples, b.Dst.Samples))
	if err != nil {
		return err
	}
	defer part.Free()
	b.Src, b.SrcLayer = part, 0
	b.Offset = [2]float64{b.Offset[0] - float64(from.X), b.Offset[1] - float64(from.Y)}
	return d.Blit(b)
}

func (d *Drawer) blitByDrawing(b *Blit) error {
	var state vkdesc.SamplerState
	state.AddressU, state.AddressV = vk.SamplerAddressModeClampToEdge, vk.SamplerAddressModeClampToEdge
	if b.Linear && b.Src.Storage.Filterable {
		state.MagFilter, state.MinFilter = vk.FilterLinear, vk.FilterLinear
	}
	m := draw{target: b.Dst, area: b.To, srgb: b.SRGB, source: store.Binding{Sampler: d.device.GPU.Sampler(state)}}
	// The shader counts from the area's corner, so that single precision is enough.
	origin, size := [2]int{b.To.X, b.To.Y}, [2]float64{float64(b.Src.Width), float64(b.Src.Height)}
	for axis := range origin {
		m.words[wordScale+axis] = math.Float32bits(float32(b.Scale[axis] / size[axis]))
		m.words[wordOffset+axis] = math.Float32bits(float32((float64(origin[axis])*b.Scale[axis] + b.Offset[axis]) / size[axis]))
		m.words[wordOrigin+axis] = uint32(origin[axis])
	}
	var swizzle vk.ComponentMapping
	drawFrom := func(aspect vk.ImageAspectFlags, s shader, kind pixel.ComponentKind) (err error) {
		m.programKey = programKey{shader: s, kind: kind, perSample: b.Src.Samples > 1}
		if m.source.View, err = d.device.LayerForSampling(b.Src, b.SrcLayer, aspect, swizzle, b.SRGB); err != nil {
			return err
		}
		return d.draw(&m)
	}
	if b.Aspects == vk.ImageAspectColor {
		swizzle, m.colorMask = pixel.Swizzle(b.Src.Storage.Held, pixel.WriteSwizzle(b.Dst.Storage.Held)), everyComponent
		return drawFrom(vk.ImageAspectColor, copyColor, b.Src.Storage.Kind.InShader())
	}
	if b.Aspects&vk.ImageAspectDepth != 0 {
		if err := drawFrom(vk.ImageAspectDepth, copyDepth, pixel.KindFloat); err != nil || b.Aspects == vk.ImageAspectDepth {
			return err
		}
	}
	// A shader cannot write stencil, so the area is zeroed and each bit is set where the source has it.
	err := d.ClearStencil(b.Dst, b.To, 0, uint32(^b.KeptStencil))
	for bit := uint32(1); bit <= math.MaxUint8 && err == nil; bit <<= 1 {
		if uint32(b.KeptStencil)&bit != 0 {
			continue
		}
		m.words[wordStencilBit], m.stencil, m.stencilMask = bit, bit, bit
		err = drawFrom(vk.ImageAspectStencil, copyStencilBit, pixel.KindUint)
	}
	return err
}
