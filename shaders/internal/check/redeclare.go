package check

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// redeclareBuiltin handles the few declarations that may name a built-in.
func (c *checker) redeclareBuiltin(name string, t *types.Type, q *qualifiers) {
	id := builtin.IDNamed(name)
	if c.depth > 0 || id == builtin.None || id == builtin.State || id == builtin.DepthRange {
		c.checkName(name)
	}
	if !c.mayRedeclare(id) {
		c.tolerate(tolerance.BuiltinRedeclaration, "cannot declare '%s': names that start with gl_ are reserved", name)
	}
	v := c.lookup(name).variable
	// ESSL 1.00 has no "in" and "out", so there the qualifier is left off.
	if storage := c.storageOf(q); storage != v.Storage && !(storage == ir.Private && (c.dialect.ES || id == builtin.LastFragData)) {
		c.fail("'%s' must be redeclared as an %v", name, v.Storage)
	}
	if v.Block != nil {
		c.fail("'%s' is already redeclared in gl_PerVertex", name)
	}
	c.forbidMemory(q, name)
	v.Precise = v.Precise || q.precise
	switch {
	case id == builtin.FragCoord:
		c.requireForRedeclaration(q, language.CoordLayout)
		c.redeclareConvention(v, t, q, layoutCoord)
	case id == builtin.FragDepth:
		c.requireForRedeclaration(q, language.DepthLayout)
		c.redeclareConvention(v, t, q, layoutDepth)
	case id.IsFixedVarying():
		c.redeclareVarying(v, t, q)
	case id == builtin.LastFragData:
		c.allowLayout(q, layoutNoncoherent, name)
		c.noncoherentData = q.gives(layoutNoncoherent)
		c.resize(v, sizedLike(t, v.Type))
	case v.Type.Base == types.Array:
		c.allowLayout(q, 0, name)
		c.resize(v, sizedLike(t, v.Type))
	case t != v.Type:
		c.fail("'%s' must be redeclared as %v", name, v.Type)
	default:
		c.allowLayout(q, 0, name)
		if q.invariant {
			c.makeInvariant(v)
		}
	}
}

func (c *checker) mayRedeclare(id builtin.ID) bool {
	switch id {
	case builtin.ClipDistance, builtin.CullDistance, builtin.LastFragData, builtin.SampleMask, builtin.SampleMaskIn:
		return true
	case builtin.FragCoord:
		return !c.dialect.ES
	case builtin.FragDepth:
		return !c.dialect.ES || c.has(language.DepthLayout)
	case builtin.Position, builtin.PointSize:
		return c.has(language.LooseVertexOutputs)
	}
	return id.IsFixedVarying() && id != builtin.ClipVertex && (id.PerVertex() || c.inStage(language.Fragment))
}

// requireForRedeclaration lets one that has no layout pass without the feature.
func (c *checker) requireForRedeclaration(q *qualifiers, f language.Feature) {
	if len(q.given) > 0 {
		c.require(f)
	}
	c.requireOr(tolerance.BuiltinRedeclaration, f)
}

func (c *checker) redeclareConvention(v *ir.Variable, t *types.Type, q *qualifiers, allowed layoutClass) {
	c.allowLayout(q, allowed, v.Name)
	convention := q.convention | ir.Redeclared
	switch {
	case t != v.Type:
		c.fail("'%s' must be redeclared as %v", v.Name, v.Type)
	case v.Convention == 0 && v.Used:
		c.fail("'%s' must be redeclared before it is used", v.Name)
	case v.Convention != 0 && v.Convention != convention:
		c.fail("'%s' is already redeclared with another layout", v.Name)
	}
	v.Convention = convention
}

// redeclareVarying gives a color, the fog coordinate or gl_TexCoord its qualifiers, and the last also its size.
func (c *checker) redeclareVarying(v *ir.Variable, t *types.Type, q *qualifiers) {
	if v.Builtin == builtin.TexCoord {
		c.resize(v, t)
	} else if c.requireForRedeclaration(q, language.VaryingRedeclaration); t != v.Type {
		c.fail("'%s' must be redeclared as %v", v.Name, v.Type)
	}
	if v.Qualified && (q.interpolation == "" || interpolations[q.interpolation] != v.Interpolation) {
		c.fail("'%s' is already redeclared as %v", v.Name, v.Interpolation)
	}
	c.allowLayout(q, 0, v.Name)
	c.qualifyVarying(v, q, t)
}

// perFragmentName names the block of the fixed-function inputs of a fragment shader.
const perFragmentName = "gl_PerFragment"

func (c *checker) redeclarePerFragment(d *ast.Block, q *qualifiers) {
	c.require(language.InterfaceBlocks)
	if q.storage != "in" || d.Instance.Name != "" || !c.inStage(language.Fragment) {
		c.fail("%s may be redeclared only as an input of a fragment shader, without an instance name", perFragmentName)
	}
	c.eachMember(d.Members, func(member *qualifiers, field types.Field) {
		if id := builtin.IDNamed(field.Name); !id.IsFixedVarying() {
			c.fail("'%s' is not a member of %s", field.Name, perFragmentName)
		}
		c.redeclareVarying(c.lookup(field.Name).variable, field.Type, member)
	})
}
