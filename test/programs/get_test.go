package programs

import (
	"math"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestInitialState(t *testing.T) {
	c := gputest.New(t, frontend.Core, 3, 5)
	for pname, want := range map[gl.Enum][]int32{
		gl.VIEWPORT: {0, 0, 3, 5}, gl.SCISSOR_BOX: {0, 0, 3, 5}, gl.DEPTH_RANGE: {0, math.MaxInt32},
		gl.BLEND_SRC_RGB: {gl.ONE}, gl.BLEND_DST_ALPHA: {gl.ZERO}, gl.BLEND_EQUATION_RGB: {gl.FUNC_ADD}, gl.COLOR_WRITEMASK: {1, 1, 1, 1},
		gl.DEPTH_FUNC: {gl.LESS}, gl.DEPTH_WRITEMASK: {1}, gl.STENCIL_BACK_FUNC: {gl.ALWAYS}, gl.STENCIL_WRITEMASK: {-1},
		gl.CULL_FACE_MODE: {gl.BACK}, gl.FRONT_FACE: {gl.CCW}, gl.DITHER: {1}, gl.MULTISAMPLE: {1}, gl.FRAMEBUFFER_SRGB: {0},
		gl.POLYGON_MODE: {gl.FILL, gl.FILL}, gl.PROVOKING_VERTEX: {gl.LAST_VERTEX_CONVENTION}, gl.LOGIC_OP_MODE: {gl.COPY},
		gl.CLIP_DEPTH_MODE: {gl.NEGATIVE_ONE_TO_ONE}, gl.LINE_SMOOTH_HINT: {gl.DONT_CARE}, gl.DEBUG_GROUP_STACK_DEPTH: {1},
		gl.CONTEXT_PROFILE_MASK: {gl.CONTEXT_CORE_PROFILE_BIT}, gl.MAJOR_VERSION: {3}, gl.MINOR_VERSION: {3},
	} {
		expectAll(t, pname.String(), get(c.GetIntegerv, pname), want...)
	}
}

func TestGetConvertsBetweenTypes(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	c.BlendColor(1, 0, -1, 0.5)
	expectAll(t, "a color as integers", get(c.GetIntegerv, gl.BLEND_COLOR), math.MaxInt32, 0, -math.MaxInt32, 1<<30)
	expectAll(t, "a color as booleans", get(c.GetBooleanv, gl.BLEND_COLOR), true, false, true, true)
	c.PolygonOffset(-2.6, 1e30)
	expectAll(t, "a float as an integer", get(c.GetIntegerv, gl.POLYGON_OFFSET_FACTOR), -3)
	expectAll(t, "a huge float as an integer", get(c.GetIntegerv, gl.POLYGON_OFFSET_UNITS), math.MaxInt32)
	expectAll(t, "a huge float in 64 bits", get(c.GetInteger64v, gl.POLYGON_OFFSET_UNITS), math.MaxInt64)
	expectAll(t, "an enum as a float", get(c.GetFloatv, gl.DEPTH_FUNC), gl.LESS)
	c.DepthRange(0.1, 7)
	expectAll(t, "the depth range", get(c.GetDoublev, gl.DEPTH_RANGE), 0.1, 1)
	expect(t, "the count in a short slice", c.GetIntegerv(gl.VIEWPORT, make([]int32, 2)), 2)
}

func TestPerBufferState(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	c.ColorMaski(1, false, true, false, true)
	c.Enablei(gl.BLEND, 1)
	mask := make([]bool, 4)
	c.GetBooleani_v(gl.COLOR_WRITEMASK, 1, mask)
	expectAll(t, "buffer 1's mask", mask, false, true, false, true)
	expect(t, "buffer 0's blending", c.IsEnabled(gl.BLEND), false)
	expect(t, "buffer 1's blending", c.IsEnabledi(gl.BLEND, 1), true)
	c.Disable(gl.BLEND)
	expect(t, "buffer 1's blending after glDisable", c.IsEnabledi(gl.BLEND, 1), false)
	expect(t, "the count for a bad index", c.GetBooleani_v(gl.COLOR_WRITEMASK, 99, mask), 0)
	c.ExpectError(gl.INVALID_VALUE)
}

func TestLimitsMeetTheSpecifications(t *testing.T) {
	minimums := map[frontend.API]map[gl.Enum]int32{
		frontend.ES3: {
			gl.MAX_VERTEX_UNIFORM_VECTORS: 256, gl.MAX_FRAGMENT_UNIFORM_VECTORS: 224, gl.MAX_VARYING_VECTORS: 15,
			gl.MAX_VERTEX_UNIFORM_BLOCKS: 12, gl.MAX_COMBINED_UNIFORM_BLOCKS: 24, gl.MAX_UNIFORM_BLOCK_SIZE: 16384,
			gl.MAX_TEXTURE_IMAGE_UNITS: 16, gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS: 32, gl.MAX_DRAW_BUFFERS: 4, gl.SUBPIXEL_BITS: 4,
			gl.MAX_VERTEX_OUTPUT_COMPONENTS: 64, gl.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS: 64, gl.MAX_PROGRAM_TEXEL_OFFSET: 7,
		},
		frontend.Core: {
			gl.MAX_FRAGMENT_INPUT_COMPONENTS: 128, gl.MAX_GEOMETRY_OUTPUT_COMPONENTS: 128, gl.MAX_GEOMETRY_OUTPUT_VERTICES: 256,
			gl.MAX_COMBINED_UNIFORM_BLOCKS: 36, gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS: 48, gl.MAX_DRAW_BUFFERS: 8,
			gl.MAX_CLIP_DISTANCES: 8, gl.MAX_DUAL_SOURCE_DRAW_BUFFERS: 1, gl.MAX_LABEL_LENGTH: 256,
		},
	}
	for api, limits := range minimums {
		for _, device := range gputest.Devices(api) {
			if api == frontend.Core && device == gputest.Fallbacks {
				continue // It reports Vulkan's minimum limits, which are below GL 3.3's.
			}
			c := gputest.NewOn(t, device, api, 1, 1)
			for pname, least := range limits {
				if got := c.Integer(pname); got < least {
					t.Errorf("%v on %v: %v is %d, below %d", api, device, pname, got, least)
				}
			}
		}
	}
}

func TestStrings(t *testing.T) {
	for api, prefix := range map[frontend.API]string{frontend.ES2: "OpenGL ES 2.0 ", frontend.ES3: "OpenGL ES 3.0 ", frontend.Core: "3.3 "} {
		c := gputest.New(t, api, 1, 1)
		if version, _ := c.GetString(gl.VERSION); !strings.HasPrefix(version, prefix) {
			t.Errorf("%v has the version %q", api, version)
		}
		if renderer, _ := c.GetString(gl.RENDERER); !strings.Contains(renderer, "glvk") || !strings.Contains(renderer, "llvmpipe") {
			t.Errorf("the renderer is %q", renderer)
		}
	}
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	all, _ := c.GetString(gl.EXTENSIONS)
	var listed []string
	for i := range uint32(c.Integer(gl.NUM_EXTENSIONS)) {
		name, _ := c.GetStringi(gl.EXTENSIONS, i)
		listed = append(listed, name)
	}
	expectAll(t, "the extension string", strings.Fields(all), listed...)
}

func TestStateMisuse(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	type context = *gputest.Context
	for name, misuse := range map[string]struct {
		api  frontend.API
		code gl.Enum
		call func(context)
	}{
		"desktop capability in ES":  {frontend.ES3, gl.INVALID_ENUM, func(c context) { c.Enable(gl.COLOR_LOGIC_OP) }},
		"ES 3 capability in ES 2":   {frontend.ES2, gl.INVALID_ENUM, func(c context) { c.Enable(gl.RASTERIZER_DISCARD) }},
		"ES 3 limit in ES 2":        {frontend.ES2, gl.INVALID_ENUM, func(c context) { c.Integer(gl.MAX_UNIFORM_BLOCK_SIZE) }},
		"legacy switch in core":     {frontend.Core, gl.INVALID_ENUM, func(c context) { c.Enable(gl.TEXTURE_2D) }},
		"legacy switch":             {frontend.Compatibility, gl.NO_ERROR, func(c context) { c.Enable(gl.TEXTURE_2D) }},
		"quad convention in core":   {frontend.Core, gl.INVALID_ENUM, func(c context) { c.Integer(gl.QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION) }},
		"profile mask in ES":        {frontend.ES3, gl.INVALID_ENUM, func(c context) { c.Integer(gl.CONTEXT_PROFILE_MASK) }},
		"clip origin in ES":         {frontend.ES3, gl.NO_ERROR, func(c context) { c.Integer(gl.CLIP_ORIGIN) }},
		"extension string in core":  {frontend.Core, gl.INVALID_ENUM, func(c context) { c.GetString(gl.EXTENSIONS) }},
		"one polygon mode in core":  {frontend.Core, gl.INVALID_ENUM, func(c context) { c.PolygonMode(gl.FRONT, gl.LINE) }},
		"saturate as destination":   {frontend.ES2, gl.INVALID_ENUM, func(c context) { c.BlendFunc(gl.ZERO, gl.SRC_ALPHA_SATURATE) }},
		"last of four factors":      {frontend.ES3, gl.INVALID_ENUM, func(c context) { c.BlendFuncSeparate(gl.ZERO, gl.ONE, gl.ONE, gl.LESS) }},
		"negative viewport":         {frontend.ES3, gl.INVALID_VALUE, func(c context) { c.Viewport(1, 1, -1, 1) }},
		"line width NaN":            {frontend.ES3, gl.INVALID_VALUE, func(c context) { c.LineWidth(float32(math.NaN())) }},
		"stencil face":              {frontend.ES3, gl.INVALID_ENUM, func(c context) { c.StencilMaskSeparate(gl.LEFT, 0) }},
		"second sample mask word":   {frontend.Core, gl.INVALID_VALUE, func(c context) { c.SampleMaski(1, 0) }},
		"empty point parameter":     {frontend.Core, gl.INVALID_VALUE, func(c context) { c.PointParameterfv(gl.POINT_FADE_THRESHOLD_SIZE, nil) }},
		"blend of a missing buffer": {frontend.Core, gl.INVALID_VALUE, func(c context) { c.BlendFunci(99, gl.ZERO, gl.ZERO) }},
	} {
		t.Run(name, func(t *testing.T) {
			c := gputest.New(t, misuse.api, 1, 1)
			misuse.call(c)
			c.ExpectError(misuse.code)
			expect(t, "the source factor", c.Integer(gl.BLEND_SRC_RGB), gl.ONE)
			expect(t, "the viewport's x", c.Integer(gl.VIEWPORT), 0)
		})
	}
}
