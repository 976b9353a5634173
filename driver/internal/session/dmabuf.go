package session

import (
	"errors"
	"fmt"
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/eglimage"
	"github.com/glvk/glvk/internal/store"
)

// ErrDmaBufFormat says that no dma-buf can have a format or a modifier.
var ErrDmaBufFormat = errors.New("the device has no such dma-bufs")

// SupportsDmaBufs reports whether the open device can import and export dma-bufs. The rest of this file needs that.
func SupportsDmaBufs() bool { return door.Backend(device).Capabilities().DmaBufs }

// DmaBufModifiers lists the modifiers of a format: none, unless the device has it.
func DmaBufModifiers(f eglimage.DmaBufFormat) []uint64 {
	if door.Store(device).StorageAs(f.Internal, f.Vulkan) == nil {
		return nil
	}
	return door.Backend(device).Modifiers(f.Vulkan)
}

// ImportDmaBuf makes an image of a dma-buf, whose descriptor stays the caller's.
func ImportDmaBuf(f eglimage.DmaBufFormat, width, height int, file vulkan.DmaBuf) (*Image, error) {
	if !slices.Contains(DmaBufModifiers(f), file.Modifier) {
		return nil, fmt.Errorf("%w: format %#x with modifier %#x", ErrDmaBufFormat, f.Code, file.Modifier)
	}
	s := door.Store(device)
	texels, err := s.ImportDmaBuf(store.Shape{Storage: s.StorageAs(f.Internal, f.Vulkan), Width: width, Height: height, Depth: 1}, file)
	if err != nil {
		return nil, err
	}
	return addImage(texels), nil
}

// DmaBufFormat returns the format and the modifier that ExportDmaBuf gives.
func (i *Image) DmaBufFormat() (code eglimage.FourCC, modifier uint64, err error) {
	if modifier = vulkan.LinearModifier; i.texels.DmaBuf() != nil {
		modifier = i.texels.DmaBuf().Modifier
	}
	for _, f := range eglimage.DmaBufFormats {
		s := i.texels.Storage
		if f.Vulkan == s.Vulkan && door.Store(device).Storage(f.Internal).Base == s.Base && !s.Compressed() && slices.Contains(DmaBufModifiers(f), modifier) {
			return f.Code, modifier, nil
		}
	}
	return 0, 0, fmt.Errorf("%w: the image is of %v", ErrDmaBufFormat, i.texels.Internal)
}

// ExportDmaBuf returns the image's dma-buf, with all that was drawn to it. The descriptor stays the image's.
func (i *Image) ExportDmaBuf() (*vulkan.DmaBuf, error) {
	if _, _, err := i.DmaBufFormat(); err != nil {
		return nil, err
	}
	file, err := door.Store(device).ExportDmaBuf(i.texels)
	door.Backend(device).Flush()
	door.Backend(device).AwaitDmaBufs()
	return file, err
}
