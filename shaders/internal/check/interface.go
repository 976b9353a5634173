package check

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// qualifyInterface applies the rules for an input or output outside any block.
func (c *checker) qualifyInterface(v *ir.Variable, q *qualifiers) {
	c.forbidMemory(q, "an input or output")
	switch {
	case v.Storage == ir.Input && c.inStage(language.Vertex):
		c.qualifyAttribute(v, q)
	case v.Storage == ir.Output && c.inStage(language.Fragment):
		c.qualifyColor(v, q)
	default:
		c.qualifyLooseVarying(v, q)
	}
	v.Location = q.location
	c.placeComponent(v, q)
}

func (c *checker) qualifyAttribute(v *ir.Variable, q *qualifiers) {
	c.forbidInterface(q, "a vertex input")
	c.allowLayout(q, layoutLocation|layoutComponent, "a vertex input")
	if q.storage == "attribute" && !c.dialect.ES && len(q.given) > 0 {
		c.tolerate(tolerance.AttributeLayout, "a layout does not apply to 'attribute'; use 'in'")
	}
	if q.location >= 0 {
		c.require(language.ExplicitLocation)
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
}

func (c *checker) qualifyColor(v *ir.Variable, q *qualifiers) {
	c.forbidInterpolation(q, "a fragment output")
	c.allowLayout(q, layoutLocation|layoutComponent|layoutIndex|layoutBlend|layoutNoncoherent, "a fragment output")
	if v.Fetched = q.storage == "inout"; !v.Fetched {
		c.allowLayout(q, ^layoutNoncoherent, "an output that is not inout")
	} else if !q.gives(layoutNoncoherent) {
		c.require(language.CoherentFetch)
	}
	if q.location >= 0 {
		c.require(language.ExplicitLocation)
	}
	if q.index >= 0 {
		c.require(language.OutputIndex)
	}
	switch t := v.Type.Innermost(); {
	case !t.IsNumeric() || t.IsMatrix() || t.Is64Bit() || c.dialect.ES && isArrayOfArrays(v.Type):
		c.fail("a fragment output cannot be %v", v.Type)
	case v.Type.IsUnsized():
		c.require(language.ImplicitArraySize)
	}
	switch {
	case q.index >= 0 && q.location < 0:
		c.fail("layout(index) needs a location too")
	case q.index > 1:
		c.fail("layout(index) must be 0 or 1")
	}
	v.Index = max(q.index, 0)
	c.unit.Fragment.BlendSupport |= q.blendSupport
}

func (c *checker) qualifyLooseVarying(v *ir.Variable, q *qualifiers) {
	if q.location >= 0 {
		c.require(language.VaryingLocations)
	}
	if c.isPerVertex(v.Storage, q.auxiliary == "patch") {
		if v.Type.Base != types.Array {
			c.fail("%v '%s' of a %v shader must be an array", v.Storage, v.Name, c.dialect.Stage)
		}
		v.Arrayed, v.PerVertex = true, true
		v.Type = types.ArrayOf(v.Type.Element, c.agreeOnVertices(v.Storage, v.Type.Length))
	}
	t := v.PerVertexType()
	c.qualifyVarying(v, q, t)
	switch {
	case c.dialect.ES && t.Contains(types.Struct) && (t.Depth > 1 || t.Contains(types.Array)):
		c.fail("an %v cannot nest structures, or mix them with arrays, in %v", v.Storage, c.dialect)
	case c.dialect.ES && isArrayOfArrays(t):
		c.fail("an %v cannot be an array of arrays in %v", v.Storage, c.dialect)
	case v.Storage == ir.Output:
		c.routeOutput(v, t, c.routeOf(q, c.outputDefaults), q.feedbackOffset)
	}
}

// qualifyVarying applies the rules for a value of type t that passes between stages.
func (c *checker) qualifyVarying(v *ir.Variable, q *qualifiers, t *types.Type) {
	c.allowLayout(q, layoutLocation|layoutComponent|c.routeLayouts(v.Storage), "a value that passes between stages")
	v.Interpolation, v.Qualified = interpolations[q.interpolation], q.interpolation != ""
	v.Centroid, v.Sample = q.auxiliary == "centroid", q.auxiliary == "sample"
	if q.auxiliary == "patch" {
		c.checkPatch(v.Storage)
		v.Patch = true
	}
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
	// Later versions have other stages, so only the fragment shader's word counts.
	interpolated := c.inStage(language.Fragment) || !c.dialect.Has(language.Since(130, 310))
	switch {
	case t.Contains(types.Bool) || t.IsOpaque():
		c.fail("an %v cannot be or hold a bool or an opaque type", v.Storage)
	case q.storage == "varying" && q.interpolation != "" && !c.has(language.VaryingInterpolation):
		c.fail("'%s' goes with in or out, not with varying", q.interpolation)
	case v.Interpolation == ir.Flat && v.Centroid && !c.dialect.Has(language.Modern):
		c.fail("'flat' contradicts 'centroid' in %v", c.dialect)
	case (integer || t.Contains64Bit()) && v.Interpolation != ir.Flat && interpolated:
		c.fail("'%s' holds integers or doubles, so it must be flat", v.Name)
	}
}

func (c *checker) checkPatch(storage ir.Storage) {
	if !(storage == ir.Output && c.inStage(language.TessControl) || storage == ir.Input && c.inStage(language.TessEvaluation)) {
		c.fail("'patch' applies only to the outputs of a control shader and the inputs of an evaluation shader")
	}
}

// placeComponent applies layout(component) to a variable whose location is settled.
func (c *checker) placeComponent(v *ir.Variable, q *qualifiers) {
	if q.component < 0 {
		return
	}
	t, width := v.Type.Innermost(), 1
	if t.Is64Bit() {
		width = 2
	}
	switch {
	case v.Location < 0:
		c.fail("layout(component) needs a location too")
	case !t.IsBasic() || t.IsMatrix():
		c.fail("layout(component) does not apply to %v", t)
	case q.component%width != 0 || q.component+width*t.Rows > 4:
		c.fail("%v cannot start at component %d", t, q.component)
	}
	v.Component = q.component
}

func (c *checker) makeInvariant(v *ir.Variable) {
	allowed := v.Storage == ir.Output
	if v.Storage == ir.Input {
		allowed = !c.inStage(language.Vertex) && !(c.isESSL3() && c.inStage(language.Fragment)) && !(c.dialect.ES && v.Builtin == builtin.FrontFacing)
	}
	if !allowed {
		c.fail("%v '%s' cannot be invariant", v.Storage, v.Name)
	}
	if v.Used {
		c.fail("'%s' must be made invariant before it is used", v.Name)
	}
	v.Invariant = true
}

func (c *checker) requalify(d *ast.Requalify) {
	q := c.qualifiers(d.Qualifiers)
	if q.invariant {
		c.requireGlobal("'invariant'")
	}
	for _, name := range d.Names {
		sym := c.lookup(name)
		if sym == nil || sym.variable == nil {
			c.fail("'%s' is not a declared variable", name)
		}
		if q.invariant {
			c.makeInvariant(sym.variable)
		}
		if q.precise {
			c.makePrecise(sym)
		}
	}
}

func (c *checker) makePrecise(sym *symbol) {
	switch v := sym.variable; {
	case v.Used:
		c.fail("'%s' must be made precise before it is used", v.Name)
	case sym.depth != c.depth:
		c.tolerate(tolerance.OuterPrecise, "'%s' must be made precise in the scope that declares it", v.Name)
	}
	sym.variable.Precise = true
}
