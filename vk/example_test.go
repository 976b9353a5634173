package vk_test

import (
	"fmt"

	"github.com/glvk/glvk/vk"
)

// The bytes that an upload of a 250 by 100 image takes.
func Example() {
	const width, height = 250, 100
	for _, format := range []vk.Format{vk.FormatR8G8B8A8Srgb, vk.FormatBC1RGBUnormBlock} {
		blockWidth, blockHeight := format.BlockExtent()
		columns, rows := (width+blockWidth-1)/blockWidth, (height+blockHeight-1)/blockHeight
		fmt.Println(format, columns*rows*format.BlockSize())
	}
	// Output:
	// VK_FORMAT_R8G8B8A8_SRGB 100000
	// VK_FORMAT_BC1_RGB_UNORM_BLOCK 12600
}

func ExampleFormat_CopySize() {
	format := vk.FormatD24UnormS8Uint
	fmt.Println(format.CopySize(vk.ImageAspectDepth), format.CopySize(vk.ImageAspectStencil))
	// Output: 4 1
}
