package check

import (
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// qualifiers is a checked list of qualifiers.
type qualifiers struct {
	// storage and interpolation hold the words as written, or "".
	storage, interpolation       string
	isConst, centroid, invariant bool
	precision                    types.Precision
	layout
}

// varyingOut is the one storage qualifier of two words.
const varyingOut = "varying out"

var precisions = map[string]types.Precision{"lowp": types.Low, "mediump": types.Medium, "highp": types.High}

var interpolations = map[string]ir.Interpolation{"flat": ir.Flat, "noperspective": ir.NoPerspective}

// The order in which qualifiers must come. A layout may stand anywhere before the storage.
const (
	rankInvariant = iota
	rankInterpolation
	rankLayout
	rankCentroid
	rankConst
	rankStorage
	rankPrecision
)

// unqualified is shared, since most declarations have no qualifier and nothing changes a checked list.
var unqualified = qualifiers{layout: layout{location: -1, binding: -1, offset: -1, maxVertices: -1}}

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
		if seen&(1<<rank) != 0 && !(rank == rankLayout && c.has(language.FreeQualifierOrder)) {
			c.fail("'%s' repeats or contradicts an earlier qualifier", item.Word)
		}
		if rank < last && !(item.Word == "noperspective" && last == rankCentroid && c.has(language.VaryingInterpolation)) {
			c.require(language.FreeQualifierOrder)
		}
		seen |= 1 << rank
		if rank != rankLayout {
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
		for _, layoutItem := range item.Items {
			c.addLayout(&q.layout, layoutItem)
		}
		return rankLayout
	case "centroid":
		q.centroid = true
		return rankCentroid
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
	if q.interpolation != "" {
		c.fail("'%s' does not apply to %s", q.interpolation, what)
	}
	if q.centroid {
		c.fail("'centroid' does not apply to %s", what)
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
	c.forbidInterface(q, what)
	c.allowLayout(q, 0, what)
	if q.storage != "" || q.isConst {
		c.fail("%s takes no storage qualifier", what)
	}
}

// storageOf returns where a variable with these qualifiers lives.
func (c *checker) storageOf(q *qualifiers) ir.Storage {
	switch {
	case q.storage == "" && c.depth > 0:
		return ir.Local
	case q.storage == "":
		return ir.Private
	case q.isConst:
		c.fail("'const' contradicts '%s'", q.storage)
	}
	c.requireGlobal("'" + q.storage + "'")
	switch {
	case q.storage == "uniform":
		return ir.Uniform
	case q.storage == "attribute" && c.inStage(language.Vertex), q.storage == "varying" && c.inStage(language.Fragment):
		return ir.Input
	case q.storage == "varying" && c.inStage(language.Vertex), q.storage == varyingOut,
		q.storage == "varying" && c.inStage(language.Geometry) && c.dialect.Lenient():
		return ir.Output
	case q.storage != "in" && q.storage != "out":
		c.fail("'%s' is not allowed on a global of a %v shader", q.storage, c.dialect.Stage)
	}
	c.require(language.GlobalInOut)
	if q.storage == "in" {
		return ir.Input
	}
	return ir.Output
}
