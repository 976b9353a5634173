package check

import (
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// resolveType returns a written type, and declares the structure that it defines, if any.
func (c *checker) resolveType(written *ast.Type) *types.Type {
	c.pos = written.Pos
	var t *types.Type
	if written.Members != nil {
		t = c.structure(written)
	} else if t = c.typeNamed(written.Name); t == nil {
		if c.symbols[written.Name] == nil {
			c.undeclared("type", written.Name)
		}
		c.fail("'%s' is not a type", written.Name)
	}
	if written.Array != nil {
		c.require(language.ArrayTypes)
	}
	return c.arrayOf(t, written.Array)
}

// typeNamed returns the built-in type or structure that a name means here, or nil.
func (c *checker) typeNamed(name string) *types.Type {
	if t := types.Named(name); t != nil && c.dialect.Classify(name) == language.TypeName {
		return t
	}
	if sym := c.lookup(name); sym != nil {
		return sym.structure
	}
	return nil
}

// arrayOf applies a pair of brackets, if there is one.
func (c *checker) arrayOf(element *types.Type, brackets *ast.Dimension) *types.Type {
	switch {
	case brackets == nil:
		return element
	case element.Base == types.Array:
		c.fail("arrays of arrays are not available in %v", c.dialect)
	case element.Base == types.Void:
		c.fail("there are no arrays of void")
	case brackets.Size == nil:
		return types.ArrayOf(element, 0)
	}
	return types.ArrayOf(element, c.arraySize(brackets.Size))
}

func (c *checker) arraySize(node ast.Node) int {
	size := c.value(node)
	binary, isBinary := node.(*ast.Binary)
	isSequence := isBinary && binary.Op == token.Comma
	if isSequence && !c.dialect.ES || size.Op != ir.Const || !size.Type.IsScalar() || !size.Type.IsInteger() {
		c.fail("the size of an array must be a constant integer")
	}
	if size.Value[0] < 1 {
		c.fail("the size of an array must be at least 1, not %d", int(size.Value[0]))
	}
	return int(size.Value[0])
}

// checkSize applies the limits on a variable or value. A type that has neither may be of any size.
func (c *checker) checkSize(t *types.Type) {
	if t.Longest > language.MaxArrayLength {
		c.fail("an array has %d elements, and the limit is %d", t.Longest, language.MaxArrayLength)
	}
	// An array without a size will have at least one element.
	if max(t.Components, t.Innermost().Components) > language.MaxTypeComponents {
		c.fail("%v holds too many scalars; the limit is %d", t, language.MaxTypeComponents)
	}
}

func (c *checker) structure(written *ast.Type) *types.Type {
	if written.Name == "" && c.isESSL3() {
		c.fail("a structure needs a name in %v", c.dialect)
	}
	var fields []types.Field
	c.eachMember(written.Members, func(q *qualifiers, field types.Field) {
		c.onlyPrecision(q, "a member of a structure")
		if field.Type.IsUnsized() {
			c.fail("array '%s' needs a size", field.Name)
		}
		c.checkName(field.Name)
		fields = append(fields, field)
	})
	t := types.NewStruct(written.Name, fields)
	if t.Depth > language.MaxStructDepth {
		c.fail("structures nest more than %d deep", language.MaxStructDepth)
	}
	c.pos = written.Pos
	if written.Name != "" {
		c.declare(written.Name, &symbol{structure: t})
	}
	return t
}

// eachMember resolves the members of a structure or block.
func (c *checker) eachMember(members []*ast.Declaration, visit func(*qualifiers, types.Field)) {
	seen := map[string]bool{}
	for _, member := range members {
		c.pos = member.Pos
		if member.Type.Members != nil {
			c.require(language.NestedStructs)
		}
		q, base := c.qualifiers(member.Type.Qualifiers), c.resolveType(&member.Type)
		for _, name := range member.Names {
			t := c.declaredType(base, name)
			if seen[name.Name] {
				c.fail("there is already a member '%s'", name.Name)
			}
			seen[name.Name] = true
			if len(seen) > language.MaxStructMembers {
				c.fail("there are more than %d members", language.MaxStructMembers)
			}
			visit(q, types.Field{Name: name.Name, Type: t, Precision: c.precisionOf(q, t)})
		}
	}
}

// declaredType returns the type of one name in a declaration.
func (c *checker) declaredType(base *types.Type, name ast.Declarator) *types.Type {
	c.pos = name.Pos
	if base.Base == types.Void {
		c.fail("'%s' cannot be void", name.Name)
	}
	return c.arrayOf(base, name.Array)
}

// precisionKey names the default precision that governs a type, or is "" if it takes none.
func precisionKey(t *types.Type) string {
	switch t = t.Innermost(); t.Base {
	case types.Int, types.Uint:
		return "int"
	case types.Float, types.Double:
		return "float"
	case types.Sampler:
		return t.Name
	}
	return ""
}

// precisionOf returns the precision of a declaration. It has none on the desktop.
func (c *checker) precisionOf(q *qualifiers, t *types.Type) types.Precision {
	key := precisionKey(t)
	switch {
	case key == "" && q.precision != types.NoPrecision:
		c.fail("%v takes no precision qualifier", t)
	case key == "" || !c.dialect.ES:
		return types.NoPrecision
	case q.precision != types.NoPrecision:
		return q.precision
	case c.symbols[key] != nil:
		return c.symbols[key].precision
	case key == "sampler2D" || key == "samplerCube" || t.Samplers > 0 && !c.isESSL3():
		return types.Low
	case t.Samplers == 0 && !c.inStage(language.Fragment):
		return types.High
	case key == "int":
		return types.Medium
	}
	c.fail("%s has no default precision here; add 'precision mediump %s;' or a qualifier", key, key)
	return types.NoPrecision
}

func (c *checker) defaultPrecision(d *ast.Precision) {
	q, t := c.qualifiers(d.Type.Qualifiers), c.resolveType(&d.Type)
	c.onlyPrecision(q, "a precision statement")
	if q.precision == types.NoPrecision {
		c.fail("'precision' needs lowp, mediump or highp")
	}
	if t != types.FloatType && t != types.IntType && t.Base != types.Sampler {
		c.fail("only float, int and samplers have a default precision, not %v", t)
	}
	c.insert(t.Name, &symbol{precision: q.precision})
}
