package check

import (
	"strings"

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

type layout struct {
	// given lists each name with its class, for allowLayout.
	given                                         []layoutName
	location, index, binding, offset, maxVertices int
	packing, order, primitive                     string
	convention                                    ir.Convention
}

type layoutName struct {
	name  string
	class layoutClass
}

// layoutClass is a set of layout qualifiers that apply to the same things.
type layoutClass uint16

const (
	layoutLocation layoutClass = 1 << iota
	layoutIndex
	layoutBinding
	layoutOffset
	layoutMaxVertices
	layoutPacking
	layoutOrder
	layoutPrimitive
	layoutCoord
	layoutDepth

	layoutWithValue = layoutLocation | layoutIndex | layoutBinding | layoutOffset | layoutMaxVertices
)

var layoutClasses = map[string]layoutClass{
	"location": layoutLocation, "index": layoutIndex, "binding": layoutBinding, "offset": layoutOffset, "max_vertices": layoutMaxVertices,
	"shared": layoutPacking, "packed": layoutPacking, "std140": layoutPacking, "row_major": layoutOrder, "column_major": layoutOrder,
	"points": layoutPrimitive, "lines": layoutPrimitive, "lines_adjacency": layoutPrimitive, "triangles": layoutPrimitive,
	"triangles_adjacency": layoutPrimitive, "line_strip": layoutPrimitive, "triangle_strip": layoutPrimitive,
	"origin_upper_left": layoutCoord, "pixel_center_integer": layoutCoord,
	"depth_any": layoutDepth, "depth_greater": layoutDepth, "depth_less": layoutDepth, "depth_unchanged": layoutDepth,
}

var conventions = map[string]ir.Convention{
	"origin_upper_left": ir.OriginUpperLeft, "pixel_center_integer": ir.PixelCenterInteger,
	"depth_any": ir.DepthAny, "depth_greater": ir.DepthGreater, "depth_less": ir.DepthLess, "depth_unchanged": ir.DepthUnchanged,
}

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
	for _, item := range list {
		rank := c.addQualifier(q, item)
		if seen&(1<<rank) != 0 && !(rank == rankLayout && c.has(language.FreeQualifierOrder)) {
			c.fail("'%s' repeats or contradicts an earlier qualifier", item.Word)
		}
		if rank < last {
			c.require(language.FreeQualifierOrder)
		}
		if seen |= 1 << rank; rank != rankLayout {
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

func (c *checker) addLayout(l *layout, item ast.LayoutItem) {
	name := item.Name
	if !c.dialect.ES {
		name = strings.ToLower(name)
	}
	class, value := layoutClasses[name], 0
	switch {
	case class == 0:
		c.fail("unknown layout qualifier '%s'", item.Name)
	case class&layoutWithValue == 0 && item.Value != nil:
		c.fail("layout qualifier '%s' takes no value", name)
	case class&layoutWithValue == 0:
	case item.Value == nil || !types.Named(item.Value.Type).IsInteger() || item.Value.Value < 0:
		c.fail("layout qualifier '%s' needs an integer value that is not negative", name)
	default:
		value = int(min(item.Value.Value, 1<<30)) // past every limit, and safe to add to
	}
	l.given = append(l.given, layoutName{name, class})
	switch class {
	case layoutLocation:
		c.require(language.ExplicitLocation)
		l.location = value
	case layoutIndex:
		c.require(language.OutputIndex)
		l.index = value
	case layoutBinding:
		c.require(language.BindingLayout)
		l.binding = value
	case layoutOffset:
		if !c.dialect.Lenient() {
			c.fail("layout(offset) is not available in %v", c.dialect)
		}
		l.offset = value
	case layoutMaxVertices:
		l.maxVertices = value
	case layoutPacking:
		l.packing = name
	case layoutOrder:
		l.order = name
	case layoutPrimitive:
		if l.primitive != "" && (l.primitive != name || !c.has(language.FreeQualifierOrder)) {
			c.fail("layout qualifier '%s' repeats or contradicts '%s'", name, l.primitive)
		}
		l.primitive = name
	default:
		l.convention |= conventions[name]
	}
}

func (l *layout) gives(class layoutClass) bool {
	for _, item := range l.given {
		if item.class == class {
			return true
		}
	}
	return false
}

func (c *checker) allowLayout(q *qualifiers, allowed layoutClass, what string) {
	for _, item := range q.given {
		if item.class&allowed == 0 {
			c.fail("layout qualifier '%s' does not apply to %s", item.name, what)
		}
	}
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
	case q.storage == "varying" && c.inStage(language.Vertex):
		return ir.Output
	case q.storage != "in" && q.storage != "out":
		c.fail("'%s' is not allowed on a global of a %v shader", q.storage, c.dialect.Stage)
	}
	if c.require(language.GlobalInOut); q.storage == "in" {
		return ir.Input
	}
	return ir.Output
}
