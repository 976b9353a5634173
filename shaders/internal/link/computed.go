package link

import (
	"maps"
	"slices"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// ForRelay returns the program as it is when kernels run the stages before rasterization, and a relay draws.
func (p *Program) ForRelay() *Program {
	c, last := *p, p.LastVertexStage()
	if fragment := last.Next; fragment != nil {
		for _, id := range [...]builtin.ID{builtin.PrimitiveID, builtin.Layer, builtin.ViewportIndex} {
			if fragment.Reads(id) || id == builtin.Layer && len(fragment.Attachments) > 0 && last.Written(id) != nil {
				c.Relayed = append(c.Relayed, id)
			}
		}
	}
	return &c
}

// RelayedLocation returns the location whose components carry Relayed.
func (p *Program) RelayedLocation() (location int) {
	for _, slot := range p.LastVertexStage().Out {
		location = max(location, slot.Location+1)
	}
	return location
}

// WithParameters returns copies of the program and of a stage that has a pipeline's first set to itself, with
// some words after its default block.
func (p *Program) WithParameters(s *Stage, words int) (*Program, *Stage, *Global) {
	program, stage := *p, *s
	g := &Global{Variable: ir.Variable{Type: types.ArrayOf(types.UintType, words), Storage: ir.Uniform}}
	program.Globals = maps.Clone(p.Globals)
	program.Globals[&g.Variable] = g
	g.Offsets[s.Kind], stage.DefaultSize = DefaultLayout.Place(g.Type, computed.ParamsOffset(s.DefaultSize))
	stage.Default, stage.PushOffset, stage.FirstBinding = append(slices.Clip(s.Default), g), -1, 0
	return &program, &stage, g
}

// Record places a stage's outputs for one vertex in memory. The position is its first four words.
type Record struct {
	// Slots has the word of each of the stage's Out, or -1 if nothing reads it. Those of a whole patch count from
	// the patch's start.
	Slots []int
	// Builtins holds the other outputs that the rasterizer's side needs, and Captured the word at which each
	// feedback buffer's part starts. Only the last stage has them.
	Builtins []PlacedBuiltin
	Captured []int
	// PatchHeader is the words of a control stage's patch before its vertices.
	Words, PatchHeader int
}

// PlacedBuiltin is a built-in output in a Record.
type PlacedBuiltin struct {
	*Global
	Word int
}

// The words at which a patch has its levels, and the values that shaders declare.
const (
	OuterLevelsWord, InnerLevelsWord = 0, 4
	firstPatchWord                   = computed.PatchID + 1
)

var rasterizerOutputs = [...]builtin.ID{
	builtin.PointSize, builtin.ClipDistance, builtin.CullDistance, builtin.ClipVertex, builtin.PrimitiveID, builtin.Layer, builtin.ViewportIndex,
}

// RecordOf lays out the outputs of a stage before rasterization.
func (p *Program) RecordOf(s *Stage) *Record {
	r, last := &Record{Slots: make([]int, len(s.Out)), Words: 4, PatchHeader: firstPatchWord}, s.FeedsRasterizer()
	take := func(end *int, words int) int {
		*end += words
		return *end - words
	}
	for i := range s.Out {
		switch slot := &s.Out[i]; {
		case last && slot.reader == nil:
			r.Slots[i] = -1
		case slot.Patch:
			r.Slots[i] = take(&r.PatchHeader, slot.Carrier.Rows)
		default:
			r.Slots[i] = take(&r.Words, slot.Carrier.Rows)
		}
	}
	if !last {
		return r
	}
	for _, id := range rasterizerOutputs {
		if g := s.Written(id); g != nil {
			r.Builtins = append(r.Builtins, PlacedBuiltin{g, take(&r.Words, g.Type.Components)})
		}
	}
	for _, stride := range p.FeedbackStrides {
		r.Captured = append(r.Captured, take(&r.Words, stride/4))
	}
	return r
}

// Before returns the stage that gives another its inputs, or nil.
func (p *Program) Before(kind language.Stage) *Stage {
	s := p.Stages[language.Vertex]
	for s != nil && (s.Next == nil || s.Next.Kind != kind) {
		s = s.Next
	}
	return s
}

// GeometryEntries returns the most primitives that an invocation of the geometry shader makes, though at
// least 1, and their corners.
func (p *Program) GeometryEntries() (entries, corners int) {
	corners = 1 + slices.Index([]string{"points", "line_strip", "triangle_strip"}, p.Geometry.Output)
	return max(p.Geometry.MaxVertices-corners+1, 1), corners
}

// InputWords returns the size of the record that the vertex kernel reads.
func (p *Program) InputWords() int {
	locations := 0
	for _, in := range p.Inputs {
		locations += in.VulkanLocations()
	}
	return computed.InputWord(locations)
}
