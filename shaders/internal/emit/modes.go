package emit

import (
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/spirv"
)

var modes = map[string]uint32{
	"points": spirv.ModeInputPoints, "lines": spirv.ModeInputLines, "lines_adjacency": spirv.ModeInputLinesAdjacency,
	"triangles": spirv.ModeTriangles, "triangles_adjacency": spirv.ModeInputTrianglesAdjacency,
	"quads": spirv.ModeQuads, "isolines": spirv.ModeIsolines,

	"equal_spacing": spirv.ModeSpacingEqual, "fractional_even_spacing": spirv.ModeSpacingFractionalEven,
	"fractional_odd_spacing": spirv.ModeSpacingFractionalOdd,
	"cw":                     spirv.ModeVertexOrderCw, "ccw": spirv.ModeVertexOrderCcw,
}

var outputModes = map[string]uint32{
	"points": spirv.ModeOutputPoints, "line_strip": spirv.ModeOutputLineStrip, "triangle_strip": spirv.ModeOutputTriangleStrip,
}

func (e *emitter) declareModes() (model uint32) {
	switch e.shader.Model() {
	case language.Fragment:
		e.module.Mode(spirv.ModeOriginUpperLeft)
		if e.program.Fragment.EarlyTests {
			e.module.Mode(spirv.ModeEarlyFragmentTests)
		}
		return spirv.ModelFragment
	case language.Geometry:
		layout := e.program.Geometry
		e.module.Require(spirv.CapabilityGeometry)
		e.requireIf(e.shader.HasStreams, spirv.CapabilityGeometryStreams)
		e.module.Mode(modes[layout.Input])
		e.module.Mode(outputModes[layout.Output])
		e.module.Mode(spirv.ModeInvocations, uint32(max(layout.Invocations, 1)))
		e.module.Mode(spirv.ModeOutputVertices, uint32(max(layout.MaxVertices, 1)))
		return spirv.ModelGeometry
	case language.TessControl:
		e.module.Require(spirv.CapabilityTessellation)
		e.module.Mode(spirv.ModeOutputVertices, uint32(e.shader.OutputVertices))
		return spirv.ModelTessellationControl
	case language.TessEvaluation:
		layout := e.program.Tessellation
		e.module.Require(spirv.CapabilityTessellation)
		e.module.Mode(modes[layout.Primitive])
		e.module.Mode(modes[layout.Spacing])
		e.module.Mode(modes[layout.Order])
		if layout.PointMode {
			e.module.Mode(spirv.ModePointMode)
		}
		return spirv.ModelTessellationEvaluation
	case language.Compute:
		size := e.program.LocalSize
		if e.shader.GroupSize != 0 {
			size = [3]int{e.shader.GroupSize, 1, 1}
		}
		e.module.Mode(spirv.ModeLocalSize, uint32(size[0]), uint32(size[1]), uint32(size[2]))
		return spirv.ModelGLCompute
	}
	return spirv.ModelVertex
}
