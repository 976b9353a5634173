package check

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// qualifiers is a checked list of qualifiers.
type qualifiers struct {
	// These hold the words as written, or "". The auxiliary ones are centroid, sample and patch.
	storage, interpolation, auxiliary       string
	isConst, invariant, precise, subroutine bool
	// implements holds the list in "subroutine(...)".
	implements []ast.LayoutItem
	memory     ir.Memory
	precision  types.Precision
	// layout is the shared noLayout until one is given.
	*layout
}

// varyingOut is the one storage qualifier of two words.
const varyingOut = "varying out"

var precisions = map[string]types.Precision{"lowp": types.Low, "mediump": types.Medium, "highp": types.High}

var interpolations = map[string]ir.Interpolation{"flat": ir.Flat, "noperspective": ir.NoPerspective}

// memoryWords lists the memory qualifiers in the order of their bits.
var memoryWords = []string{"coherent", "volatile", "restrict", "readonly", "writeonly"}

func memoryQualifier(word string) ir.Memory { return 1 << slices.Index(memoryWords, word) }

// The order in which qualifiers must come. A layout may stand anywhere before the storage, and the last two anywhere at all.
const (
	rankPrecise = iota
	rankInvariant
	rankInterpolation
	rankLayout
	rankAuxiliary
	rankConst
	rankStorage
	rankPrecision
	rankSubroutine
	rankMemory
)

// unqualified is shared, since most declarations have no qualifier and nothing changes a checked list.
var unqualified = qualifiers{layout: &noLayout}

func (c *checker) qualifiers(list []ast.Qualifier) *qualifiers {
	if len(list) == 0 {
		return &unqualified
	}
	q := new(unqualified)
	seen, last := 0, 0
	for i, item := range list {
		if item.Word == "out" && i > 0 && list[i-1].Word == "varying" {
			c.require(language.VaryingOut)
			q.storage = varyingOut
			continue
		}
		rank := c.addQualifier(q, item)
		if seen&(1<<rank) != 0 && rank != rankMemory && !(rank == rankLayout && c.has(language.RepeatedLayouts)) {
			c.fail("'%s' repeats or contradicts an earlier qualifier", item.Word)
		}
		if rank < last && !(item.Word == "noperspective" && last == rankAuxiliary && c.has(language.VaryingInterpolation)) {
			c.require(language.FreeQualifierOrder)
		}
		seen |= 1 << rank
		if rank != rankLayout && rank < rankSubroutine {
			last = rank
		}
	}
	return q
}

func (c *checker) addQualifier(q *qualifiers, item ast.Qualifier) (rank int) {
	switch item.Word {
	case "invariant":
		q.invariant = true
		return rankInvariant
	case "smooth", "flat", "noperspective":
		q.interpolation = item.Word
		return rankInterpolation
	case "layout":
		if q.layout == &noLayout {
			q.layout = new(noLayout)
		}
		c.addLayouts(q.layout, item.Items)
		return rankLayout
	case "centroid", "sample", "patch":
		q.auxiliary = item.Word
		return rankAuxiliary
	case "precise":
		q.precise = true
		return rankPrecise
	case "subroutine":
		q.subroutine, q.implements = true, item.Items
		return rankSubroutine
	case "coherent", "volatile", "restrict", "readonly", "writeonly":
		q.memory |= memoryQualifier(item.Word)
		return rankMemory
	case "const":
		q.isConst = true
		return rankConst
	case "lowp", "mediump", "highp":
		q.precision = precisions[item.Word]
		return rankPrecision
	}
	q.storage = item.Word
	return rankStorage
}

// forbidInterpolation rejects the qualifiers that only values between stages take.
func (c *checker) forbidInterpolation(q *qualifiers, what string) {
	if word := cmp.Or(q.interpolation, q.auxiliary); word != "" {
		c.fail("'%s' does not apply to %s", word, what)
	}
}

func (c *checker) forbidMemory(q *qualifiers, what string) {
	if q.memory != 0 {
		c.fail("'%s' does not apply to %s", memoryWords[bits.TrailingZeros8(uint8(q.memory))], what)
	}
}

func (c *checker) forbidSubroutine(q *qualifiers, what string) {
	if q.subroutine {
		c.fail("'subroutine' does not apply to %s", what)
	}
}

// forbidInterface rejects all the qualifiers of inputs and outputs but their storage and layout.
func (c *checker) forbidInterface(q *qualifiers, what string) {
	c.forbidInterpolation(q, what)
	if q.invariant {
		c.fail("'invariant' does not apply to %s", what)
	}
}

func (c *checker) onlyPrecision(q *qualifiers, what string) {
	c.forbidStorage(q, 0, what)
	c.forbidSubroutine(q, what)
	if q.precise {
		c.fail("'precise' does not apply to %s", what)
	}
}

// forbidStorage rejects a storage qualifier, and all that go with one but some layouts.
func (c *checker) forbidStorage(q *qualifiers, allowed layoutClass, what string) {
	c.forbidInterface(q, what)
	c.forbidMemory(q, what)
	c.allowLayout(q, allowed, what)
	if q.storage != "" || q.isConst {
		c.fail("%s takes no storage qualifier", what)
	}
}

// storageOf returns where a variable with these qualifiers lives.
func (c *checker) storageOf(q *qualifiers) ir.Storage {
	switch {
	case q.subroutine && (q.storage != "uniform" || q.implements != nil):
		c.fail("a variable that is 'subroutine' must be a uniform, and lists no types")
	case q.storage == "" && c.depth > 0:
		return ir.Local
	case q.storage == "":
		return ir.Private
	case q.isConst:
		c.fail("'const' contradicts '%s'", q.storage)
	}
	c.requireGlobal("'" + q.storage + "'")
	switch {
	case q.subroutine:
		return ir.SubroutineUniform
	case q.storage == "uniform":
		return ir.Uniform
	case q.storage == "buffer":
		return ir.Buffer
	case q.storage == "shared" && c.inStage(language.Compute):
		return ir.Shared
	case q.storage == "inout":
		c.require(language.FetchedOutputs)
		c.require(language.GlobalInOut)
		return ir.Output
	case q.storage == "attribute" && c.inStage(language.Vertex), q.storage == "varying" && c.inStage(language.Fragment):
		return ir.Input
	case q.storage == "varying" && c.inStage(language.Vertex), q.storage == varyingOut,
		q.storage == "varying" && c.inStage(language.Geometry) && c.dialect.CompatibilityProfile:
		return ir.Output
	case q.storage == "varying" && c.inStage(language.Geometry):
		c.tolerate(tolerance.GeometryVarying, "'varying' is not allowed on a global of a geometry shader")
		return ir.Output
	case q.storage != "in" && q.storage != "out" || c.inStage(language.Compute):
		c.fail("'%s' is not allowed on a global of a %v shader", q.storage, c.dialect.Stage)
	}
	c.require(language.GlobalInOut)
	if q.storage == "in" {
		return ir.Input
	}
	return ir.Output
}
