package link

import (
	"cmp"
	"math/bits"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
)

// mergeLayouts joins what the shaders of each stage declare about the whole stage.
func (l *linker) mergeLayouts() {
	l.eachStage(func(s *Stage) {
		if s.Kind == language.Geometry {
			l.Geometry.MaxVertices = -1
		}
		for _, u := range s.Units {
			if !l.mergeLayout(u) {
				l.fail("the %v shaders declare different layouts", s.Kind)
			}
		}
		l.completeLayout(s)
	})
}

// mergeLayout reports whether a shader's layout agrees with those before it.
func (l *linker) mergeLayout(u *ir.Unit) bool {
	switch g, t := &l.Geometry, &l.Tessellation; u.Dialect.Stage {
	case language.Vertex:
		return agree(&l.Views, u.Views, 0)
	case language.TessControl:
		return agree(&t.Vertices, u.Tessellation.Vertices, 0)
	case language.TessEvaluation:
		t.PointMode = t.PointMode || u.Tessellation.PointMode
		return agree(&t.Primitive, u.Tessellation.Primitive, "") && agree(&t.Spacing, u.Tessellation.Spacing, "") && agree(&t.Order, u.Tessellation.Order, "")
	case language.Geometry:
		g.Streams |= u.Geometry.Streams
		return agree(&g.Input, u.Geometry.Input, "") && agree(&g.Output, u.Geometry.Output, "") &&
			agree(&g.MaxVertices, u.Geometry.MaxVertices, -1) && agree(&g.Invocations, u.Geometry.Invocations, 0)
	case language.Compute:
		return agree(&l.LocalSize, u.LocalSize, [3]int{})
	}
	l.Fragment.EarlyTests = l.Fragment.EarlyTests || u.Fragment.EarlyTests
	l.Fragment.BlendSupport |= u.Fragment.BlendSupport
	return true
}

// completeLayout requires what a stage must declare, and fills in the rest.
func (l *linker) completeLayout(s *Stage) {
	switch g, t := &l.Geometry, &l.Tessellation; s.Kind {
	case language.TessControl:
		if t.Vertices == 0 {
			l.fail("the tessellation control shader must declare layout(vertices)")
		}
		s.InputVertices, s.OutputVertices = l.limits.MaxPatchVertices, t.Vertices
	case language.TessEvaluation:
		if t.Primitive == "" {
			l.fail("the tessellation evaluation shader must declare triangles, quads or isolines")
		}
		t.Spacing, t.Order = cmp.Or(t.Spacing, "equal_spacing"), cmp.Or(t.Order, "ccw")
		s.InputVertices = l.limits.MaxPatchVertices
	case language.Geometry:
		if g.Input == "" || g.Output == "" || g.MaxVertices < 0 {
			l.fail("the geometry shader must declare its input primitive, its output primitive and max_vertices")
		}
		l.within("vertex streams", bits.Len32(g.Streams), max(l.limits.MaxVertexStreams, 1))
		if g.Streams > 1 && g.Output != "points" {
			l.fail("a geometry shader can use a stream other than 0 only if it outputs points")
		}
		g.Invocations, s.InputVertices = max(g.Invocations, 1), ir.InputVertices[g.Input]
	case language.Compute:
		if l.LocalSize == [3]int{} {
			l.fail("the compute shader must declare its local size")
		}
		l.within("invocations in a work group", l.LocalSize[0]*l.LocalSize[1]*l.LocalSize[2], l.limits.MaxComputeWorkGroupInvocations)
	}
}

// checkSharedMemory counts by std430, which Vulkan gives as the most that a device may need.
func (l *linker) checkSharedMemory(s *Stage) {
	bytes := 0
	for _, g := range s.Globals {
		if g.Storage == ir.Shared && g.Active[s.Kind] {
			_, bytes = DefaultLayout.Place(g.Type, bytes)
		}
	}
	l.within("bytes of shared memory", bytes, l.limits.MaxComputeSharedMemorySize)
}
