package executable

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/shaders"
)

// kernels is the stages before rasterization as compute shaders, as package computed describes them.
type kernels struct {
	layout *computed.Program
	gpu    stage.Each[*vulkan.Program]
	// block is scratch for a default block with parameters after it.
	block []byte
}

// NeedsKernels reports whether a device cannot run a program's stages before rasterization as they are.
func NeedsKernels(caps *vkdesc.Capabilities, linked *shaders.Program) bool {
	p, hasGeometry := reflection.Of(linked), linked.Geometry != nil
	return !caps.GeometryShader && (hasGeometry || p.ReadsPrimitiveID || p.ReadsLayer && p.WritesLayer) ||
		!caps.TessellationShader && p.Tessellation.Mode != 0 ||
		!caps.GeometryStreams && p.Streams > 1 ||
		!caps.VertexStores && p.SideEffects&^(1<<stage.Fragment|1<<stage.Compute) != 0 ||
		!caps.VertexLayer && !hasGeometry && (p.WritesLayer || p.WritesViewport) ||
		!caps.MultiViewport && p.WritesViewport
}

// NeedsKernels is the function of that name for the executable's program and device.
func (e *Executable) NeedsKernels() bool { return NeedsKernels(e.device.Caps, e.Linked) }

func (e *Executable) kernelLayout() *computed.Program {
	if e.kernels.layout == nil {
		e.kernels.layout = computed.Of(e.Linked)
	}
	return e.kernels.layout
}

// LoadKernels compiles those that are not yet, and describes them.
func (e *Executable) LoadKernels() (*computed.Program, error) {
	layout := e.kernelLayout()
	for s := range stage.ID(stage.Count) {
		if !layout.Kernels[s].Present || e.kernels.gpu[s] != nil {
			continue
		}
		module, err := computed.Module(e.Linked, s)
		if err != nil {
			return nil, err
		}
		own := e.Linked.Stage(shaders.Stage(s))
		described := vulkan.StageDescription{SPIRV: module, UniformSize: computed.ParamsOffset(own.BlockSize) + len(computed.Bytes(new(computed.Params)))}
		for _, r := range own.Resources[:layout.Kernels[s].Resources] {
			described.Resources = append(described.Resources, describeResource(r))
		}
		described.Resources = append(described.Resources, vulkan.Resource{Kind: vulkan.StorageBuffer})
		var description vulkan.ProgramDescription
		description.Stages[stage.Compute] = described
		if e.kernels.gpu[s], err = e.gpu.NewProgram(&description); err != nil {
			return nil, err
		}
	}
	return layout, nil
}

// BindKernel makes a loaded kernel the one that the backend dispatches, with its stage's uniforms and with what is
// bound to that stage's slots.
func (e *Executable) BindKernel(s stage.ID, arena vulkan.BufferRange, params *computed.Params) {
	k := &e.kernels
	slots, size := k.layout.Kernels[s].Resources, e.Linked.Stage(shaders.Stage(s)).BlockSize
	e.gpu.SetComputeProgram(k.gpu[s])
	e.gpu.LendSlots(s, 0, slots)
	e.gpu.SetStorageBuffer(stage.Compute, slots, arena.Buffer, arena.Offset, arena.Size)
	k.block = append(resized(append(k.block[:0], e.blocks[s][:size]...), computed.ParamsOffset(size)), computed.Bytes(params)...)
	e.gpu.SetUniforms(stage.Compute, k.block)
}

// resized cuts bytes to a size, or pads them with zeros.
func resized(bytes []byte, size int) []byte {
	for len(bytes) < size {
		bytes = append(bytes, 0)
	}
	return bytes[:size]
}

// relaySlot is where a computed variant's vertex stage has the arena. It leaves alone what is bound for the vertex kernel.
func (e *Executable) relaySlot() int { return len(e.Linked.Stage(shaders.Vertex).Resources) }

// describeRelay describes the vertex stage of a computed variant.
func (e *Executable) describeRelay(m *modules) vulkan.StageDescription {
	size, _ := e.Linked.DefaultBlock(shaders.Stage(e.kernelLayout().Last), m.key)
	return vulkan.StageDescription{
		SPIRV: m.spirv[stage.Vertex], UniformSize: computed.ParamsOffset(size) + len(computed.Bytes(new(computed.Draw))),
		Resources: []vulkan.Resource{{Kind: vulkan.StorageBuffer, ReadOnly: true}}, FirstSlot: e.relaySlot(),
	}
}

// BindRelay has the bound variant, which is a computed one, draw a list. It follows UploadUniforms.
func (e *Executable) BindRelay(arena vulkan.BufferRange, params *computed.Draw) {
	k, given := &e.kernels, computed.Bytes(params)
	block := append(k.block[:0], e.blocks[k.layout.Last]...)
	if e.raster.stages>>k.layout.Last&1 != 0 {
		block = append(resized(block, len(block)+-len(block)&(rasterval.Alignment-1)), e.rasterBytes(e.raster.values)...)
	}
	k.block = append(resized(block, e.selected.UniformSize(stage.Vertex)-len(given)), given...)
	e.gpu.SetUniforms(stage.Vertex, k.block)
	e.gpu.SetStorageBuffer(stage.Vertex, e.relaySlot(), arena.Buffer, arena.Offset, arena.Size)
}

func (k *kernels) release() {
	for s, program := range k.gpu {
		program.Release()
		k.gpu[s] = nil
	}
}
