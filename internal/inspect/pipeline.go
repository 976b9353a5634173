package inspect

import (
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Pipeline is the state that a draw has, whether the device builds it into a pipeline or sets it by commands. It
// leaves out shaders, vertex input, viewports and scissors.
type Pipeline struct {
	Assembly
	Raster                     vkdesc.RasterState
	DepthStencil               vkdesc.DepthStencilState
	Blend                      vkdesc.BlendState
	Multisample                vkdesc.MultisampleState
	Colors                     [vkdesc.MaxColorAttachments]vk.Format
	DepthStencilFormat         vk.Format
	ColorCount, Samples, Views int
}

// Assembly is how vertices make primitives. PatchSize is 0 but for patches.
type Assembly struct {
	Topology  vk.PrimitiveTopology
	Restart   bool
	PatchSize int
}

// Program is the GL program that a draw uses.
type Program struct {
	Label   string
	Shaders []Shader
}

// Shader is a shader as it was when its program was linked.
type Shader struct{ Stage, Source string }
