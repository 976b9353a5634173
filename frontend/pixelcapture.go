package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// A list keeps a copy of the pixels that a command would read, as the storage modes and the buffer of the moment
// give them. Pixel transfer applies when the list runs, and so do errors in the command's arguments.

// pixelCommand runs a command with other pixels.
type pixelCommand func(c *context, kept Pointer)

// listHasRoom fails if a list cannot keep some bytes.
func (c *context) listHasRoom(bytes int) bool {
	if bytes > store.MaxImageBytes || !c.device.store.HasRoom(bytes) {
		c.fail(gl.OUT_OF_MEMORY, "the list has no room for %d bytes of pixels", bytes)
		return false
	}
	return true
}

// withKept returns a step that runs a command on kept memory, whatever buffer and storage modes are set then.
func withKept(kept []byte, modes pixelStore, command pixelCommand) listStep {
	return func(c *context) {
		buffer, unpack := c.buffers.pixelUnpack, c.images.unpack
		c.buffers.pixelUnpack, c.images.unpack = nil, modes
		command(c, Slice(kept))
		c.buffers.pixelUnpack, c.images.unpack = buffer, unpack
	}
}

// captureBytes captures a command that reads plain bytes.
func (c *context) captureBytes(size int, p Pointer, command pixelCommand) listStep {
	data, ok := c.pointerBytes(c.buffers.pixelUnpack, p, max(0, size))
	if !ok || !c.listHasRoom(len(data)) {
		return nil
	}
	return withKept(slices.Clone(data), pixelStore{}, command)
}

// captureBlocks captures a command that reads compressed data for a box.
func (c *context) captureBlocks(dimensions int, size pixel.Box, data compressedData, command pixelCommand) listStep {
	f := pixel.LookupFormat(data.format)
	if f == nil || !f.Compressed() || size.Empty() || f.CompressedSize(size.Width, size.Height, size.Depth) != int(data.size) {
		return c.captureBytes(int(data.size), data.pointer, command)
	}
	blocks, ok := c.loadBlocks(f, dimensions, size, data.pointer)
	if !ok || !c.listHasRoom(int(data.size)) {
		return nil
	}
	return withKept(slices.Clone(blocks[:min(len(blocks), int(data.size))]), pixelStore{}, command)
}

// capturePixel captures a command that reads one pixel, always from client memory.
func (c *context) capturePixel(format, typ Enum, p Pointer, command pixelCommand) listStep {
	layout, _ := pixel.ClientLayout(format, typ)
	value, ok := c.pointerBytes(nil, p, layout.Bytes())
	if !ok {
		return nil
	}
	return withKept(slices.Clone(value), pixelStore{}, command)
}

// capturePixels captures a command that reads a box of pixels.
func (c *context) capturePixels(dimensions int, size pixel.Box, form pixelForm, p Pointer, command pixelCommand) listStep {
	layout, known := pixel.ClientLayout(form.format, form.typ)
	if !known || size.Empty() {
		return withKept(nil, pixelStore{}, command)
	}
	source := c.images.unpack.transfer(c.buffers.pixelUnpack, p, layout, dimensions, size)
	if !c.load(&source, noLimit) {
		return nil
	}
	if source.pixels.Data == nil {
		return withKept(nil, pixelStore{}, command)
	}
	if _, _, bytes := (pixel.Store{}).Locate(layout, size.Width, size.Height, size.Depth); !c.listHasRoom(bytes) {
		return nil
	}
	kept, modes := source.pixels.Keep(size)
	return withKept(kept, pixelStore{modes, source.pixels.LSBFirst}, command)
}

// captureTexels is capturePixels for a texture. A size that none can have is an error, so its memory may not exist.
func (c *context) captureTexels(dimensions int, size pixel.Box, form pixelForm, p Pointer, command pixelCommand) listStep {
	if max(size.Width, size.Height, size.Depth) > c.device.store.MaxImageSize()+2 {
		size = pixel.Box{}
	}
	return c.capturePixels(dimensions, size, form, p, command)
}

// ranForProxy runs a command at once if its target is a proxy, which no list holds.
func (c *context) ranForProxy(target Enum, function string, command pixelCommand) bool {
	for i := range textureTargets {
		if textureTargets[i].proxy == target {
			if c.admit(gateInsideBeginEnd|gateVerticesPending, function) {
				command(c, Pointer{})
			}
			return true
		}
	}
	return false
}

func (c *context) captureDrawPixels(width, height int32, format, typ Enum, pixels Pointer) listStep {
	return c.capturePixels(2, newBox(0, 0, 0, width, height, 1), pixelForm{format, typ}, pixels, func(c *context, kept Pointer) {
		c.DrawPixels(width, height, format, typ, kept)
	})
}
