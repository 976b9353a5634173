package shaders

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/link"
)

// Hidden holds byte offsets in a stage's default block, at which the caller must
// write the GL state that each names. It is -1 if the stage has no use for the value.
type Hidden struct {
	// DepthRange is three floats: near, far, and far minus near.
	DepthRange int
	// VertexBias is an int that is added to gl_VertexID. Write 0, unless the
	// draw renumbers its vertices.
	VertexBias int
	// FramebufferHeight is a float, for a gl_FragCoord with origin_upper_left.
	FramebufferHeight int
	// PointSize is a float, glPointSize's value. ESSL never has it.
	PointSize int
	// Feedback is six ints for [FeedbackStorage]: the offset of the draw's first
	// vertex in each of four buffers, in words; the vertices in an instance;
	// and the number of vertices to capture, past which nothing is written.
	Feedback int
	// ClipPlanes is eight vec4s, the user clip planes in eye space. A stage that writes no gl_ClipVertex has
	// ProjectedClipPlanes instead, in clip space. They lie past the block's end; see [Program.DefaultBlock].
	ClipPlanes, ProjectedClipPlanes int
	// ShadowSwizzles is a word for each shadow sampler, in the order of [StageLayout.Resources], that says what
	// shadow2D and its relatives return. Zero gives a luminance. Otherwise take a signed byte for each
	// component from the lowest up, with 0 for zero, 127 for one and -127 for the comparison, and XOR 0x7f818181.
	ShadowSwizzles int
	// Subroutines is a uint for each subroutine uniform location: the index of the subroutine to call.
	Subroutines int
	// CounterOffsets is a uint for each [CounterBuffer], in the order of [StageLayout.Resources]: the words from
	// the start of the descriptor's range to that of GL's, which need not be aligned as Vulkan's is.
	CounterOffsets int
	// TessLevels is six floats for a program with no control shader: the four default outer levels, then the inner.
	TessLevels int
	// DrawParameters is four ints. gl_BaseVertex is Vulkan's with only the bits of the first, plus the second.
	// The third is added to gl_BaseInstance, and the fourth to gl_DrawID.
	DrawParameters int
	// Samples is an int, gl_NumSamples.
	Samples int
}

// hiddenValues takes a function that returns the offset of each value.
func hiddenValues(offset func(builtin.ID) int) Hidden {
	return Hidden{
		DepthRange: offset(builtin.DepthRange), VertexBias: offset(builtin.VertexBias), FramebufferHeight: offset(builtin.FramebufferHeight),
		PointSize: offset(builtin.FixedPointSize), Feedback: offset(builtin.FeedbackState),
		ClipPlanes: offset(builtin.ClipPlanes), ProjectedClipPlanes: offset(builtin.ProjectedClipPlanes), ShadowSwizzles: offset(builtin.ShadowSwizzles),
		Subroutines: offset(builtin.SubroutineIndices), CounterOffsets: offset(builtin.CounterOffsets), TessLevels: offset(builtin.DefaultTessLevels),
		DrawParameters: offset(builtin.DrawParameters), Samples: offset(builtin.NumSamples),
	}
}

var absentStage = StageLayout{PushOffset: -1, Hidden: hiddenValues(func(builtin.ID) int { return -1 })}

func hiddenValuesOf(s *link.Stage) Hidden {
	return hiddenValues(func(id builtin.ID) int {
		if g := s.Hidden(id); g != nil {
			return g.Offsets[s.Kind]
		}
		if s.Planes != nil && s.Planes.Builtin == id {
			return s.Planes.Offsets[s.Kind]
		}
		return -1
	})
}

// appendHiddenResources adds the descriptors that no shader declares.
func appendHiddenResources(resources []Resource, s *link.Stage) []Resource {
	for i := range s.StorageBuffers {
		resources = append(resources, Resource{Kind: StorageBuffer, Index: i})
	}
	for _, a := range s.Attachments {
		resources = append(resources, Resource{Kind: Attachment, Index: a.Location, Texels: kinds[a.Base]})
	}
	return resources
}
