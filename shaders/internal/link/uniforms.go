package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// The names of the default blocks' members that stand in for GL state.
const (
	DepthRange        = "gl_DepthRange"
	VertexBias        = "gl_VertexBias"
	FramebufferHeight = "gl_FramebufferHeight"
	FixedPointSize    = "gl_FixedPointSize"
	FeedbackState     = "gl_FeedbackState"
)

// MaxFeedbackBuffers is how many buffers FeedbackState has room for. The limits must not offer more.
const MaxFeedbackBuffers = 4

// The elements of FeedbackState that follow the offset in each buffer.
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

// Hidden returns a member of the default block by name, or nil.
func (s *Stage) Hidden(name string) *Global {
	if i := slices.IndexFunc(s.Default, func(g *Global) bool { return g.Name == name }); i >= 0 {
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
	components, pushable := 0, true
	for _, g := range l.Uniforms {
		if !g.Active[s.Kind] || g.Type.Components == g.Type.Samplers {
			continue
		}
		s.Default = append(s.Default, g)
		if !g.IsBuiltin() {
			components += g.Type.Components - g.Type.Samplers
		}
		// Vulkan wants an index into push constants to be the same in every invocation.
		pushable = pushable && !g.DynamicIndex
	}
	l.within("uniform components in the "+s.Kind.String()+" shader", components, l.limits.MaxUniformComponents[s.Kind])
	l.within("uniforms in the "+s.Kind.String()+" shader", len(s.Default), language.MaxLooseUniforms)
	l.addHiddenValues(s)

	alignment := func(g *Global) int {
		_, bytes := DefaultLayout.Measure(g.Type)
		return bytes
	}
	slices.SortStableFunc(s.Default, func(a, b *Global) int { return alignment(b) - alignment(a) })
	for _, g := range s.Default {
		g.Offsets[s.Kind], s.DefaultSize = DefaultLayout.Place(g.Type, s.DefaultSize)
	}
	s.PushOffset = -1
	if len(s.Default) == 0 || !pushable {
		return pushed
	}
	if offset := types.RoundUp(pushed, alignment(s.Default[0])); offset+s.DefaultSize <= l.options.PushConstantBytes {
		s.PushOffset = offset
		return offset + s.DefaultSize
	}
	return pushed
}

func (l *linker) addHiddenValues(s *Stage) {
	add := func(needed bool, name string, t *types.Type) {
		if needed {
			s.Default = append(s.Default, &Global{Variable: ir.Variable{Name: name, Type: t, Storage: ir.Uniform}})
		}
	}
	if s.Kind == language.Vertex && l.options.EmulateFeedback {
		s.StorageBuffers = len(l.FeedbackStrides)
	}
	add(s.Reads("gl_VertexID"), VertexBias, types.IntType)
	add(s.Reads("gl_FragCoord") && s.Find(ir.Input, "gl_FragCoord").Convention&ir.OriginUpperLeft != 0, FramebufferHeight, types.FloatType)
	add(!l.ES && s == l.LastVertexStage(), FixedPointSize, types.FloatType)
	add(s.StorageBuffers > 0, FeedbackState, types.ArrayOf(types.IntType, FeedbackLimit+1))
}
