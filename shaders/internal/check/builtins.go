package check

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (c *checker) newVariable(name string, t *types.Type, storage ir.Storage) *ir.Variable {
	v := &ir.Variable{Name: name, Type: t, Storage: storage, Pos: c.pos, Location: -1, Binding: -1, Offset: -1}
	if storage != ir.Local {
		c.unit.Globals = append(c.unit.Globals, v)
	}
	return v
}

// builtinSymbol returns the meaning of a gl_ name, or nil if there is none.
func (c *checker) builtinSymbol(name string) *symbol {
	switch {
	case name == builtin.DepthRangeType.Name:
		return &symbol{structure: builtin.DepthRangeType}
	case builtin.StateTypes[name] != nil:
		c.require(language.Feature{Name: "'" + name + "'", Rule: language.FixedFunction.Rule})
		return &symbol{structure: builtin.StateTypes[name]}
	case name == "gl_in" && c.inStage(language.Geometry):
		return c.defaultPerVertex()
	case c.perVertexRedeclared && builtin.IDNamed(name).PerVertex():
		c.fail("'%s' is not in this shader's gl_PerVertex block", name)
	}
	if k, ok := builtin.Constants[name]; ok {
		c.require(language.Feature{Name: "'" + name + "'", Rule: k.Rule})
		value := constant.Value{float64(k.Value(&c.dialect.Limits))}
		return &symbol{variable: &ir.Variable{Name: name, Type: types.IntType, Const: true, Value: value}}
	}
	meanings := builtin.Variables(name)
	for _, b := range meanings {
		if c.dialect.Has(b.Rule) && b.ID == builtin.State {
			return &symbol{variable: &ir.Variable{Name: name, Builtin: b.ID, Type: b.Type, Storage: ir.Uniform}}
		} else if c.dialect.Has(b.Rule) {
			return &symbol{variable: c.builtinVariable(b)}
		}
	}
	if len(meanings) > 0 {
		inStage := slices.IndexFunc(meanings, func(b builtin.Variable) bool { return b.Rule.Stages&(1<<c.dialect.Stage) != 0 })
		c.fail("'%s' %s", name, c.dialect.Why(meanings[max(inStage, 0)].Rule))
	}
	return nil
}

func (c *checker) builtinVariable(b builtin.Variable) *ir.Variable {
	t, storage := b.Type, ir.Input
	if b.Length != nil {
		t = types.ArrayOf(t, max(b.Length(&c.dialect.Limits), 1))
	}
	if b.Output {
		storage = ir.Output
	} else if b.Uniform {
		storage = ir.Uniform
	}
	v := c.newVariable(b.ID.String(), t, storage)
	v.Builtin = b.ID
	return v
}

func (c *checker) defaultPerVertex() *symbol {
	block := &ir.Block{Name: builtin.PerVertexName, Instance: "gl_in", Storage: ir.Input, IsArray: true}
	block.Length = ir.InputVertices[c.unit.Geometry.Input]
	for _, id := range builtin.PerVertexMembers() {
		if !id.IsFixedVarying() || c.has(language.FixedFunction) {
			c.addMember(block, id.String(), id.Type())
		}
	}
	return &symbol{instance: block}
}

// redeclareBuiltin handles the few declarations that may name a built-in.
func (c *checker) redeclareBuiltin(name string, t *types.Type, q *qualifiers) {
	id := builtin.IDNamed(name)
	varying := id.IsFixedVarying() && id != builtin.ClipVertex && (id.PerVertex() || c.inStage(language.Fragment))
	if redeclarable := varying || id == builtin.ClipDistance || !c.dialect.ES && (id == builtin.FragCoord || id == builtin.FragDepth); !redeclarable || c.depth > 0 {
		c.checkName(name)
	}
	v := c.lookup(name).variable
	// ESSL 1.00 has no "out", so there the qualifier is left off.
	if storage := c.storageOf(q); storage != v.Storage && !(c.dialect.ES && storage == ir.Private) {
		c.fail("'%s' must be redeclared as an %v", name, v.Storage)
	}
	if varying {
		c.redeclareVarying(v, t, q)
		return
	}
	if id == builtin.ClipDistance {
		c.allowLayout(q, 0, "gl_ClipDistance")
		if v.Block != nil {
			c.fail("'%s' is already redeclared in gl_PerVertex", name)
		}
		c.resize(v, t)
		return
	}
	if id == builtin.FragCoord {
		c.require(language.CoordLayout)
		c.allowLayout(q, layoutCoord, name)
	} else {
		c.require(language.DepthLayout)
		c.allowLayout(q, layoutDepth, name)
	}
	convention := q.convention | ir.Redeclared
	switch {
	case t != v.Type:
		c.fail("'%s' must be redeclared as %v", name, v.Type)
	case v.Convention == 0 && v.Used:
		c.fail("'%s' must be redeclared before it is used", name)
	case v.Convention != 0 && v.Convention != convention:
		c.fail("'%s' is already redeclared with another layout", name)
	}
	v.Convention = convention
}

// checkBuiltinUse applies the rules that need the whole shader.
func (c *checker) checkBuiltinUse() {
	var colors *ir.Variable
	for _, v := range c.unit.Globals {
		c.pos = v.Pos
		length := max(v.PerVertexType().Length, v.Extent)
		if limit := c.dialect.Limits.MaxClipDistances; v.Builtin == builtin.ClipDistance && length > limit {
			c.fail("gl_ClipDistance has more than %d elements", limit)
		}
		if v.Builtin == builtin.TexCoord && length > builtin.FixedUnits {
			c.fail("gl_TexCoord has more than %d elements", builtin.FixedUnits)
		}
		if c.inStage(language.Fragment) && v.Written && v.ColorStyle() != ir.NotColor {
			if colors != nil && colors.ColorStyle() != v.ColorStyle() {
				c.fail("a fragment shader cannot write both '%s' and '%s'", colors.Name, v.Name)
			}
			colors = v
		}
	}
}
