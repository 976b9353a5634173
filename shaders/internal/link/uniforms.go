package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// MaxFeedbackBuffers is how many buffers builtin.FeedbackState has room for. The limits must not offer more.
const MaxFeedbackBuffers = 4

// The elements of builtin.FeedbackState that follow the offset in each buffer.
const (
	FeedbackInstanceSize = MaxFeedbackBuffers + iota
	FeedbackLimit
)

// DefaultLayout is the rule that places the default blocks' members.
var DefaultLayout = types.Layout{}

// Sampler is one sampler descriptor.
type Sampler struct {
	Type *types.Type
	// Ordinal counts the samplers within the uniform.
	Uniform *Global
	Ordinal int
	Binding int
}

// Hidden returns the member of the default block that holds some GL state, or nil.
func (s *Stage) Hidden(id builtin.ID) *Global {
	if i := slices.IndexFunc(s.Default, func(g *Global) bool { return g.Builtin == id }); i >= 0 {
		return s.Default[i]
	}
	return nil
}

// FirstStorageBinding returns the binding of feedback buffer 0.
func (s *Stage) FirstStorageBinding() int { return 1 + len(s.Buffers) + len(s.Samplers) }

func (l *linker) placeUniforms() {
	pushed, samplers, buffers := 0, 0, 0
	l.eachStage(func(s *Stage) {
		l.listBuffers(s)
		l.listSamplers(s)
		pushed = l.placeDefaultBlock(s, pushed)
		samplers += len(s.Samplers)
		buffers += len(s.Buffers)
	})
	l.within("samplers", samplers, l.limits.MaxCombinedTextureImageUnits)
	l.within("uniform blocks", buffers, l.limits.MaxCombinedUniformBlocks)
}

func (l *linker) listBuffers(s *Stage) {
	for _, b := range l.Blocks {
		for instance, used := range b.Used {
			if used[s.Kind] {
				s.Buffers = append(s.Buffers, BlockInstance{b, instance})
			}
		}
	}
	l.within("uniform blocks in the "+s.Kind.String()+" shader", len(s.Buffers), l.limits.MaxUniformBlocks[s.Kind])
}

func (l *linker) listSamplers(s *Stage) {
	for _, g := range l.Uniforms {
		if !g.Active[s.Kind] || g.Type.Samplers == 0 {
			continue
		}
		first := len(s.Samplers)
		l.within("samplers in the "+s.Kind.String()+" shader", first+g.Type.Samplers, l.limits.MaxTextureImageUnits[s.Kind])
		// An array may have got its size only now.
		if units := l.limits.MaxCombinedTextureImageUnits; g.Binding >= 0 && g.Binding+g.Type.Samplers > units {
			l.fail("binding %d of '%s' reaches past the last texture unit, %d", g.Binding, g.Name, units-1)
		}
		g.FirstSampler[s.Kind] = first
		eachLeaf(g.Type, nil, func(t *types.Type, _ []uint32) {
			if t.Base == types.Sampler {
				s.Samplers = append(s.Samplers, Sampler{Type: t, Uniform: g, Ordinal: len(s.Samplers) - first})
			}
		})
	}
	binding := 1 + len(s.Buffers)
	for _, texelBuffers := range []bool{false, true} {
		for i := range s.Samplers {
			if (s.Samplers[i].Type.Image.Dim == types.DimBuffer) == texelBuffers {
				s.Samplers[i].Binding = binding
				binding++
			}
		}
	}
}

// placeDefaultBlock takes the bytes of push constants in use, and returns them with its own.
func (l *linker) placeDefaultBlock(s *Stage, pushed int) int {
	components := 0
	for _, g := range l.Uniforms {
		if !g.Active[s.Kind] || g.Type.Components == g.Type.Samplers {
			continue
		}
		s.Default = append(s.Default, g)
		if !g.IsBuiltin() {
			components += g.Type.Components - g.Type.Samplers
		}
	}
	l.within("uniform components in the "+s.Kind.String()+" shader", components, l.limits.MaxUniformComponents[s.Kind])
	l.within("uniforms in the "+s.Kind.String()+" shader", len(s.Default), language.MaxLooseUniforms)
	l.addHiddenValues(s)

	slices.SortStableFunc(s.Default, func(a, b *Global) int { return alignment(b) - alignment(a) })
	for _, g := range s.Default {
		g.Offsets[s.Kind], s.DefaultSize = DefaultLayout.Place(g.Type, s.DefaultSize)
	}
	return l.push(s, pushed)
}

func alignment(g *Global) int {
	_, bytes := DefaultLayout.Measure(g.Type)
	return bytes
}

// push makes a default block push constants if it can be. It takes the bytes in use, and returns them with its own.
func (p *Program) push(s *Stage, pushed int) int {
	s.PushOffset = -1
	if s.swizzledShadows() > 1 && slices.ContainsFunc(s.Samplers, func(x Sampler) bool { return x.Uniform.DynamicIndex }) {
		return pushed
	}
	widest := 0
	for _, g := range s.Default {
		// Vulkan wants an index into push constants to be the same in every invocation.
		if widest = max(widest, alignment(g)); g.DynamicIndex {
			return pushed
		}
	}
	if widest == 0 {
		return pushed
	}
	if offset := types.RoundUp(pushed, widest); offset+s.DefaultSize <= p.options.PushConstantBytes {
		s.PushOffset = offset
		return offset + s.DefaultSize
	}
	return pushed
}

// swizzledShadows returns the number of shadow samplers, if the stage has a lookup that follows their swizzles.
func (s *Stage) swizzledShadows() (count int) {
	if slices.ContainsFunc(s.Reachable, func(f *ir.Function) bool { return f.ShadowVectors }) {
		for _, sampler := range s.Samplers {
			if sampler.Type.Image.Shadow {
				count++
			}
		}
	}
	return count
}

func (l *linker) addHiddenValues(s *Stage) {
	add := func(needed bool, id builtin.ID, t *types.Type) {
		if needed {
			s.Default = append(s.Default, l.newGlobal(ir.Variable{Name: id.String(), Builtin: id, Type: t, Storage: ir.Uniform}))
		}
	}
	if s.Kind == language.Vertex && l.options.EmulateFeedback {
		s.StorageBuffers = len(l.FeedbackStrides)
	}
	add(s.Reads(builtin.VertexID), builtin.VertexBias, types.IntType)
	add(s.Reads(builtin.FragCoord) && s.Find(ir.Input, builtin.FragCoord).Convention&ir.OriginUpperLeft != 0, builtin.FramebufferHeight, types.FloatType)
	add(!l.ES && s.SizesPoints, builtin.FixedPointSize, types.FloatType)
	add(s.swizzledShadows() > 0, builtin.ShadowSwizzles, types.ArrayOf(types.UintType, s.swizzledShadows()))
	add(s.StorageBuffers > 0, builtin.FeedbackState, types.ArrayOf(types.IntType, FeedbackLimit+1))
}
