package frontend

import (
	"iter"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// pixelTile is a part of a pixel rectangle, and the fragments that it makes.
type pixelTile struct {
	// from counts from the rectangle's first pixel, and to is in the framebuffer.
	from, to pixel.Box
	// Along each axis, the point p of the framebuffer reads the point p*scale+offset of the tile.
	scale, offset [2]float64
}

// maxTileSide bounds the image that a pixel rectangle needs. Every device has room for it.
const maxTileSide = 2048

// tiles splits the part of a pixel rectangle that can be seen.
func (c *context) tiles(part pixel.Box) iter.Seq[pixelTile] {
	return func(yield func(pixelTile) bool) {
		visible := c.writableArea(c.images.draw)
		x := zoomAxis{float64(c.raster.Position[0]), float64(c.images.rectangles.zoom[0])}
		y := zoomAxis{float64(c.raster.Position[1]), float64(c.images.rectangles.zoom[1])}
		var seen pixel.Box
		seen.X, seen.Width = x.sources(visible.X, visible.Width)
		seen.Y, seen.Height = y.sources(visible.Y, visible.Height)
		if part = part.Clip(seen); part.Empty() {
			return
		}
		for row := part.Y; row < part.Y+part.Height; row += maxTileSide {
			for column := part.X; column < part.X+part.Width; column += maxTileSide {
				t := pixelTile{from: pixel.Box{X: column, Y: row, Width: maxTileSide, Height: maxTileSide, Depth: 1}.Clip(part), to: pixel.Box{Depth: 1}}
				t.to.X, t.to.Width = x.fragments(column, t.from.Width)
				t.to.Y, t.to.Height = y.fragments(row, t.from.Height)
				t.scale, t.offset = [2]float64{1 / x.zoom, 1 / y.zoom}, [2]float64{-x.origin/x.zoom - float64(column), -y.origin/y.zoom - float64(row)}
				if t.to = t.to.Clip(visible); !t.to.Empty() && !yield(t) {
					return
				}
			}
		}
	}
}

// zoomAxis puts the start of pixel n at origin+n*zoom.
type zoomAxis struct{ origin, zoom float64 }

// fragments returns those whose centers some pixels cover.
func (a zoomAxis) fragments(first, count int) (start, size int) {
	edge := func(n int) int { return wholePixels(math.Ceil(a.origin + float64(n)*a.zoom - 0.5)) }
	one, other := edge(first), edge(first+count)
	return min(one, other), max(one, other) - min(one, other)
}

// sources returns a run of pixels that holds all those that cover some fragments.
func (a zoomAxis) sources(first, count int) (start, size int) {
	source := func(n int) int { return wholePixels(math.Floor((float64(n) - a.origin) / a.zoom)) }
	one, other := source(first), source(first+count)
	return min(one, other), max(one, other) - min(one, other) + 1
}

// DrawPixels draws a rectangle of colors, color indices, depths or stencil values at the raster position.
func (c *context) DrawPixels(width, height int32, format, typ Enum, pixels Pointer) {
	size, form := newBox(0, 0, 0, width, height, 1), pixelForm{format, typ}
	if !c.checkRectangle(size) {
		return
	}
	if form.integer() {
		c.fail(gl.INVALID_OPERATION, "%v pixels cannot be drawn, since fragments' colors are not integers", format)
		return
	}
	layout, ok := c.pixelLayout(form)
	if !ok || !c.checkDrawnAspects(form.aspects()) {
		return
	}
	source := c.images.unpack.transfer(c.buffers.pixelUnpack, pixels, layout, 2, size)
	if !size.Empty() && !c.load(&source, noLimit) || !c.mayMakeFragments(gl.DRAW_PIXEL_TOKEN) || source.pixels.Data == nil {
		return
	}
	given := c.images.transfer.On(source.pixels, form.content(), stencilOnes)
	storage := c.storageForPixels(form.aspects(), layout.FitsBytes() && !c.transfers(form.content()))
	for tile := range c.tiles(size) {
		c.drawPlanes(&tile, storage, form.aspects(), given.Skip(tile.from.X, tile.from.Y, 0))
	}
}

// checkDrawnAspects fails if the draw framebuffer lacks a buffer that is needed. Colors may go nowhere.
func (c *context) checkDrawnAspects(aspects vk.ImageAspectFlags) bool {
	switch f := c.images.draw; {
	case aspects&vk.ImageAspectDepth != 0 && f.attached(depthPoint) == nil:
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no depth buffer to draw pixels to", f.name)
	case aspects&vk.ImageAspectStencil != 0 && f.attached(stencilPoint) == nil:
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no stencil buffer to draw pixels to", f.name)
	default:
		return true
	}
	return false
}

// storageForPixels returns the format in which pixels wait to be drawn.
func (c *context) storageForPixels(aspects vk.ImageAspectFlags, fitBytes bool) *pixel.Storage {
	switch {
	case aspects&vk.ImageAspectStencil != 0:
		return c.images.draw.attached(stencilPoint).image().Storage
	case aspects == vk.ImageAspectDepth:
		return c.device.store.Storage(gl.DEPTH_COMPONENT32F)
	case fitBytes:
		return c.device.store.Storage(gl.RGBA8)
	}
	return c.device.store.Storage(gl.RGBA32F)
}

// pixelImage returns the image of pixelUnit, with a format and room for a tile.
func (c *context) pixelImage(storage *pixel.Storage, tile *pixelTile) *store.Image {
	slot := &c.images.units[pixelUnit].textures[pixel.Target2D]
	if *slot == nil {
		t := c.newTexture(0, pixel.Target2D)
		t.Sampler.MinFilter, t.Sampler.MagFilter, t.MaxLevel = gl.NEAREST, gl.NEAREST, 0
		*slot = t
	}
	shape := store.Shape{Storage: storage, Width: tile.from.Width, Height: tile.from.Height, Depth: 1}
	if old := (*slot).Image(0, 0); old.Storage == storage {
		shape.Width, shape.Height = max(shape.Width, old.Width), max(shape.Height, old.Height)
	}
	c.dirty |= dirtyTextures
	return (*slot).Define(0, 0, storage.Internal, shape)
}

func (t *pixelTile) inImage() pixel.Box {
	return pixel.Box{Width: t.from.Width, Height: t.from.Height, Depth: 1}
}

// drawPlanes draws a tile from memory.
func (c *context) drawPlanes(tile *pixelTile, storage *pixel.Storage, aspects vk.ImageAspectFlags, planes ...pixel.Pixels) {
	img := c.pixelImage(storage, tile)
	if c.succeeded(c.device.store.WritePixels(img, tile.inImage(), aspects, planes...)) {
		c.drawTile(tile, img, aspects)
	}
}

// drawTile draws a tile that is in the image of pixelUnit.
func (c *context) drawTile(t *pixelTile, img *store.Image, aspects vk.ImageAspectFlags) {
	if aspects&vk.ImageAspectStencil != 0 {
		c.writeStencilTile(t, img, aspects)
		return
	}
	r := &c.images.rectangles
	r.area = fixedfunc.Vec{float32(t.to.X), float32(t.to.Y), float32(t.from.Width), float32(t.from.Height)}
	for axis, corner := range [...]int{t.to.X, t.to.Y} {
		// A center on the edge between two pixels is in the one to its right or above, whatever the rounding.
		const nudge = 1.0 / 1024
		r.mapping[axis], r.mapping[2+axis] = float32(t.scale[axis]), float32((float64(corner)+nudge)*t.scale[axis]+t.offset[axis])
	}
	r.add(float32(t.to.X), float32(t.to.Y), float32(t.to.X+t.to.Width), float32(t.to.Y+t.to.Height))
	if aspects == vk.ImageAspectDepth {
		c.drawRectangles(fixedfunc.DepthImage)
	} else {
		c.drawRectangles(fixedfunc.ColorImage)
	}
}

// writeStencilTile writes stencil values, and depths that come with them. They meet only the scissor and the write masks.
func (c *context) writeStencilTile(t *pixelTile, img *store.Image, aspects vk.ImageAspectFlags) {
	state, a := &c.fixed.depthStencil, c.images.draw.attached(stencilPoint)
	if !state.DepthWrite {
		aspects &^= vk.ImageAspectDepth
	}
	b := meta.Blit{Src: img, Dst: a.image(), To: t.to, Scale: t.scale, Offset: t.offset, Aspects: aspects, KeptStencil: ^uint8(state.Front.WriteMask)}
	for axis := range b.Offset {
		if b.Scale[axis] == 1 {
			b.Offset[axis] = math.Floor(b.Offset[axis] + 0.5)
		}
	}
	b.To.Z = a.layer
	c.blit(b)
}

// CopyPixels draws a rectangle of the read framebuffer at the raster position. The two may overlap.
func (c *context) CopyPixels(x, y, width, height int32, typ Enum) {
	area, form := newBox(x, y, 0, width, height, 1), pixelForm{format: copiedFormats[typ]}
	if form.format == 0 {
		c.fail(gl.INVALID_ENUM, "%v is not GL_COLOR, GL_DEPTH, GL_STENCIL or GL_DEPTH_STENCIL", typ)
		return
	}
	if !c.checkRectangle(area) || !c.checkDrawnAspects(form.aspects()) {
		return
	}
	a := c.readSource(form.aspects())
	if a == nil {
		return
	}
	src := a.image()
	if src.Storage.IsColor() && src.Storage.Kind.Integer() {
		c.fail(gl.INVALID_OPERATION, "the integers of %v cannot be drawn as colors", src.Internal)
		return
	}
	if !c.mayMakeFragments(gl.COPY_PIXEL_TOKEN) {
		return
	}
	readable := area.Clip(src.Whole())
	if readable.Z = a.layer; readable.Empty() {
		return
	}
	part, corner := readable, pixel.Box{X: area.X, Y: area.Y, Z: a.layer}
	part.X, part.Y = part.X-area.X, part.Y-area.Y
	if max(part.Width, part.Height) > maxTileSide {
		// One tile may draw over what a later one reads.
		var err error
		if src, err = c.device.store.Extract(src, readable, 0); !c.succeeded(err) {
			return
		}
		defer src.Free()
		corner = pixel.Box{X: -part.X, Y: -part.Y}
	}
	for tile := range c.tiles(part) {
		from := tile.from
		from.X, from.Y, from.Z = from.X+corner.X, from.Y+corner.Y, corner.Z
		c.copyTile(&tile, src, from, form)
	}
}

var copiedFormats = map[Enum]Enum{gl.COLOR: gl.RGBA, gl.DEPTH: gl.DEPTH_COMPONENT, gl.STENCIL: gl.STENCIL_INDEX, gl.DEPTH_STENCIL: gl.DEPTH_STENCIL}

func (c *context) copyTile(tile *pixelTile, src *store.Image, from pixel.Box, form pixelForm) {
	aspects := form.aspects()
	if c.transfers(form.content()) {
		if planes := c.readForTransfer(src, from, aspects, form.content()); planes != nil {
			c.drawPlanes(tile, c.storageForPixels(aspects, false), aspects, planes...)
		}
		return
	}
	storage := src.Storage
	if storage.SRGB && !c.fixed.framebufferSRGB {
		storage = c.device.store.Storage(gl.RGBA8)
	}
	img := c.pixelImage(storage, tile)
	offset := [2]float64{float64(from.X), float64(from.Y)}
	c.blit(meta.Blit{Src: src, SrcLayer: from.Z, Dst: img, To: tile.inImage(), Scale: [2]float64{1, 1}, Offset: offset, Aspects: storage.Aspects()})
	c.drawTile(tile, img, aspects)
}
