package check

import (
	"cmp"
	"math"
	"slices"

	"github.com/glvk/glvk/internal/tolerance"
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
	if t.Base == types.Subroutine && !slices.ContainsFunc(written.Qualifiers, func(q ast.Qualifier) bool { return q.Word == "subroutine" }) {
		c.fail("subroutine type '%s' serves only to declare a subroutine uniform", t.Name)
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

// arrayOf applies the pairs of brackets, if there are any.
func (c *checker) arrayOf(element *types.Type, brackets *ast.Dimension) *types.Type {
	if brackets == nil {
		return element
	}
	switch element = c.arrayOf(element, brackets.Inner); element.Base {
	case types.Void:
		c.fail("there are no arrays of void")
	case types.Array:
		c.require(language.ArraysOfArrays)
		if len(element.Dimensions()) >= language.MaxArrayDepth {
			c.fail("an array has more than %d dimensions", language.MaxArrayDepth)
		}
	}
	if brackets.Size == nil {
		return types.ArrayOf(element, 0)
	}
	return types.ArrayOf(element, c.arraySize(brackets.Size))
}

func isArrayOfArrays(t *types.Type) bool {
	return t.Base == types.Array && t.Element.Base == types.Array
}

// checkInnerSizes applies the rule that, without an initializer, only the outermost dimension may be left open.
func (c *checker) checkInnerSizes(t *types.Type) {
	for inner := t.Element; inner != nil; inner = inner.Element {
		if inner.IsUnsized() {
			c.fail("only the first dimension of %v may be left without a size", t)
		}
	}
}

// sizedLike fills the open dimensions of a type from the type of its value.
func sizedLike(t, value *types.Type) *types.Type {
	if t.Base != types.Array || value.Base != types.Array {
		return t
	}
	return types.ArrayOf(sizedLike(t.Element, value.Element), cmp.Or(t.Length, value.Length))
}

func (c *checker) arraySize(node ast.Node) int {
	folds := c.earlyFolds
	size := c.value(node)
	c.checkFolds(folds)
	binary, isBinary := node.(*ast.Binary)
	isSequence := isBinary && binary.Op == token.Comma
	if isSequence && !c.dialect.ES || size.Op != ir.Const || !isIndex(size.Type) {
		c.fail("the size of an array must be a constant integer")
	}
	if size.Value[0] < 1 {
		c.fail("the size of an array must be at least 1, not %d", int(size.Value[0]))
	}
	return int(min(size.Value[0], math.MaxInt32))
}

// checkSize applies the limits on a variable or value. A type that has neither may be of any size.
func (c *checker) checkSize(t *types.Type) {
	if t.Longest > language.MaxArrayLength {
		c.fail("an array has %d elements, and the limit is %d", t.Longest, language.MaxArrayLength)
	}
	// An array without a size will have at least one element.
	least := t
	for least.Components == 0 && least.Base == types.Array {
		least = least.Element
	}
	if least.Components > language.MaxTypeComponents {
		c.fail("%v holds too many scalars; the limit is %d", t, language.MaxTypeComponents)
	}
}

func (c *checker) structure(written *ast.Type) *types.Type {
	if written.Name == "" && c.dialect.ES && c.dialect.Version == 300 {
		c.fail("a structure needs a name in %v", c.dialect)
	}
	var fields []types.Field
	c.eachMember(written.Members, func(q *qualifiers, field types.Field) {
		c.onlyPrecision(q, "a member of a structure")
		if field.Type.IsUnsized() {
			c.fail("array '%s' needs a size", field.Name)
		}
		if field.Type.Counters > 0 {
			c.fail("a structure cannot hold an atomic counter")
		}
		c.checkName(field.Name)
		fields = append(fields, field)
	})
	t := types.NewStruct(written.Name, fields)
	if t.Depth > language.MaxStructDepth {
		c.fail("structures nest more than %d deep", language.MaxStructDepth)
	}
	c.pos = written.Pos
	if earlier := c.earlierStructure(t); earlier != nil {
		return earlier
	}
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
			c.checkInnerSizes(t)
			if seen[name.Name] {
				if name.Name = c.spareName(name.Name, seen); name.Name == "" {
					continue
				}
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
	case types.Int, types.Uint, types.Int64, types.Uint64:
		return "int"
	case types.Float, types.Double:
		return "float"
	case types.Sampler, types.StorageImage, types.AtomicCounter:
		return t.Name
	}
	return ""
}

// precisionOf returns the precision of a declaration. It has none on the desktop.
func (c *checker) precisionOf(q *qualifiers, t *types.Type) types.Precision {
	key := precisionKey(t)
	switch {
	case t == types.VoidType && q.precision != types.NoPrecision:
		c.tolerate(tolerance.VoidPrecision, "void takes no precision qualifier")
		return types.NoPrecision
	case key == "" && q.precision != types.NoPrecision:
		c.fail("%v takes no precision qualifier", t)
	case key == "" || !c.dialect.ES:
		return types.NoPrecision
	case t.Innermost() == types.AtomicUint:
		c.checkCounterPrecision(q)
		return types.High
	case q.precision != types.NoPrecision:
		return q.precision
	case c.symbols[key] != nil:
		return c.symbols[key].precision
	case key == "sampler2D" || key == "samplerCube" || t.Innermost() == types.ExternalSampler || t.Samplers > 0 && !c.isESSL3():
		return types.Low
	case !t.IsOpaque() && !c.inStage(language.Fragment):
		return types.High
	case key == "int":
		return types.Medium
	}
	c.fail("%s has no default precision here; add 'precision mediump %s;' or a qualifier", key, key)
	return types.NoPrecision
}

func (c *checker) checkCounterPrecision(q *qualifiers) {
	if c.dialect.ES && q.precision != types.NoPrecision && q.precision != types.High {
		c.fail("an atomic counter is always highp")
	}
}

func (c *checker) defaultPrecision(d *ast.Precision) {
	q, t := c.qualifiers(d.Type.Qualifiers), c.resolveType(&d.Type)
	c.onlyPrecision(q, "a precision statement")
	if q.precision == types.NoPrecision {
		c.fail("'precision' needs lowp, mediump or highp")
	}
	if t != types.FloatType && t != types.IntType && (t.IsAggregate() || !t.IsOpaque()) {
		c.fail("only float, int and opaque types have a default precision, not %v", t)
	}
	if t == types.AtomicUint {
		c.checkCounterPrecision(q)
	}
	c.insert(t.Name, &symbol{precision: q.precision})
}
