package check

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// defaults handles qualifiers that stand alone.
func (c *checker) defaults(d *ast.Defaults) {
	const what = "a layout declaration"
	c.requireGlobal(what)
	q := c.qualifiers(d.Qualifiers)
	c.forbidInterface(q, what)
	c.forbidMemory(q, what)
	switch {
	case q.isConst || q.precise || q.subroutine || q.precision != types.NoPrecision || len(q.given) == 0:
		c.fail("these qualifiers declare nothing")
	case q.storage == "uniform" || q.storage == "buffer":
		c.defaultPacking(c.storageOf(q), q)
	case q.storage == "in":
		c.inputLayout(q)
	case q.storage == "out":
		c.outputLayout(q)
	default:
		c.fail("%s needs in, out, uniform or buffer", what)
	}
}

// settle records the value of a qualifier that every declaration must agree on. A zero value is not declared.
func settle[T comparable](c *checker, name string, declared *T, value T) {
	var none T
	if value != none && *declared != none && *declared != value {
		c.fail("%s is already %v", name, *declared)
	}
	*declared = cmp.Or(value, *declared)
}

// settleCount does that for a number from 1 to a limit, or -1 if it is not given.
func (c *checker) settleCount(name string, declared *int, value, limit int) {
	c.checkRange(name, value, 1, limit)
	settle(c, name, declared, max(value, 0))
}

var inputLayouts = [language.StageCount]layoutClass{
	language.Vertex:         layoutViews,
	language.TessEvaluation: layoutPrimitive | layoutTessellator | layoutPointMode,
	language.Geometry:       layoutPrimitive | layoutInvocations,
	language.Fragment:       layoutEarlyTests,
	language.Compute:        layoutLocalSize,
}

var outputLayouts = [language.StageCount]layoutClass{
	language.Vertex:         layoutFeedbackBuffer,
	language.TessControl:    layoutFeedbackBuffer | layoutVertices,
	language.TessEvaluation: layoutFeedbackBuffer,
	language.Geometry:       layoutFeedbackBuffer | layoutPrimitive | layoutMaxVertices | layoutStream,
	language.Fragment:       layoutBlend,
}

func (c *checker) inputLayout(q *qualifiers) {
	stage, limits := c.dialect.Stage, &c.dialect.Limits
	c.allowLayout(q, inputLayouts[stage], "a "+stage.String()+" shader's input")
	switch stage {
	case language.Vertex:
		c.settleCount("num_views", &c.unit.Views, q.views, limits.MaxViews)
	case language.TessEvaluation:
		c.tessellatorLayout(q)
	case language.Geometry:
		c.settleCount("invocations", &c.unit.Geometry.Invocations, q.invocations, limits.MaxGeometryShaderInvocations)
		if q.primitive != "" && q.primitive != c.unit.Geometry.Input {
			if ir.InputVertices[q.primitive] == 0 {
				c.fail("'%s' is not an input primitive", q.primitive)
			}
			c.unit.Geometry.Input = q.primitive
			c.sizeVertexArrays(ir.Input)
		}
	case language.Fragment:
		c.unit.Fragment.EarlyTests = true
	case language.Compute:
		c.localSize(q)
	}
}

func (c *checker) tessellatorLayout(q *qualifiers) {
	if !slices.Contains([]string{"", "triangles", "quads", "isolines"}, q.primitive) {
		c.fail("'%s' is not a primitive of the tessellator", q.primitive)
	}
	t := &c.unit.Tessellation
	settle(c, "the primitive", &t.Primitive, q.primitive)
	settle(c, "the spacing", &t.Spacing, q.spacing)
	settle(c, "the order of vertices", &t.Order, q.winding)
	t.PointMode = t.PointMode || q.gives(layoutPointMode)
}

func (c *checker) localSize(q *qualifiers) {
	var size [3]int
	invocations, limits := 1, &c.dialect.Limits
	for axis, name := range localSizeNames {
		c.checkRange(name, q.localSize[axis], 1, limits.MaxComputeWorkGroupSize[axis])
		size[axis] = max(q.localSize[axis], 1)
		if invocations *= size[axis]; invocations > limits.MaxComputeWorkGroupInvocations {
			c.fail("the work group has more than %d invocations", limits.MaxComputeWorkGroupInvocations)
		}
	}
	settle(c, "the size of the work group", &c.unit.LocalSize, size)
}

func (c *checker) outputLayout(q *qualifiers) {
	stage := c.dialect.Stage
	c.allowLayout(q, outputLayouts[stage], "a "+stage.String()+" shader's output")
	c.outputDefaults = c.routeOf(q, c.outputDefaults)
	switch {
	case stage == language.Geometry:
		c.geometryOutput(q)
	case stage == language.Fragment:
		c.unit.Fragment.BlendSupport |= q.blendSupport
	case q.vertices >= 0:
		first := c.unit.Tessellation.Vertices == 0
		if c.settleCount("vertices", &c.unit.Tessellation.Vertices, q.vertices, c.dialect.Limits.MaxPatchVertices); first {
			c.sizeVertexArrays(ir.Output)
		}
	}
}

func (c *checker) geometryOutput(q *qualifiers) {
	g := &c.unit.Geometry
	switch {
	case !slices.Contains([]string{"", "points", "line_strip", "triangle_strip"}, q.primitive):
		c.fail("'%s' is not an output primitive", q.primitive)
	case q.maxVertices >= 0 && g.MaxVertices >= 0 && q.maxVertices != g.MaxVertices:
		c.fail("max_vertices is already %d", g.MaxVertices)
	}
	c.checkRange("max_vertices", q.maxVertices, 0, c.dialect.Limits.MaxGeometryOutputVertices)
	settle(c, "the output primitive", &g.Output, q.primitive)
	g.MaxVertices = max(q.maxVertices, g.MaxVertices)
}
