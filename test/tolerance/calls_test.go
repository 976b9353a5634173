package tolerance_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/tolerance"
)

var covering = gputest.Bytes([]float32{-1, -1, 3, -1, -1, 3, 0, 0})

// feed sets up a triangle that covers the viewport, in the bound vertex array.
func (r *rig) feed() {
	r.Buffer(gl.ARRAY_BUFFER, covering)
	r.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
	r.EnableVertexAttribArray(0)
}

func (r *rig) bindVertexArray() {
	var name [1]uint32
	r.GenVertexArrays(name[:])
	r.BindVertexArray(name[0])
}

func (r *rig) triangle() { r.DrawArrays(gl.TRIANGLES, 0, 3) }

// texel binds a new texture of one texel, with the default filters, which are linear.
func (r *rig) texel(internal, format, typ gl.Enum, data []byte) {
	var name [1]uint32
	r.GenTextures(name[:])
	r.BindTexture(gl.TEXTURE_2D, name[0])
	r.TexImage2D(gl.TEXTURE_2D, 0, internal, 1, 1, 0, format, typ, frontend.Slice(data))
}

const (
	twoTypes    = essl3 + "uniform sampler2D a; uniform lowp sampler3D b;"
	showsTexel  = essl3 + "uniform sampler2D s; out vec4 c; void main() { c = texture(s, vec2(0.5)); }"
	plainShader = essl3 + "out vec4 c; void main() { c = vec4(0, 1, 0, 1); }"
)

// callCases each prepare a draw of green, and return it. When strict, that or the preparation is an error, or is black.
var callCases = []struct {
	row      tolerance.Row
	api      frontend.API
	fragment string
	prepare  func(*rig) (draw func())
}{
	{tolerance.DefaultVertexArray, core, plainShader, func(r *rig) func() { r.feed(); return r.triangle }},
	{tolerance.ClientIndices, core, plainShader, func(r *rig) func() {
		r.bindVertexArray()
		r.feed()
		indices := frontend.Slice([]uint16{0, 1, 2})
		return func() { r.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, indices) }
	}},
	{tolerance.ClientArray, core, plainShader, func(r *rig) func() {
		r.bindVertexArray()
		r.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Slice(covering))
		r.EnableVertexAttribArray(0)
		return r.triangle
	}},
	{tolerance.Quads, core, plainShader, func(r *rig) func() {
		r.bindVertexArray()
		r.feed()
		r.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		r.DrawArrays(gl.POLYGON, 0, 4)
		r.DrawArrays(gl.QUADS, 0, 4)
		r.PolygonMode(gl.FRONT_AND_BACK, gl.FILL)
		r.Clear(gl.COLOR_BUFFER_BIT)
		return func() { r.DrawArrays(gl.QUAD_STRIP, 0, 4) }
	}},
	{tolerance.UngeneratedName, core, showsTexel, func(r *rig) func() {
		r.bindVertexArray()
		r.BindBuffer(gl.COPY_READ_BUFFER, 70)
		r.BeginQuery(gl.SAMPLES_PASSED, 70)
		r.EndQuery(gl.SAMPLES_PASSED)
		r.feed()
		r.BindTexture(gl.TEXTURE_2D, 70)
		r.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(green[:]))
		return r.triangle
	}},
	{tolerance.LegacyFormat, core, essl3 + "uniform sampler2D s;" + modern("", "texture(s, vec2(0.5)) == vec4(1, 1, 1, 0)"), func(r *rig) func() {
		r.bindVertexArray()
		r.feed()
		r.texel(gl.LUMINANCE_ALPHA, gl.LUMINANCE_ALPHA, gl.UNSIGNED_BYTE, []byte{255, 0})
		return r.triangle
	}},
	// At the edge, half of what a linear filter reads is the border.
	{tolerance.LegacyClamp, core, essl3 + "uniform sampler2D s;" + modern("", "abs(texture(s, vec2(7, 0.5)).g - 0.5) < 0.1"), func(r *rig) func() {
		r.bindVertexArray()
		r.feed()
		r.texel(gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, green[:])
		r.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
		r.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP)
		return r.triangle
	}},
	{tolerance.ExtensionString, core, plainShader, func(r *rig) func() {
		r.bindVertexArray()
		if list, _ := r.GetString(gl.EXTENSIONS); strings.Contains(list, "GL_KHR_debug") {
			r.feed()
		}
		return r.triangle
	}},
	{tolerance.DesktopParameter, es, showsTexel, func(r *rig) func() {
		r.feed()
		r.texel(gl.R8, gl.RED, gl.UNSIGNED_BYTE, []byte{255})
		r.TexParameteriv(gl.TEXTURE_2D, gl.TEXTURE_SWIZZLE_RGBA, []int32{gl.ZERO, gl.RED, gl.ZERO, gl.ONE})
		r.TexParameterf(gl.TEXTURE_2D, gl.TEXTURE_LOD_BIAS, 1)
		return r.triangle
	}},
	{tolerance.EarlyLabel, es, plainShader, func(r *rig) func() {
		var name [1]uint32
		for kind, generate := range map[gl.Enum]func([]uint32){gl.BUFFER: r.GenBuffers, gl.TEXTURE: r.GenTextures, gl.QUERY: r.GenQueries} {
			generate(name[:])
			r.ObjectLabel(kind, name[0], "early")
		}
		r.feed()
		return r.triangle
	}},
	{tolerance.MappedBuffer, es, plainShader, func(r *rig) func() {
		r.feed()
		r.MapBufferRange(gl.ARRAY_BUFFER, 24, 8, gl.MAP_WRITE_BIT|gl.MAP_UNSYNCHRONIZED_BIT)
		return r.triangle
	}},
	{tolerance.MappedBuffer, compat, plainShader, func(r *rig) func() {
		r.feed()
		r.Buffer(gl.ELEMENT_ARRAY_BUFFER, make([]byte, 8))
		copy(r.MapBufferRange(gl.ELEMENT_ARRAY_BUFFER, 0, 8, gl.MAP_WRITE_BIT|gl.MAP_FLUSH_EXPLICIT_BIT), []byte{0, 1, 2})
		r.FlushMappedBufferRange(gl.ELEMENT_ARRAY_BUFFER, 0, 3)
		return func() { r.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, frontend.Offset(0)) }
	}},
	{tolerance.MappedBuffer, es, essl3 + "uniform B { vec4 color; }; out vec4 c; void main() { c = color; }", func(r *rig) func() {
		r.feed()
		r.BindBufferRange(gl.UNIFORM_BUFFER, 0, r.Buffer(gl.UNIFORM_BUFFER, gputest.Bytes([]float32{0, 1, 0, 1, 0})), 0, 16)
		r.MapBufferRange(gl.UNIFORM_BUFFER, 16, 4, gl.MAP_WRITE_BIT)
		return r.triangle
	}},
	{tolerance.UnsetSampler, es, twoTypes + "out vec4 c; void main() { c = texture(a, vec2(0)) + texture(b, vec3(0)); }", func(r *rig) func() {
		r.feed()
		r.texel(gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, green[:])
		return r.triangle
	}},
	{tolerance.FilteredDepth, es, essl3 + "uniform sampler2D s;" + modern("", "texture(s, vec2(0.5)).r > 0.9"), func(r *rig) func() {
		r.feed()
		r.texel(gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, []byte{255, 255})
		return r.triangle
	}},
	{tolerance.UnfilterableTexture, compat, essl3 + "uniform lowp usampler2D s;" + modern("", "texture(s, vec2(0.5)).r == 7u"), func(r *rig) func() {
		r.feed()
		r.texel(gl.R8UI, gl.RED_INTEGER, gl.UNSIGNED_BYTE, []byte{7})
		return r.triangle
	}},
	{tolerance.MultisampledCopy, compat, showsTexel, func(r *rig) func() {
		r.feed()
		r.BindRenderbuffer(gl.RENDERBUFFER, 1)
		r.RenderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.RGBA8, 1, 1)
		r.BindFramebuffer(gl.FRAMEBUFFER, 1)
		r.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, 1)
		r.ClearBufferfv(gl.COLOR, 0, []float32{0, 1, 0, 1})
		r.CopyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 0, 0, 1, 1, 0)
		r.BindFramebuffer(gl.FRAMEBUFFER, 0)
		return r.triangle
	}},
}

func TestCalls(t *testing.T) {
	for _, c := range callCases {
		t.Run(c.row.String(), func(t *testing.T) {
			r := newRig(t, c.api, false)
			r.use(t, fragment(c.fragment))
			draw := c.prepare(r)
			draw()
			r.ExpectError(gl.NO_ERROR)
			r.ExpectPixel(0, 0, green, 0)
			if allocations := testing.AllocsPerRun(20, draw); allocations > 0 {
				t.Errorf("a later draw allocates %v times", allocations)
			}
			r.expectReport(t, c.row)

			if c.row.Holds(c.api == es, true) {
				return
			}
			r = newRig(t, c.api, true)
			r.use(t, fragment(c.fragment))
			c.prepare(r)()
			if r.Err() == nil && r.Pixel(0, 0) == green {
				t.Error("a strict context draws it too")
			}
			r.expectSilence(t)
		})
	}
}

func TestDeadSamplersShareAnyUnit(t *testing.T) {
	const arrays = essl3 + "struct S { sampler2D s; lowp sampler3D t[2]; }; uniform S a[2]; uniform lowp samplerCube b[3];"
	for _, c := range []struct {
		fragment string
		// clashing and free name samplers that do and do not clash with a 2D sampler on unit 1.
		flat, clashing, free string
	}{
		{twoTypes + "vec4 f(sampler2D s, lowp sampler3D ignored) { return texture(s, vec2(0)); }" + modern("", "f(a, b).a == 1.0"), "a", "", "b"},
		{arrays + modern("", "texture(a[1].s, vec2(0)).a + texture(b[2], vec3(1)).a == 2.0"), "a[1].s", "b[2]", "b[1]"},
		{arrays + modern("vec4 unused = texture(a[0].t[0], vec3(0));", "texture(a[1].s, vec2(0)).a + texture(a[0].t[1], vec3(1)).a == 2.0"), "a[1].s", "a[0].t[1]", "a[0].t[0]"},
	} {
		r := newRig(t, es, true)
		program := r.use(t, fragment(c.fragment))
		r.feed()
		for _, name := range []string{c.flat, c.free} {
			r.Uniform1i(r.GetUniformLocation(program, name), 1)
		}
		r.triangle()
		r.ExpectError(gl.NO_ERROR)
		r.ExpectPixel(0, 0, green, 0)
		if c.clashing != "" {
			r.Uniform1i(r.GetUniformLocation(program, c.clashing), 1)
			r.triangle()
			r.ExpectError(gl.INVALID_OPERATION)
		}
	}
}

func TestOnlyUnit0MayBeShared(t *testing.T) {
	r := newRig(t, es, false)
	program := r.use(t, fragment(twoTypes+"out vec4 c; void main() { c = texture(a, vec2(0)) + texture(b, vec3(0)); }"))
	r.Uniform1i(r.GetUniformLocation(program, "a"), 1)
	r.Uniform1i(r.GetUniformLocation(program, "b"), 1)
	r.triangle()
	r.ExpectError(gl.INVALID_OPERATION)
}

func TestWhatMesaOffersIsListed(t *testing.T) {
	for api, names := range map[frontend.API]string{
		es:     "NV_read_depth EXT_texture_sRGB_decode OES_texture_3D",
		compat: "EXT_texture_sRGB_decode EXT_gpu_shader4 ARB_vertex_shader ARB_multitexture",
	} {
		r := newRig(t, api, false)
		for name := range strings.FieldsSeq(names) {
			if !r.HasExtension("GL_" + name) {
				t.Errorf("%v lacks %s", api, name)
			}
		}
	}
	c := gputest.New(t, es, 1, 1)
	c.ClearDepthf(0.25)
	c.Clear(gl.DEPTH_BUFFER_BIT)
	var depth [1]uint16
	if c.ReadPixels(0, 0, 1, 1, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, frontend.Slice(depth[:])); depth[0] != 1<<14 {
		t.Errorf("ES reads the depth 0.25 as %#x", depth[0])
	}
}

func TestDefaultLogTellsOnce(t *testing.T) {
	t.Setenv("GLVK_STRICT", "")
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{Device: "lavapipe", CacheDir: "off"})
	if err != nil {
		t.Fatal(err)
	}
	var log strings.Builder
	device := door.NewDevice(gpu, logging.New(&log, ""))
	t.Cleanup(device.Close)
	r := &rig{Context: gputest.NewIn(t, device, frontend.Config{API: core}, frontend.SurfaceConfig{Width: 1, Height: 1})}
	for i := range int32(3) {
		r.triangle()
		r.DrawArrays(gl.TRIANGLES, 0, -1-i)
		r.ExpectError(gl.INVALID_VALUE)
		r.DrawBuffer(gl.TEXTURE_2D)
		r.ExpectError(gl.INVALID_ENUM)
	}
	lines := strings.Split(strings.TrimSpace(log.String()), "\n")
	for i, want := range []string{"[default-vertex-array]: glDrawArrays", "a draw is dropped: no program", "glDrawArrays is dropped: first (0), count (-1)"} {
		if len(lines) != 3 || !strings.Contains(lines[i], want) {
			t.Fatalf("the log is\n%s\nwant three lines, one with %q", log.String(), want)
		}
	}
}

func TestADrawKeepsWhatIsWrittenToAMapping(t *testing.T) {
	r := newRig(t, es, false)
	r.use(t, fragment(plainShader))
	r.feed()
	// The device writes the indices, and a client array has the CPU read them back.
	r.Buffer(gl.ELEMENT_ARRAY_BUFFER, make([]byte, 8))
	r.BindBuffer(gl.PIXEL_PACK_BUFFER, uint32(r.Integer(gl.ELEMENT_ARRAY_BUFFER_BINDING)))
	r.ClearColor(0, 1.0/255, 2.0/255, 0)
	r.Clear(gl.COLOR_BUFFER_BIT)
	r.ReadPixels(0, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Offset(0))
	r.BindBuffer(gl.PIXEL_PACK_BUFFER, 0)
	r.BindBuffer(gl.ARRAY_BUFFER, 0)
	r.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Slice(covering))

	copy(r.MapBufferRange(gl.ELEMENT_ARRAY_BUFFER, 4, 4, gl.MAP_WRITE_BIT|gl.MAP_INVALIDATE_RANGE_BIT), "kept")
	r.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, frontend.Offset(0))
	r.UnmapBuffer(gl.ELEMENT_ARRAY_BUFFER)
	r.ExpectPixel(0, 0, green, 0)
	if got := string(r.MapBufferRange(gl.ELEMENT_ARRAY_BUFFER, 4, 4, gl.MAP_READ_BIT)); got != "kept" {
		t.Errorf("the mapped bytes became %q", got)
	}
}
