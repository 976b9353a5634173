package eglimage

import (
	"encoding/binary"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/vk"
)

// FourCC is a format of the kernel's DRM.
type FourCC uint32

func fourCC(code string) FourCC { return FourCC(binary.LittleEndian.Uint32([]byte(code))) }

// DmaBufFormat is a format that a dma-buf may have, as each API names it.
type DmaBufFormat struct {
	Code     FourCC
	Internal gl.Enum
	Vulkan   vk.Format
}

// DmaBufFormats all have one plane. DRM names the components of a little-endian word from the top, so its ABGR is RGBA.
var DmaBufFormats = []DmaBufFormat{
	{fourCC("AB24"), gl.RGBA8, vk.FormatR8G8B8A8Unorm},
	{fourCC("XB24"), gl.RGB8, vk.FormatR8G8B8A8Unorm},
	{fourCC("AR24"), gl.RGBA8, vk.FormatB8G8R8A8Unorm},
	{fourCC("XR24"), gl.RGB8, vk.FormatB8G8R8A8Unorm},
	{fourCC("RG16"), gl.RGB565, vk.FormatR5G6B5UnormPack16},
	{fourCC("AB30"), gl.RGB10_A2, vk.FormatA2B10G10R10UnormPack32},
	{fourCC("XB30"), gl.RGB10, vk.FormatA2B10G10R10UnormPack32},
	{fourCC("AB4H"), gl.RGBA16F, vk.FormatR16G16B16A16Sfloat},
	{fourCC("XB4H"), gl.RGB16F, vk.FormatR16G16B16A16Sfloat},
	{fourCC("R8  "), gl.R8, vk.FormatR8Unorm},
	{fourCC("GR88"), gl.RG8, vk.FormatR8G8Unorm},
	{fourCC("R16 "), gl.R16, vk.FormatR16Unorm},
	{fourCC("GR32"), gl.RG16, vk.FormatR16G16Unorm},
}
