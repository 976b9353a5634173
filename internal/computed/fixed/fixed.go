// Package fixed has the kernels of package computed that are the same for every program. Each takes its parameters
// as its whole default block.
package fixed

import (
	"embed"
	"fmt"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/shaders"
)

// Kernel is named after the type of its parameters.
type Kernel uint8

// The kernels.
const (
	Assemble Kernel = iota
	Fetch
	Rank
	Capture

	Count = 4
)

//go:embed *.glsl
var sources embed.FS

var kernels = [Count]struct {
	files []string
	bytes uintptr
}{
	Assemble: {[]string{"vertices", "assemble"}, unsafe.Sizeof(computed.Assemble{})},
	Fetch:    {[]string{"vertices", "fetch"}, unsafe.Sizeof(computed.Fetch{})},
	Rank:     {[]string{"rank"}, unsafe.Sizeof(computed.Rank{})},
	Capture:  {[]string{"capture"}, unsafe.Sizeof(computed.Capture{})},
}

const preamble = `#version 430
#define GROUP_SIZE %du
#define CAPTURED_WORDS %d
#define NONE 0xffffffffu
layout(local_size_x = %[1]d) in;
layout(std430) buffer Arena { uint arena[]; };
`

// leastPushBytes is the room for push constants that every device has.
const leastPushBytes = 128

// Description compiles a kernel.
func Description(k Kernel) (*vulkan.ProgramDescription, error) {
	text := fmt.Appendf(nil, preamble, computed.GroupSize, computed.MaxCapturedWords)
	for _, name := range kernels[k].files {
		part, err := sources.ReadFile(name + ".glsl")
		if err != nil {
			return nil, err
		}
		text = append(text, part...)
	}
	shader := shaders.Compile(shaders.Compute, string(text), nil)
	program := shaders.Link([]*shaders.Shader{shader}, &shaders.LinkOptions{PushConstantBytes: leastPushBytes})
	layout := program.Stage(shaders.Compute)
	if !program.OK || layout.BlockSize != int(kernels[k].bytes) {
		return nil, fmt.Errorf("a built-in kernel does not compile, or does not fit its parameters: %s%s", shader.Log, program.Log)
	}
	module, err := program.SPIRV(shaders.Compute, shaders.Variant{})
	stage := vulkan.StageDescription{SPIRV: module, UniformSize: layout.BlockSize, Push: layout.PushOffset >= 0}
	for _, r := range layout.Resources {
		stage.Resources = append(stage.Resources, vulkan.Resource{Kind: vulkan.StorageBuffer, ReadOnly: r.ReadOnly})
	}
	description := &vulkan.ProgramDescription{}
	description.Stages[vulkan.Compute] = stage
	return description, err
}
