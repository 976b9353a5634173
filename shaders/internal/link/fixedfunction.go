package link

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// foldState lets an element of fixed-function state, such as "gl_TextureMatrix[1]", stand for a part of the
// array "gl_TextureMatrix[]" if the program has that too, so that no value is listed twice.
func (l *linker) foldState() {
	for _, g := range l.Uniforms {
		if g.Builtin != builtin.State || g.Type.Base == types.Array {
			continue
		}
		name, rest, indexed := strings.Cut(g.Name, "[")
		if !indexed {
			continue
		}
		if array := l.merged[globalKey{0, ir.Uniform, name + "[" + rest[1:]}]; array != nil && array.IsActive() {
			for stage, active := range g.Active {
				array.Active[stage] = array.Active[stage] || active
			}
			g.Array, g.Member, g.Active = array, int(rest[0]-'0'), [language.StageCount]bool{}
		}
	}
}

// keepTransformInvariant makes all shaders that transform as fixed-function GL does agree on the position.
func (l *linker) keepTransformInvariant() {
	s, matrix := l.Stages[language.Vertex], l.merged[globalKey{0, ir.Uniform, builtin.ModelViewProjection}]
	if position := s.Written(builtin.Position); position != nil && matrix != nil && matrix.Active[s.Kind] && s.Reads(builtin.Vertex) {
		position.Invariant = true
	}
}

func (l *linker) checkClipping(s *Stage) {
	vertex, distances := s.Find(ir.Output, builtin.ClipVertex), 0
	for _, id := range [...]builtin.ID{builtin.ClipDistance, builtin.CullDistance} {
		if g := s.Find(ir.Output, id); g != nil && g.Written {
			switch both := "the %v shader writes both gl_ClipVertex and %v"; {
			case vertex == nil || !vertex.Written:
			case vertex.Active[s.Kind] && g.Active[s.Kind]:
				l.fail(both, s.Kind, id)
			default:
				l.tolerate(tolerance.DeadClipOutput, both, s.Kind, id)
			}
			if distances += g.PassedType().Length; id == builtin.CullDistance {
				l.within("clip and cull distances", distances, l.limits.MaxCombinedClipAndCullDistances)
			}
		}
	}
}

// placeClipPlanes puts the planes past the end of the default block, where only a variant that clips looks.
func (l *linker) placeClipPlanes() {
	s := l.LastVertexStage()
	if !l.options.ClipPlanes || l.ES || s.Units == nil || !s.Units[0].Dialect.Compatibility || s.Written(builtin.ClipDistance) != nil {
		return
	}
	id := builtin.ProjectedClipPlanes
	if s.Written(builtin.ClipVertex) != nil {
		id = builtin.ClipPlanes
	}
	s.Planes = l.newGlobal(ir.Variable{Name: id.String(), Builtin: id, Type: types.ArrayOf(types.Vec4, builtin.FixedUnits), Storage: ir.Uniform})
	s.Planes.Offsets[s.Kind], _ = DefaultLayout.Place(s.Planes.Type, s.DefaultSize)
}

// WithPlanes returns the stage as it is while it clips by its Planes. Its default block is then a buffer.
func (s *Stage) WithPlanes() *Stage {
	if slices.Contains(s.Default, s.Planes) {
		return s
	}
	clipping := *s
	_, clipping.DefaultSize = DefaultLayout.Place(s.Planes.Type, s.DefaultSize)
	clipping.Default, clipping.PushOffset = append(slices.Clip(s.Default), s.Planes), -1
	return &clipping
}

// isBackColor reports whether an input is one that connectFixed has added to a fragment stage.
func (s *Stage) isBackColor(in *Global) bool {
	return s.Kind == language.Fragment && (in.Builtin == builtin.BackColor || in.Builtin == builtin.BackSecondaryColor)
}

// connectFixed adds the outputs that one of fixed-function GL's varyings comes from.
func (l *linker) connectFixed(producer, consumer *Stage, in *Global, outputs *Interface) {
	front, back := in.Builtin.Faces()
	if front == builtin.None {
		if consumer.isBackColor(in) {
			return
		}
		l.connectFixedOutput(producer.Written(in.Builtin), consumer, in, outputs)
		return
	}
	l.connectFixedOutput(producer.Written(front), consumer, in, outputs)
	if out := producer.Written(back); out != nil {
		// The back color arrives in an input of its own, for a variant to choose.
		twin := consumer.Find(ir.Input, back)
		if twin == nil {
			twin = l.newGlobal(in.Variable)
			twin.Name, twin.Builtin, twin.Active = out.Name, back, in.Active
			consumer.Globals = append(consumer.Globals, twin)
		}
		l.connectFixedOutput(out, consumer, twin, outputs)
	}
}

func (l *linker) connectFixedOutput(out *Global, consumer *Stage, in *Global, outputs *Interface) {
	if out == nil {
		return
	}
	rasterized := consumer.Kind == language.Fragment
	if rasterized && in.Used && !l.options.FixedStages && !l.combining && (out.Interpolation != in.Interpolation || in.Builtin.IsColor() && out.Qualified != in.Qualified) {
		l.fail("'%s' and the input that reads it must be redeclared with the same interpolation qualifier", out.Name)
	}
	if !in.Active[consumer.Kind] {
		return
	}
	first := len(*outputs)
	if in.Builtin != builtin.TexCoord {
		outputs.add(out, out.PassedType(), nil)
	}
	for i := range min(out.PassedType().Length, in.PassedType().Length) {
		if in.Elements&out.Elements&(1<<i) != 0 {
			outputs.add(out, types.Vec4, []uint32{uint32(i)})
		}
	}
	(*outputs)[first:].readBy(consumer, in)
	// A fixed stage has no qualifiers, and follows the shader's.
	interpolation := max(in.Interpolation, out.Interpolation)
	for i := first; i < len(*outputs) && rasterized; i++ {
		slot := &(*outputs)[i]
		if slot.Interpolation = interpolation; interpolation != ir.Flat {
			slot.Centroid, slot.Shaded = in.Centroid || out.Centroid, in.Builtin.IsColor() && !in.Qualified && !out.Qualified
		}
	}
}
