package check

import (
	"slices"
	"strings"
	"sync"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// layout holds the layout qualifiers of one declaration. A number that is not given is -1.
type layout struct {
	// given lists each name with its class, for allowLayout, and classes is their union.
	given   []layoutName
	classes layoutClass

	location, component, index, binding, offset, align     int
	stream, feedbackBuffer, feedbackOffset, feedbackStride int
	maxVertices, invocations, vertices, views              int
	localSize                                              [3]int

	packing, order, primitive, spacing, winding string
	convention                                  ir.Convention
	format                                      types.Format
	blendSupport                                uint16
}

var noLayout = layout{
	location: -1, component: -1, index: -1, binding: -1, offset: -1, align: -1,
	stream: -1, feedbackBuffer: -1, feedbackOffset: -1, feedbackStride: -1,
	maxVertices: -1, invocations: -1, vertices: -1, views: -1, localSize: [3]int{-1, -1, -1},
}

type layoutName struct {
	name  string
	class layoutClass
}

// layoutClass is a set of layout qualifiers that apply to the same things.
type layoutClass uint32

const (
	layoutLocation layoutClass = 1 << iota
	layoutComponent
	layoutIndex
	layoutBinding
	layoutOffset
	layoutAlign
	layoutPacking
	layoutOrder
	layoutFormat
	layoutStream
	layoutFeedbackBuffer
	layoutFeedbackOffset
	layoutMaxVertices
	layoutInvocations
	layoutVertices
	layoutViews
	layoutLocalSize
	layoutPrimitive
	layoutTessellator
	layoutPointMode
	layoutCoord
	layoutDepth
	layoutEarlyTests
	layoutBlend
	layoutNoncoherent

	layoutFeedback = layoutFeedbackBuffer | layoutFeedbackOffset
)

// layoutRow describes one name. It has a number if it takes a value, and a word if it excludes other names.
// Where the rule depends on what is declared, that declaration applies it.
type layoutRow struct {
	class  layoutClass
	rule   language.Rule
	number func(*layout) *int
	word   func(*layout) *string
}

var layoutRows = sync.OnceValue(func() map[string]*layoutRow {
	rows := map[string]*layoutRow{}
	number := func(name string, class layoutClass, rule language.Rule, field func(*layout) *int) {
		rows[name] = &layoutRow{class: class, rule: rule, number: field}
	}
	words := func(names string, class layoutClass, rule language.Rule, field func(*layout) *string) {
		for name := range strings.FieldsSeq(names) {
			rows[name] = &layoutRow{class: class, rule: rule, word: field}
		}
	}
	always, enhanced, tessellation := language.Always, language.EnhancedLayouts, language.Tessellation
	number("location", layoutLocation, always, func(l *layout) *int { return &l.location })
	number("component", layoutComponent, enhanced, func(l *layout) *int { return &l.component })
	number("index", layoutIndex, always, func(l *layout) *int { return &l.index })
	number("binding", layoutBinding, language.BindingLayout.Rule, func(l *layout) *int { return &l.binding })
	number("offset", layoutOffset, always, func(l *layout) *int { return &l.offset })
	number("align", layoutAlign, enhanced, func(l *layout) *int { return &l.align })
	number("stream", layoutStream, language.DesktopShader5, func(l *layout) *int { return &l.stream })
	number("xfb_buffer", layoutFeedbackBuffer, enhanced, func(l *layout) *int { return &l.feedbackBuffer })
	number("xfb_stride", layoutFeedbackBuffer, enhanced, func(l *layout) *int { return &l.feedbackStride })
	number("xfb_offset", layoutFeedbackOffset, enhanced, func(l *layout) *int { return &l.feedbackOffset })
	number("max_vertices", layoutMaxVertices, always, func(l *layout) *int { return &l.maxVertices })
	number("invocations", layoutInvocations, language.Since(400, 310, language.ARBGPUShader5), func(l *layout) *int { return &l.invocations })
	number("vertices", layoutVertices, tessellation, func(l *layout) *int { return &l.vertices })
	number("num_views", layoutViews, language.Multiview, func(l *layout) *int { return &l.views })
	for axis, name := range localSizeNames {
		number(name, layoutLocalSize, language.ComputeShaders, func(l *layout) *int { return &l.localSize[axis] })
	}

	packing, primitive := func(l *layout) *string { return &l.packing }, func(l *layout) *string { return &l.primitive }
	words("shared packed std140", layoutPacking, always, packing)
	words("std430", layoutPacking, language.StorageBlocks, packing)
	words("row_major column_major", layoutOrder, always, func(l *layout) *string { return &l.order })
	words("points lines lines_adjacency triangles triangles_adjacency line_strip triangle_strip quads isolines", layoutPrimitive, always, primitive)
	words("equal_spacing fractional_even_spacing fractional_odd_spacing", layoutTessellator, tessellation, func(l *layout) *string { return &l.spacing })
	words("cw ccw", layoutTessellator, tessellation, func(l *layout) *string { return &l.winding })
	words("point_mode", layoutPointMode, tessellation, nil)
	words("origin_upper_left pixel_center_integer", layoutCoord, always, nil)
	words("depth_any depth_greater depth_less depth_unchanged", layoutDepth, always, nil)
	words("noncoherent", layoutNoncoherent, language.Since(0, 0, language.EXTShaderFramebufferFetchNonCoherent), nil)
	words("early_fragment_tests", layoutEarlyTests, language.Images, nil)
	for format := types.NoFormat + 1; format < types.FormatCount; format++ {
		words(format.String(), layoutFormat, language.Images, nil)
	}
	for _, equation := range append(ir.BlendEquations[:], allEquations) {
		words(blendPrefix+equation, layoutBlend, language.Since(0, 320, language.KHRBlendEquationAdvanced), nil)
	}
	return rows
})

var localSizeNames = [...]string{"local_size_x", "local_size_y", "local_size_z"}

const blendPrefix, allEquations = "blend_support_", "all_equations"

var conventions = map[string]ir.Convention{
	"origin_upper_left": ir.OriginUpperLeft, "pixel_center_integer": ir.PixelCenterInteger,
	"depth_any": ir.DepthAny, "depth_greater": ir.DepthGreater, "depth_less": ir.DepthLess, "depth_unchanged": ir.DepthUnchanged,
}

// addLayouts adds the list of one layout qualifier.
func (c *checker) addLayouts(l *layout, items []ast.LayoutItem) {
	start := len(l.given)
	for i, item := range items {
		c.addLayout(l, item)
		if item.Value != nil && !c.has(language.RepeatedLayoutNames) && slices.Contains(l.given[start:start+i], l.given[start+i]) {
			c.requireOr(tolerance.RepeatedLayout, language.RepeatedLayoutNames)
		}
	}
}

func (c *checker) addLayout(l *layout, item ast.LayoutItem) {
	name := item.Name
	if !c.dialect.ES {
		name = strings.ToLower(name)
	}
	row := layoutRows()[name]
	switch {
	case row == nil:
		c.fail("unknown layout qualifier '%s'", item.Name)
	case !c.dialect.Has(row.rule):
		c.fail("layout(%s) %s", name, c.dialect.Why(row.rule))
	case row.number != nil:
		*row.number(l) = c.layoutValue(name, item.Value)
	case item.Value != nil:
		c.fail("layout qualifier '%s' takes no value", name)
	case row.word != nil:
		old := row.word(l)
		if *old != "" && row.class&(layoutPacking|layoutOrder) == 0 && (*old != name || !c.has(language.FreeQualifierOrder)) {
			c.fail("layout qualifier '%s' repeats or contradicts '%s'", name, *old)
		}
		*old = name
	case row.class == layoutFormat:
		l.format = types.FormatNamed(name)
	case name == blendPrefix+allEquations:
		l.blendSupport = 1<<len(ir.BlendEquations) - 1
	case row.class == layoutBlend:
		l.blendSupport |= 1 << slices.Index(ir.BlendEquations[:], name[len(blendPrefix):])
	default:
		l.convention |= conventions[name]
	}
	l.given, l.classes = append(l.given, layoutName{name, row.class}), l.classes|row.class
}

func (c *checker) layoutValue(name string, node ast.Node) int {
	var e *ir.Expr
	if node != nil {
		if _, literal := node.(*ast.Literal); !literal {
			c.require(language.LayoutExpressions)
		}
		e = c.value(node)
	}
	if e == nil || e.Op != ir.Const || !isIndex(e.Type) || e.Value[0] < 0 {
		c.fail("layout qualifier '%s' needs an integer value that is constant and not negative", name)
	}
	return int(min(e.Value[0], 1<<30)) // past every limit, and safe to add to
}

func (l *layout) gives(classes layoutClass) bool { return l.classes&classes != 0 }

func (c *checker) allowLayout(q *qualifiers, allowed layoutClass, what string) {
	if !q.gives(^allowed) {
		return
	}
	for _, item := range q.given {
		if item.class&allowed == 0 {
			c.fail("layout qualifier '%s' does not apply to %s", item.name, what)
		}
	}
}

// checkRange bounds the value of a layout qualifier, if it is given.
func (c *checker) checkRange(name string, value, least, most int) {
	switch {
	case value >= 0 && value < least:
		c.fail("%s must be at least %d", name, least)
	case value >= 0 && value > most:
		c.fail("%s is %d, and the limit is %d", name, value, most)
	}
}

// checkBinding bounds a run of binding points.
func (c *checker) checkBinding(first, count, limit int, what string) {
	if first >= 0 && first+max(count, 1) > limit {
		c.fail("binding %d reaches past the last %s, %d", first, what, limit-1)
	}
}
