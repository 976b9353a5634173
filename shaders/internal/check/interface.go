package check

import (
	"cmp"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// qualifyInterface applies the rules for an input or output outside any block.
func (c *checker) qualifyInterface(v *ir.Variable, q *qualifiers) {
	switch {
	case v.Storage == ir.Input && c.inStage(language.Vertex):
		c.qualifyAttribute(v, q)
	case v.Storage == ir.Output && c.inStage(language.Fragment):
		c.qualifyColor(v, q)
	default:
		c.qualifyVarying(v, q, v.Type)
		if v.Storage == ir.Input && c.inStage(language.Geometry) {
			if v.Type.Base != types.Array {
				c.fail("input '%s' of a geometry shader must be an array", v.Name)
			}
			v.Arrayed, v.Type = true, types.ArrayOf(v.Type.Element, c.agreeOnVertices(v.Type.Length))
		}
	}
}

func (c *checker) qualifyAttribute(v *ir.Variable, q *qualifiers) {
	c.forbidInterface(q, "a vertex input")
	c.allowLayout(q, layoutLocation, "a vertex input")
	if q.storage == "attribute" {
		c.allowLayout(q, 0, "'attribute'; use 'in'")
	}
	if v.Type.Base == types.Array {
		c.require(language.AttributeArrays)
	}
	switch t := v.Type.Innermost(); {
	case !t.IsNumeric():
		c.fail("a vertex input cannot be %v", v.Type)
	case t.IsInteger():
		c.require(language.IntegerVaryings)
	case t.Base == types.Double:
		c.require(language.DoubleAttributes)
	}
	v.Location = q.location
}

func (c *checker) qualifyColor(v *ir.Variable, q *qualifiers) {
	c.forbidInterpolation(q, "a fragment output")
	c.allowLayout(q, layoutLocation|layoutIndex, "a fragment output")
	switch t := v.Type.Innermost(); {
	case !t.IsNumeric() || t.IsMatrix() || t.Base == types.Double:
		c.fail("a fragment output cannot be %v", v.Type)
	case q.gives(layoutIndex) && q.location < 0:
		c.fail("layout(index) needs a location too")
	case q.index > 1:
		c.fail("layout(index) must be 0 or 1")
	}
	v.Location, v.Index = q.location, q.index
}

// qualifyVarying applies the rules for a value of type t that passes between stages.
func (c *checker) qualifyVarying(v *ir.Variable, q *qualifiers, t *types.Type) {
	c.allowLayout(q, 0, "a value that passes between stages")
	v.Interpolation, v.Qualified, v.Centroid = interpolations[q.interpolation], q.interpolation != "", q.centroid
	if q.invariant {
		c.makeInvariant(v)
	}
	integer := t.Contains(types.Int) || t.Contains(types.Uint)
	if integer {
		c.require(language.IntegerVaryings)
	}
	if t.Contains(types.Struct) {
		c.require(language.StructVaryings)
	}
	switch {
	case t.Contains(types.Bool) || t.Samplers > 0:
		c.fail("an %v cannot be or hold a bool or a sampler", v.Storage)
	case q.storage == "varying" && q.interpolation != "" && !c.has(language.VaryingInterpolation):
		c.fail("'%s' goes with in or out, not with varying", q.interpolation)
	case v.Interpolation == ir.Flat && q.centroid && !c.dialect.Has(language.Modern):
		c.fail("'flat' contradicts 'centroid' in %v", c.dialect)
	case c.dialect.ES && t.Contains(types.Struct) && (t.Depth > 1 || t.Contains(types.Array)):
		c.fail("an %v cannot nest structures, or mix them with arrays, in %v", v.Storage, c.dialect)
	case (integer || t.Contains(types.Double)) && v.Interpolation != ir.Flat && (c.inStage(language.Fragment) || c.dialect.ES || !c.dialect.Has(language.Modern)):
		c.fail("'%s' holds integers or doubles, so it must be flat", v.Name)
	}
}

func (c *checker) makeInvariant(v *ir.Variable) {
	allowed := v.Storage == ir.Output
	if v.Storage == ir.Input {
		allowed = !c.inStage(language.Vertex) && !c.isESSL3() && !(c.dialect.ES && v.Builtin == builtin.FrontFacing)
	}
	if !allowed {
		c.fail("%v '%s' cannot be invariant", v.Storage, v.Name)
	}
	if v.Used {
		c.fail("'%s' must be made invariant before it is used", v.Name)
	}
	v.Invariant = true
}

func (c *checker) invariant(d *ast.Invariant) {
	c.requireGlobal("'invariant'")
	for _, name := range d.Names {
		sym := c.lookup(name)
		if sym == nil || sym.variable == nil {
			c.fail("'%s' is not a declared variable", name)
		}
		c.makeInvariant(sym.variable)
	}
}

// agreeOnVertices checks the declared size of a geometry shader's input, 0 for
// none, and returns the size that it has for now.
func (c *checker) agreeOnVertices(length int) int {
	if length == 0 {
		return ir.InputVertices[c.unit.Geometry.Input]
	}
	if c.inputVertices != 0 && c.inputVertices != length {
		c.fail("this gives the input primitive %d vertices, and an earlier declaration gives it %d", length, c.inputVertices)
	}
	c.inputVertices = length
	return length
}

// defaults handles qualifiers that stand alone.
func (c *checker) defaults(d *ast.Defaults) {
	c.requireGlobal("a layout declaration")
	q := c.qualifiers(d.Qualifiers)
	c.forbidInterface(q, "a layout declaration")
	switch geometry := c.inStage(language.Geometry); {
	case q.isConst || q.precision != types.NoPrecision || len(q.given) == 0:
		c.fail("these qualifiers declare nothing")
	case q.storage == "uniform":
		c.require(language.UniformBlocks)
		c.allowLayout(q, layoutPacking|layoutOrder, "all uniform blocks")
		c.blockDefaults.packing = cmp.Or(q.packing, c.blockDefaults.packing)
		c.blockDefaults.order = cmp.Or(q.order, c.blockDefaults.order)
	case q.storage == "in" && geometry:
		c.inputLayout(q)
	case q.storage == "out" && geometry:
		c.outputLayout(q)
	default:
		c.fail("a %v shader has no such layout declaration", c.dialect.Stage)
	}
}

func (c *checker) inputLayout(q *qualifiers) {
	c.allowLayout(q, layoutPrimitive, "a geometry shader's input")
	vertices := ir.InputVertices[q.primitive]
	if vertices == 0 {
		c.fail("'%s' is not an input primitive", q.primitive)
	}
	if c.unit.Geometry.Input == q.primitive {
		return
	}
	c.unit.Geometry.Input = q.primitive
	c.agreeOnVertices(vertices)
	for _, v := range c.unit.Globals {
		if v.Storage != ir.Input || !v.Arrayed {
			continue
		}
		if v.OuterExtent > vertices {
			c.fail("'%s' is used with vertex %d, and %s have %d", v.Name, v.OuterExtent-1, q.primitive, vertices)
		}
		v.Type = types.ArrayOf(v.Type.Element, vertices)
		if v.Block != nil {
			v.Block.Length = vertices
		}
	}
}

func (c *checker) outputLayout(q *qualifiers) {
	c.allowLayout(q, layoutPrimitive|layoutMaxVertices, "a geometry shader's output")
	g := &c.unit.Geometry
	switch limit := c.dialect.Limits.MaxGeometryOutputVertices; {
	case q.primitive != "points" && ir.InputVertices[q.primitive] != 0:
		c.fail("'%s' is not an output primitive", q.primitive)
	case q.primitive != "" && g.Output != "" && q.primitive != g.Output:
		c.fail("the output primitive is already %s", g.Output)
	case q.maxVertices >= 0 && g.MaxVertices >= 0 && q.maxVertices != g.MaxVertices:
		c.fail("max_vertices is already %d", g.MaxVertices)
	case q.maxVertices > limit:
		c.fail("max_vertices is %d, and the limit is %d", q.maxVertices, limit)
	}
	g.Output, g.MaxVertices = cmp.Or(q.primitive, g.Output), max(q.maxVertices, g.MaxVertices)
}
