package link

import (
	"slices"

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

func (l *linker) placeUniforms() {
	l.listCounters()
	pushed := 0
	l.eachStage(func(s *Stage) {
		l.listDescriptors(s)
		pushed = l.placeDefaultBlock(s, pushed)
	})
	l.checkCombinedLimits()
	l.shareSets()
	l.markIdleSamplers()
}

// plainComponents counts those that are not opaque.
func plainComponents(t *types.Type) int { return t.Components - t.Samplers - t.Images - t.Counters }

// placeDefaultBlock takes the bytes of push constants in use, and returns them with its own.
func (l *linker) placeDefaultBlock(s *Stage, pushed int) int {
	components := 0
	for _, g := range l.Uniforms {
		if !g.Active[s.Kind] || plainComponents(g.Type) == 0 {
			continue
		}
		s.Default = append(s.Default, g)
		if !g.IsBuiltin() {
			components += plainComponents(g.Type)
		}
	}
	l.within("uniform components in the "+s.Kind.String()+" shader", components, l.limits.MaxUniformComponents[s.Kind])
	l.within("uniforms in the "+s.Kind.String()+" shader", len(s.Default), language.MaxLooseUniforms)
	l.addHiddenValues(s)
	s.tieSubroutineUniforms()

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
