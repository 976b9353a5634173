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
	case c.isPerVertex(vertexArrays[name], false):
		return c.defaultPerVertex(name)
	case name == "gl_WorkGroupSize" && c.inStage(language.Compute):
		if c.unit.LocalSize[0] == 0 {
			c.fail("gl_WorkGroupSize cannot be used before a layout declares the size")
		}
		return vectorConstant(name, types.Uint, c.unit.LocalSize)
	case c.perVertexRedeclared && builtin.IDNamed(name).PerVertex():
		c.fail("'%s' is not in this shader's gl_PerVertex block", name)
	}
	if k, ok := builtin.Constants[name]; ok {
		c.require(language.Feature{Name: "'" + name + "'", Rule: k.Rule})
		if k.Vector != nil {
			return vectorConstant(name, types.Int, k.Vector(&c.dialect.Limits))
		}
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

func vectorConstant(name string, base types.Base, v [3]int) *symbol {
	value := constant.Value{float64(v[0]), float64(v[1]), float64(v[2])}
	return &symbol{variable: &ir.Variable{Name: name, Type: types.Vector(base, len(v)), Const: true, Value: value}}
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
	v.Builtin, v.Patch = b.ID, b.ID.IsPatch()
	return v
}

// checkBuiltinUse applies the rules that need the whole shader.
func (c *checker) checkBuiltinUse() {
	var colors *ir.Variable
	var distances [ir.Output + 1]int
	limits := &c.dialect.Limits
	for _, v := range c.unit.Globals {
		c.pos = v.Pos
		length := max(v.PerVertexType().Length, v.Extent)
		switch v.Builtin {
		case builtin.ClipDistance, builtin.CullDistance:
			limit := limits.MaxClipDistances
			if v.Builtin == builtin.CullDistance {
				limit = limits.MaxCullDistances
			}
			c.checkElements(v.Builtin.String(), length, limit)
			distances[v.Storage] += length
			c.checkElements("gl_ClipDistance with gl_CullDistance", distances[v.Storage], max(limits.MaxCombinedClipAndCullDistances, limit))
		case builtin.TexCoord:
			c.checkElements("gl_TexCoord", length, builtin.FixedUnits)
		case builtin.LastFragData:
			if !c.noncoherentData {
				c.require(language.CoherentFetch)
			}
		case builtin.FragDepth:
			if v.Written && c.dialect.ES && c.unit.Fragment.EarlyTests {
				c.fail("a shader with early_fragment_tests cannot write gl_FragDepth in %v", c.dialect)
			}
		}
		if c.inStage(language.Fragment) && v.Written && v.ColorStyle() != ir.NotColor {
			if colors != nil && colors.ColorStyle() != v.ColorStyle() {
				c.fail("a fragment shader cannot write both '%s' and '%s'", colors.Name, v.Name)
			}
			colors = v
		}
	}
}

func (c *checker) checkElements(name string, length, limit int) {
	if length > limit {
		c.fail("%s has more than %d elements", name, limit)
	}
}
