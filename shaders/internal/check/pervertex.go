package check

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// isPerVertex reports whether an input or output of this stage is an array with an element for each vertex.
func (c *checker) isPerVertex(storage ir.Storage, patch bool) bool {
	switch c.dialect.Stage {
	case language.Geometry, language.TessEvaluation:
		return storage == ir.Input && !patch
	case language.TessControl:
		return (storage == ir.Input || storage == ir.Output) && !patch
	}
	return false
}

// vertexCount returns the size of such arrays, or 0 until a layout gives it.
func (c *checker) vertexCount(storage ir.Storage) int {
	switch {
	case storage == ir.Output:
		return c.unit.Tessellation.Vertices
	case c.inStage(language.Geometry):
		return ir.InputVertices[c.unit.Geometry.Input]
	}
	return c.dialect.Limits.MaxPatchVertices
}

// agreeOnVertices checks the declared size of such an array, 0 for none, and returns the size that it has for now.
func (c *checker) agreeOnVertices(storage ir.Storage, length int) int {
	agreed, what := &c.inputVertices, "input primitive"
	switch count := c.vertexCount(storage); {
	case length == 0:
		return count
	case storage == ir.Output:
		agreed, what = &c.outputVertices, "output patch"
	case !c.inStage(language.Geometry) && length != count:
		c.fail("the size of an input of a %v shader must be left out, or be gl_MaxPatchVertices", c.dialect.Stage)
	}
	if *agreed != 0 && *agreed != length {
		c.fail("this gives the %s %d vertices, and an earlier declaration gives it %d", what, length, *agreed)
	}
	*agreed = length
	return length
}

// sizeVertexArrays applies a layout to the arrays that were declared before it.
func (c *checker) sizeVertexArrays(storage ir.Storage) {
	count := c.agreeOnVertices(storage, c.vertexCount(storage))
	for _, v := range c.unit.Globals {
		if v.Storage != storage || !v.PerVertex {
			continue
		}
		if v.OuterExtent > count {
			c.fail("'%s' is used with vertex %d, and there are %d", v.Name, v.OuterExtent-1, count)
		}
		v.Type = types.ArrayOf(v.Type.Element, count)
		if v.Block != nil {
			v.Block.Length, v.Block.Dimensions[0] = count, count
		}
	}
}

// checkOwnVertex applies the rule that an invocation of a control shader writes only its own vertex.
func (c *checker) checkOwnVertex(target *ir.Expr) {
	var index *ir.Expr
	for ; target.Op != ir.Var; target = target.Args[0] {
		index = target.Args[len(target.Args)-1]
	}
	if index == nil || index.Op != ir.Var || index.Variable.Builtin != builtin.InvocationID {
		c.fail("'%s' can be written only at the index gl_InvocationID", target.Variable.Name)
	}
}

// vertexArrays names the instances of gl_PerVertex that are arrays.
var vertexArrays = map[string]ir.Storage{"gl_in": ir.Input, "gl_out": ir.Output}

// perVertexRule says which shaders have a member of gl_PerVertex.
func (c *checker) perVertexRule(id builtin.ID) language.Rule {
	switch {
	case id.IsFixedVarying():
		return language.FixedFunction.Rule
	case id == builtin.ClipDistance:
		return language.ClipDistances
	case id == builtin.CullDistance:
		return language.CullDistances
	case id != builtin.PointSize || c.inStage(language.Vertex):
		return language.Always
	case c.inStage(language.Geometry):
		return language.Since(110, 0, language.EXTGeometryPointSize, language.OESGeometryPointSize)
	}
	return language.Since(110, 0, language.EXTTessellationPointSize, language.OESTessellationPointSize)
}

func (c *checker) requirePerVertex(id builtin.ID) {
	c.require(language.Feature{Name: "'" + id.String() + "'", Rule: c.perVertexRule(id)})
}

func (c *checker) defaultPerVertex(instance string) *symbol {
	storage := vertexArrays[instance]
	count := c.vertexCount(storage)
	block := &ir.Block{
		Name: builtin.PerVertexName, Instance: instance, Storage: storage, Location: -1,
		IsArray: true, PerVertex: true, Length: count, Dimensions: []int{count},
	}
	for _, id := range builtin.PerVertexMembers() {
		if c.dialect.Has(c.perVertexRule(id)) {
			c.addMember(block, id.String(), id.Type())
		}
	}
	return &symbol{instance: block}
}

func (c *checker) startPerVertex(b *ir.Block) {
	var names []string
	switch storage, named := vertexArrays[b.Instance]; {
	case b.PerVertex && named && storage == b.Storage && len(b.Dimensions) == 1:
		names = []string{b.Instance}
	case b.Storage == ir.Output && b.Instance == "" && !c.perVertexRedeclared && !c.inStage(language.TessControl):
		c.perVertexRedeclared = true
		for _, id := range builtin.PerVertexMembers() {
			names = append(names, id.String())
		}
	default:
		c.fail("gl_PerVertex may be redeclared once as gl_in[], and once as an output: gl_out[] in a control shader, and otherwise without an instance name")
	}
	for _, name := range names {
		if c.symbols[name] != nil {
			c.fail("gl_PerVertex must be redeclared before '%s' is used or redeclared", name)
		}
	}
}

func (c *checker) checkPerVertexMember(name string, t *types.Type, q *qualifiers) {
	id := builtin.IDNamed(name)
	if !id.PerVertex() {
		c.fail("'%s' is not a member of gl_PerVertex", name)
	}
	c.requirePerVertex(id)
	c.allowLayout(q, layoutFeedback|layoutStream, "a built-in")
	if usual := id.Type(); t.Base != usual.Base || t != usual && t.Element != usual.Innermost() {
		c.fail("'%s' must be redeclared as %v", name, usual)
	}
}

// repeatsSelector accepts gl_Layer and gl_ViewportIndex in gl_PerVertex, where some extensions put them.
// They stay variables of their own.
func (c *checker) repeatsSelector(field types.Field) bool {
	id := builtin.IDNamed(field.Name)
	return (id == builtin.Layer || id == builtin.ViewportIndex) && !c.inStage(language.Geometry) && c.lookup(field.Name).variable.Type == field.Type
}
