package check

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

var directions = map[string]builtin.Direction{"": builtin.In, "in": builtin.In, "out": builtin.Out, "inout": builtin.InOut}

func (c *checker) functionDeclaration(d *ast.Function) {
	if c.depth > 0 {
		c.require(language.LocalPrototypes)
		if d.Body != nil {
			c.fail("a function cannot be defined inside another")
		}
	}
	q := c.qualifiers(d.Result.Qualifiers)
	declared := c.signature(d, q)
	c.pos = d.Pos
	if q.implements != nil {
		c.implement(declared, q, d)
	} else if q.subroutine {
		c.subroutineType(declared, d)
		return
	}
	c.checkAgainstBuiltins(declared)
	f := c.mergeFunction(declared, d.Body != nil)
	if d.Body == nil {
		return
	}
	f.Defined, f.Parameters, f.Pos = true, declared.Parameters, d.Pos
	f.Implements, f.Index = declared.Implements, declared.Index
	c.function, c.preciseResult = f, q.precise
	c.enter()
	defer func() {
		c.leave()
		c.function = c.unit.Initializer
	}()
	for _, p := range f.Parameters {
		if p.Name != "" {
			c.declare(p.Name, &symbol{variable: p})
		} else if !c.dialect.ES {
			c.fail("a parameter of '%s' has no name", f.Name)
		}
	}
	if c.has(language.ParameterScope) {
		f.Body = c.scoped(d.Body)
	} else {
		c.unscopedInto(&f.Body, d.Body)
	}
	sizeLocals(f.Body)
	c.pos = d.Pos
	if f.Result != types.VoidType && !f.HasReturn {
		c.fail("function '%s' never returns its %v", f.Name, f.Result)
	}
}

func (c *checker) signature(d *ast.Function, q *qualifiers) *ir.Function {
	allowed := layoutClass(0)
	if q.implements != nil {
		allowed = layoutIndex
	}
	c.forbidStorage(q, allowed, "a function's result")
	if d.Result.Members != nil && c.isESSL3() {
		c.fail("a structure cannot be defined in a function's result")
	}
	f := &ir.Function{Name: d.Name, Pos: d.Pos, Index: -1, Result: c.resolveType(&d.Result)}
	c.checkInnerSizes(f.Result)
	f.Precision = c.precisionOf(q, f.Result)
	switch {
	case f.Result.IsUnsized() || f.Result.IsOpaque():
		c.fail("a function cannot return %v", f.Result)
	case f.Name == "main" && (f.Result != types.VoidType || len(d.Parameters) > 0):
		c.fail("main must be declared as 'void main()'")
	case len(d.Parameters) > language.MaxParameters:
		c.fail("the function has more than %d parameters", language.MaxParameters)
	case f.Result.Base == types.Array || c.dialect.ES && f.Result.Contains(types.Array):
		c.require(language.ArrayValues)
	}
	c.spend(f.Result)
	for _, parameter := range d.Parameters {
		f.Parameters = append(f.Parameters, c.parameter(parameter))
	}
	return f
}

func (c *checker) parameter(d *ast.Declaration) *ir.Variable {
	c.pos = d.Pos
	q := c.qualifiers(d.Type.Qualifiers)
	c.forbidInterface(q, "a parameter")
	c.allowLayout(q, 0, "a parameter")
	c.forbidSubroutine(q, "a parameter")
	if d.Type.Members != nil {
		c.fail("a structure cannot be defined in a parameter")
	}
	v := c.newVariable(d.Names[0].Name, c.declaredType(c.resolveType(&d.Type), d.Names[0]), ir.Local)
	c.checkInnerSizes(v.Type)
	c.qualifyMemory(v, q)
	direction, known := directions[q.storage]
	switch {
	case !known:
		c.fail("'%s' does not apply to a parameter", q.storage)
	case v.Type.IsUnsized():
		c.fail("an array parameter needs a size")
	case direction != builtin.In && (q.isConst || v.Type.IsOpaque()):
		c.fail("a const or an opaque type cannot be an %s parameter", q.storage)
	case direction != builtin.In && v.Type.Base == types.Array:
		c.require(language.ArrayResults)
	}
	c.spend(v.Type)
	v.Direction, v.Const, v.Precise, v.Precision = direction, q.isConst, q.precise, c.precisionOf(q, v.Type)
	return v
}

func sameParameters(f, g *ir.Function) bool {
	return slices.EqualFunc(f.Parameters, g.Parameters, func(p, q *ir.Variable) bool { return types.Equal(p.Type, q.Type) })
}

// checkAgainstBuiltins applies ESSL's rules: 1.00 may overload a built-in, and 3.00 may not.
func (c *checker) checkAgainstBuiltins(f *ir.Function) {
	if !c.dialect.ES {
		return
	}
	for _, b := range builtin.Overloads(f.Name) {
		same := slices.EqualFunc(f.Parameters, b.Parameters, func(p *ir.Variable, q builtin.Parameter) bool { return p.Type == q.Type })
		if c.dialect.Has(b.Rule) && (same || c.isESSL3()) {
			c.fail("'%s' is a built-in function, and cannot be declared again", f.Name)
		}
	}
}

// mergeFunction returns the earlier declaration of a function, or else declares it.
func (c *checker) mergeFunction(f *ir.Function, defining bool) *ir.Function {
	sym := c.current(f.Name)
	if sym == nil || sym.functions == nil {
		c.declare(f.Name, &symbol{functions: []*ir.Function{f}})
		c.unit.Functions = append(c.unit.Functions, f)
		return f
	}
	i := slices.IndexFunc(sym.functions, func(g *ir.Function) bool { return sameParameters(f, g) })
	if i < 0 {
		if len(sym.functions) >= language.MaxOverloads {
			c.log.Fatal(c.pos, "'%s' has more than %d overloads", f.Name, language.MaxOverloads)
		}
		sym.functions = append(sym.functions, f)
		c.unit.Functions = append(c.unit.Functions, f)
		return f
	}
	old := sym.functions[i]
	sameQualifiers := slices.EqualFunc(f.Parameters, old.Parameters, func(p, q *ir.Variable) bool {
		return p.Direction == q.Direction && p.Const == q.Const && p.Memory == q.Memory && p.Precision == q.Precision
	})
	switch {
	case !types.Equal(f.Result, old.Result) || f.Precision != old.Precision:
		c.fail("%s is already declared with another result", f.Signature())
	case !sameQualifiers:
		c.fail("%s is already declared with other qualifiers", f.Signature())
	case defining && old.Defined:
		c.fail("%s is already defined", f.Signature())
	case !defining && !old.Defined && c.dialect.ES && !c.isESSL3():
		c.fail("%s is already declared", f.Signature())
	}
	return old
}

// checkRecursion finds cycles within the shader. The linker finds those that span several.
func (c *checker) checkRecursion() {
	finished := make(map[*ir.Function]bool, len(c.unit.Functions))
	var visit func(f *ir.Function)
	visit = func(f *ir.Function) {
		if done, seen := finished[f]; done {
			return
		} else if seen {
			c.log.Fail(f.Pos, "%s calls itself, directly or through others, and GLSL has no recursion", f.Signature())
		}
		finished[f] = false
		for _, callee := range f.Calls {
			visit(callee)
		}
		finished[f] = true
	}
	for _, f := range c.unit.Functions {
		visit(f)
	}
}
