package check

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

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
