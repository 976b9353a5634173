// Package check applies GLSL's rules to a syntax tree, and turns it into typed
// IR with constants folded. After an error it goes on with the next statement.
package check

import (
	"cmp"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

type checker struct {
	log     *diag.Log
	dialect *language.Dialect
	unit    *ir.Unit
	scopes
	// pos is where the node being checked stands.
	pos diag.Pos
	// function is the one being checked, or outside any the unit's initializer.
	function *ir.Function
	// branches counts all the flow control that the node stands in.
	loops, switches, branches int
	// preciseResult says that the function's result is declared precise.
	preciseResult bool

	uniformDefaults, bufferDefaults packingDefaults
	outputDefaults                  route
	// counterOffsets holds the offset of the next atomic counter, by binding.
	counterOffsets map[int]int
	// subroutines holds the declaration of each subroutine type.
	subroutines map[*types.Type]*ir.Function
	// These say that some variable is of that kind, which spares other shaders a check of each value.
	hasWriteOnly, hasOversized bool
	// inputVertices and outputVertices are the sizes that the arrays of vertices must agree on, or 0.
	inputVertices, outputVertices int
	// perVertexRedeclared hides the built-in outputs that the shader's own gl_PerVertex leaves out.
	perVertexRedeclared bool
	// noncoherentData says that gl_LastFragData is redeclared with layout(noncoherent).
	noncoherentData bool
	// stateParts holds the parts of the fixed-function state that the shader reads, by name.
	stateParts map[string]*ir.Variable

	// earlyFolds counts the calls that were folded although the version has no constant ones.
	earlyFolds int
	deadCalls  []deadCall

	// names and aggregateWork count towards language.MaxNames and language.MaxAggregateWork.
	names, aggregateWork int
}

// Check returns the IR of a shader. It is incomplete if the log has errors.
func Check(declarations []ast.Node, dialect *language.Dialect, log *diag.Log) *ir.Unit {
	unit := &ir.Unit{
		Dialect: dialect, Initializer: &ir.Function{Result: types.VoidType, Defined: true, Index: -1},
		Geometry: ir.GeometryLayout{MaxVertices: -1},
	}
	c := &checker{
		log: log, dialect: dialect, unit: unit, function: unit.Initializer,
		scopes: scopes{symbols: make(map[string]*symbol, 32)},
	}
	for _, d := range declarations {
		c.statementInto(&unit.Initializer.Body, d)
	}
	c.reportDeadCalls()
	log.Try(c.checkBuiltinUse)
	log.Try(c.checkRecursion)
	return unit
}

func (c *checker) fail(format string, args ...any) { c.log.Fail(c.pos, format, args...) }

func (c *checker) has(f language.Feature) bool { return c.dialect.Has(f.Rule) }

func (c *checker) require(f language.Feature) {
	if !c.has(f) {
		c.fail("%s %s", f.Name, c.dialect.Why(f.Rule))
	}
}

func (c *checker) inStage(stage language.Stage) bool { return c.dialect.Stage == stage }

func (c *checker) isESSL3() bool { return c.dialect.ES && c.dialect.Version >= 300 }

func (c *checker) requireGlobal(what string) {
	if c.depth > 0 {
		c.fail("%s is not allowed inside a function", what)
	}
}

// spend takes the type of each variable and each whole value. It bounds the size of arrays and
// structures, and the work on them, since one short line can copy or compare them whole.
func (c *checker) spend(t *types.Type) {
	if t.IsAggregate() {
		c.checkSize(t)
		c.spendScalars(cmp.Or(t.Components, t.Innermost().Leaves))
	}
}

func (c *checker) spendScalars(count int) {
	c.function.Size += count
	if c.aggregateWork += count; c.aggregateWork > language.MaxAggregateWork {
		c.log.Fatal(c.pos, "the arrays and structures that the shader declares or uses whole hold more than %d values", language.MaxAggregateWork)
	}
}
