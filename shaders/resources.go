package shaders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// listInterface lists the inputs of a program's first stage, or the outputs of its last.
func (r *reflector) listInterface(to reflection.Interface, s *link.Stage, storage ir.Storage) {
	attributes, colors := s.Kind == language.Vertex && storage == ir.Input, s.Kind == language.Fragment && storage == ir.Output
	// Which of these matter is known only once another program, or a framebuffer, is there.
	keepsUnused := colors || r.linked.Separable() && !attributes
	var all listing
	for _, g := range s.Globals {
		if g.Storage != storage || !g.Active[s.Kind] && (g.IsBuiltin() || !keepsUnused) {
			continue
		}
		whole := leaf{name: g.Name, t: g.Type}
		if g.Block != nil {
			if whole.t = g.OwnType(); g.Block.Instance == "" {
				whole.name = strings.TrimPrefix(g.Name, g.Block.Name+".")
			}
		}
		if all.add(1, len(g.Name), leavesOf(whole.t)); all.count > language.MaxListed || all.nameBytes > language.MaxListedBytes {
			r.log.Fail(diag.NoPos, "the %vs of the %v shader have more than %d parts, or %d bytes in their full names", storage, s.Kind, language.MaxListed, language.MaxListedBytes)
		}
		taken := (*types.Type).Locations
		if attributes {
			taken = link.AttributeLocations
		}
		perVertex, earlier := g.PerVertex && g.Block == nil, 0
		whole.each(link.DefaultLayout, func(l leaf) {
			entry := l.resource(1 << s.Kind)
			entry.Patch, entry.LocationIndex = g.Patch || g.Builtin.IsPatch(), -1
			if g.Location >= 0 && !g.IsBuiltin() {
				entry.Location, entry.LocationStride = int32(g.Location+earlier%taken(g.PassedType())), int32(taken(l.t.Innermost()))
				entry.LocationComponent, earlier = int32(g.Component), earlier+taken(l.t)
				if colors {
					entry.LocationIndex = int32(g.Index)
				}
			}
			if perVertex && l.t == g.Type {
				entry.LocationStride = 0
			}
			r.list(to, entry)
		})
	}
}

// listFeedback lists what is captured, and the buffers that it goes to.
func (r *reflector) listFeedback() {
	l := r.linked
	buffers := make([]int32, len(l.FeedbackStrides))
	for binding, stride := range l.FeedbackStrides {
		if stride > 0 {
			buffers[binding] = r.list(reflection.FeedbackBuffers, reflection.Resource{Binding: int32(binding), Size: int32(stride)})
		}
	}
	skips := l.Skips
	for i := range len(l.Captures) + 1 {
		for ; len(skips) > 0 && skips[0].Before == i; skips = skips[1:] {
			r.list(reflection.FeedbackVaryings, reflection.Resource{Name: skips[0].Name, ArraySize: int32(skips[0].Components), Location: -1, Offset: -1, FeedbackBuffer: -1})
		}
		if i == len(l.Captures) {
			break
		}
		c := &l.Captures[i]
		entry := leaf{t: c.Type}.resource(0)
		entry.Name, entry.Offset, entry.FeedbackBuffer = c.Name, int32(c.Offset), buffers[c.Buffer]
		buffer := &r.details.Lists[reflection.FeedbackBuffers][entry.FeedbackBuffer]
		buffer.Members = append(buffer.Members, r.list(reflection.FeedbackVaryings, entry))
	}
}

func (r *reflector) listSubroutines(s *link.Stage) {
	r.details.SubroutineLocations[s.Kind] = s.SubroutineLocations
	for _, f := range s.Subroutines {
		r.list(reflection.Subroutines(s.Kind), reflection.Resource{Name: cmp.Or(f, &ir.Function{}).Name})
	}
	for _, g := range s.SubroutineUniforms() {
		var fitting []int32
		for _, f := range s.Implementations(g.Type.Innermost()) {
			fitting = append(fitting, int32(slices.Index(s.Subroutines, f)))
		}
		leaf{name: g.Name, t: g.Type}.each(link.DefaultLayout, func(l leaf) {
			entry := l.resource(1 << s.Kind)
			entry.Type, entry.Location, entry.Members = 0, int32(g.Location+l.component), fitting
			r.list(reflection.SubroutineUniforms(s.Kind), entry)
		})
	}
}
