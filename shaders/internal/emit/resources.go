package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (e *emitter) descriptor(name string, class spirv.StorageClass, valueType id, binding int) id {
	variable := e.module.Variable(class, valueType)
	e.module.Name(variable, name)
	e.module.Decorate(variable, spirv.DecorationDescriptorSet, uint32(e.shader.Model().Set()))
	e.module.Decorate(variable, spirv.DecorationBinding, uint32(e.stage.FirstBinding+binding))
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
	p := place{t: g.Type, isLaidOut: true, class: spirv.Uniform}
	p.sampler.first, p.image.first = g.FirstSampler[s.Kind], g.FirstImage[s.Kind]
	if g.Type.Counters > 0 {
		p.image.first = e.counterHandle(g)
	}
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
	b, class := link.BlockInstance{Block: g.Buffer, Instance: instance}, spirv.Uniform
	if g.Storage == ir.Buffer {
		class = spirv.StorageBuffer
	}
	if e.buffers[b] == 0 {
		members := make([]bufferMember, len(b.Block.Members))
		for i, member := range b.Block.Members {
			members[i] = bufferMember{laidOutType{member.Type, link.MemberLayout(member)}, b.Block.Offsets[i]}
		}
		t := e.blockType(members)
		for i, member := range b.Block.Members {
			for _, decoration := range memoryDecorations(member.Memory) {
				e.module.DecorateMember(t, uint32(i), decoration)
			}
		}
		e.buffers[b] = e.descriptor(b.Block.Declaration.Name, class, t, e.stage.BlockBinding(b))
	}
	return place{t: g.Type, isLaidOut: true, class: class, pointer: e.buffers[b], chain: []id{e.integer(g.Member)}}
}

// anyInstance returns a member of whichever instance of its block the selector names.
func (e *emitter) anyInstance(g *link.Global, selector id) place {
	return chosen(selector, len(g.Buffer.Used), func(i int) place { return e.blockMember(g, i) })
}

func memoryDecorations(m ir.Memory) (decorations []uint32) {
	add := func(qualifiers ir.Memory, decoration uint32) {
		if m&qualifiers != 0 {
			decorations = append(decorations, decoration)
		}
	}
	add(ir.Coherent|ir.Volatile, spirv.DecorationCoherent)
	add(ir.Volatile, spirv.DecorationVolatile)
	add(ir.ReadOnly, spirv.DecorationNonWritable)
	add(ir.WriteOnly, spirv.DecorationNonReadable)
	return decorations
}

// length returns the number of elements of an array, which at the end of a buffer follows from the buffer's size.
func (e *emitter) length(p place) id {
	if !p.t.IsUnsized() {
		return e.integer(p.t.Length)
	}
	return e.within(p, types.IntType, func(p place) id {
		member, _ := e.module.ScalarConstant(p.chain[0])
		return e.convert(e.op(spirv.OpArrayLength, types.UintType, p.pointer, member), types.UintType, types.Int)
	})
}

func flag(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// dimOf returns the dimensionality of the Vulkan image that holds a texture.
func dimOf(m types.Image) uint32 {
	switch m.Dim {
	case types.Dim3D:
		return spirv.Dim3D
	case types.DimCube:
		return spirv.DimCube
	case types.DimBuffer:
		return spirv.DimBuffer
	}
	return spirv.Dim2D
}

// The uses of an image type.
const (
	sampled = 1 + iota
	storage
)

func (e *emitter) imageType(m types.Image, dim, use uint32, format types.Format) id {
	component := e.typeID(types.Vector(m.Result, 1))
	return e.module.Type(spirv.OpTypeImage, component, dim, flag(m.Shadow), flag(m.Arrayed), flag(m.Dim == types.DimMultisample), use, uint32(format))
}

func (e *emitter) textureType(m types.Image) id {
	e.requireIf(m.IsCubeArray(), spirv.CapabilitySampledCubeArray)
	e.requireIf(m.Dim == types.DimBuffer, spirv.CapabilitySampledBuffer)
	return e.imageType(m, dimOf(m), sampled, types.NoFormat)
}

func (e *emitter) requireIf(condition bool, capability uint32) {
	if condition {
		e.module.Require(capability)
	}
}

// loadSampler returns a sampled image, or for a texel buffer an image.
func (e *emitter) loadSampler(index int) id {
	sampler := e.shader.Samplers[index]
	t := e.textureType(sampler.Type.Image)
	if sampler.Type.Image.Dim != types.DimBuffer {
		t = e.module.Type(spirv.OpTypeSampledImage, t)
	}
	if e.samplers[index] == 0 {
		e.samplers[index] = e.descriptor(sampler.Uniform.Name, spirv.UniformConstant, t, sampler.Binding)
	}
	return e.rawOp(spirv.OpLoad, t, e.samplers[index])
}

// words declares a storage buffer that is one array of words.
func (e *emitter) words(name string, binding int, memory ir.Memory) id {
	t := e.blockType([]bufferMember{{laidOutType: laidOutType{t: wordArray}}})
	for _, decoration := range memoryDecorations(memory) {
		e.module.DecorateMember(t, 0, decoration)
	}
	return e.descriptor(name, spirv.StorageBuffer, t, binding)
}

var wordArray = types.ArrayOf(types.UintType, 0)

func (e *emitter) wordsOf(buffer id) place {
	return place{t: wordArray, class: spirv.StorageBuffer, pointer: buffer, chain: []id{e.integer(0)}}
}

func (e *emitter) declareStorageBuffers() {
	for _, v := range e.shader.Buffers {
		e.globals[v] = new(e.wordsOf(e.words(v.Name, v.Binding, v.Memory)))
	}
}
