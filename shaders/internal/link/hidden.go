package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Hidden returns the member of the default block that holds some GL state, or nil.
func (s *Stage) Hidden(id builtin.ID) *Global {
	if i := slices.IndexFunc(s.Default, func(g *Global) bool { return g.Builtin == id }); i >= 0 {
		return s.Default[i]
	}
	return nil
}

func (l *linker) addHiddenValues(s *Stage) {
	add := func(needed bool, id builtin.ID, t *types.Type) {
		if needed {
			s.Default = append(s.Default, l.newGlobal(ir.Variable{Name: id.String(), Builtin: id, Type: t, Storage: ir.Uniform}))
		}
	}
	if s.Kind == language.Vertex && s.FeedsRasterizer() && l.options.EmulateFeedback {
		s.StorageBuffers = len(l.FeedbackStrides)
	}
	if s.Kind == language.Fragment {
		l.listAttachments(s)
	}
	add(s.Reads(builtin.VertexID), builtin.VertexBias, types.IntType)
	add(s.Reads(builtin.FragCoord) && s.Find(ir.Input, builtin.FragCoord).Convention&ir.OriginUpperLeft != 0, builtin.FramebufferHeight, types.FloatType)
	add(!l.ES && s.SizesPoints, builtin.FixedPointSize, types.FloatType)
	add(s.swizzledShadows() > 0, builtin.ShadowSwizzles, types.ArrayOf(types.UintType, s.swizzledShadows()))
	add(s.SubroutineLocations > 0, builtin.SubroutineIndices, types.ArrayOf(types.UintType, s.SubroutineLocations))
	add(len(s.CounterBuffers) > 0, builtin.CounterOffsets, types.ArrayOf(types.UintType, len(s.CounterBuffers)))
	add(s.Passes, builtin.DefaultTessLevels, types.ArrayOf(types.FloatType, 6))
	add(s.ReadsDrawParameters(), builtin.DrawParameters, types.ArrayOf(types.IntType, 4))
	add(s.Written(builtin.SampleMask) != nil && s.Hidden(builtin.NumSamples) == nil, builtin.NumSamples, types.IntType)
	add(s.StorageBuffers > 0, builtin.FeedbackState, types.ArrayOf(types.IntType, FeedbackLimit+1))
}

// ReadsDrawParameters reports whether the stage reads gl_BaseVertex, gl_BaseInstance or gl_DrawID.
func (s *Stage) ReadsDrawParameters() bool {
	return s.Reads(builtin.BaseVertex) || s.Reads(builtin.BaseInstance) || s.Reads(builtin.DrawID)
}

// FirstStorageBinding returns the binding of feedback buffer 0, which follows all the others.
func (s *Stage) FirstStorageBinding() int { return s.firstImageBinding() + len(s.Images) }

// Attachment is the descriptor through which a fragment shader reads a color attachment.
type Attachment struct {
	Location, Binding int
	Base              types.Base
}

// listAttachments finds those that the stage fetches, or may blend with.
func (l *linker) listAttachments(s *Stage) {
	add := func(first, count int, base types.Base) {
		for location := first; location < first+count; location++ {
			if !slices.ContainsFunc(s.Attachments, func(a Attachment) bool { return a.Location == location }) {
				s.Attachments = append(s.Attachments, Attachment{location, s.FirstStorageBinding() + len(s.Attachments), base})
			}
		}
	}
	for _, g := range s.Globals {
		switch element := g.Type.Innermost(); {
		case !g.Active[s.Kind]:
		case g.Builtin == builtin.LastFragData && g.Extent > 0 && !g.DynamicIndex:
			add(0, g.Extent, types.Float)
		case g.Builtin == builtin.LastFragData, g.Fetched:
			add(max(g.Location, 0), g.Type.Components/element.Components, element.Base)
		}
	}
	if l.Fragment.BlendSupport != 0 {
		add(0, 1, types.Float)
	}
}
