package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (e *emitter) descriptor(name string, class spirv.StorageClass, valueType id, binding int) id {
	variable := e.module.Variable(class, valueType)
	e.module.Name(variable, name)
	e.module.Decorate(variable, spirv.DecorationDescriptorSet, uint32(e.stage.Kind.Set()))
	e.module.Decorate(variable, spirv.DecorationBinding, uint32(binding))
	return variable
}

func (e *emitter) blockType(members []bufferMember) id {
	t := e.bufferStruct(members)
	e.module.Decorate(t, spirv.DecorationBlock)
	return t
}

// uniform returns the place of a uniform outside any block.
func (e *emitter) uniform(g *link.Global) place {
	s := e.stage
	p := place{t: g.Type, isUniform: true, firstSampler: g.FirstSampler[s.Kind], class: spirv.Uniform}
	member := slices.Index(s.Default, g)
	if member < 0 {
		return p
	}
	if s.PushOffset >= 0 {
		p.class = spirv.PushConstant
	}
	if e.defaultBlock == 0 {
		members := make([]bufferMember, len(s.Default))
		for i, g := range s.Default {
			members[i] = bufferMember{laidOutType{g.Type, link.DefaultLayout}, max(s.PushOffset, 0) + g.Offsets[s.Kind]}
		}
		if t := e.blockType(members); p.class == spirv.PushConstant {
			e.defaultBlock = e.module.Variable(p.class, t)
		} else {
			e.defaultBlock = e.descriptor("uniforms", p.class, t, 0)
		}
	}
	p.pointer, p.chain = e.defaultBlock, []id{e.integer(member)}
	return p
}

func (e *emitter) blockMember(g *link.Global, instance int) place {
	b := link.BlockInstance{Block: g.Buffer, Instance: instance}
	if e.buffers[b] == 0 {
		members := make([]bufferMember, len(b.Block.Members))
		for i, member := range b.Block.Members {
			members[i] = bufferMember{laidOutType{member.Type, link.MemberLayout(member)}, b.Block.Offsets[i]}
		}
		e.buffers[b] = e.descriptor(b.Block.Declaration.Name, spirv.Uniform, e.blockType(members), 1+slices.Index(e.stage.Buffers, b))
	}
	return place{t: g.Type, isUniform: true, class: spirv.Uniform, pointer: e.buffers[b], chain: []id{e.integer(g.Member)}}
}

func flag(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

func (e *emitter) imageType(m types.Image) id {
	dim := uint32(spirv.Dim2D)
	switch m.Dim {
	case types.Dim3D:
		dim = spirv.Dim3D
	case types.DimCube:
		dim = spirv.DimCube
		if m.Arrayed {
			e.module.Require(spirv.CapabilitySampledCubeArray)
		}
	case types.DimBuffer:
		dim = spirv.DimBuffer
		e.module.Require(spirv.CapabilitySampledBuffer)
	}
	const sampled, unknownFormat = 1, 0
	component := e.typeID(types.Vector(m.Result, 1))
	return e.module.Type(spirv.OpTypeImage, component, dim, flag(m.Shadow), flag(m.Arrayed), flag(m.Dim == types.DimMultisample), sampled, unknownFormat)
}

// loadSampler returns a sampled image, or for a texel buffer an image.
func (e *emitter) loadSampler(index int) id {
	sampler := e.stage.Samplers[index]
	t := e.imageType(sampler.Type.Image)
	if sampler.Type.Image.Dim != types.DimBuffer {
		t = e.module.Type(spirv.OpTypeSampledImage, t)
	}
	if e.samplers[index] == 0 {
		e.samplers[index] = e.descriptor(sampler.Uniform.Name, spirv.UniformConstant, t, sampler.Binding)
	}
	return e.rawOp(spirv.OpLoad, t, e.samplers[index])
}

func (e *emitter) declareStorageBuffers() {
	if len(e.shader.Buffers) == 0 {
		return
	}
	words := e.module.DistinctType(spirv.OpTypeRuntimeArray, e.typeID(types.UintType))
	e.module.Decorate(words, spirv.DecorationArrayStride, 4)
	t := e.module.DistinctType(spirv.OpTypeStruct, words)
	e.module.Decorate(t, spirv.DecorationBlock)
	e.module.DecorateMember(t, 0, spirv.DecorationOffset, 0)
	for _, v := range e.shader.Buffers {
		pointer := e.descriptor(v.Name, spirv.StorageBuffer, t, v.Binding)
		e.globals[v] = &place{t: v.Type, class: spirv.StorageBuffer, pointer: pointer, chain: []id{e.integer(0)}}
	}
}
