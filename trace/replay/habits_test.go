package replay_test

import (
	"image/color"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace/replay"
)

// habits holds what real traces do. Each records a trace, and returns the color of each of its frames.
var habits = []struct {
	name   string
	api    frontend.API
	record func(w *tracetest.Writer) []color.NRGBA
}{
	{"names of the program's own choosing", frontend.ES3, chosenNames},
	{"threads with shared contexts", frontend.ES3, sharingThreads},
	{"computed uniform locations", frontend.ES3, computedLocations},
	{"uniform blocks at odd offsets", frontend.ES3, uniformBlocks},
	{"mapped buffers", frontend.ES3, mappedBuffers},
	{"short client array", frontend.ES3, shortClientArray},
	{"pixel buffers", frontend.ES3, pixelBuffers},
	{"GL 4.5 through GLX", frontend.Core, laterDesktop},
	{"list names", frontend.Compatibility, listNames},
	{"programs in lists", frontend.Compatibility, programsInLists},
	{"legacy client arrays", frontend.Compatibility, legacyClientArrays},
	{"a window that grows while a list is open", frontend.Compatibility, growthInList},
	{"a single-buffered window", frontend.Compatibility, singleBuffered},
	{"accumulation", frontend.Compatibility, accumulation},
	{"a font of bitmaps", frontend.Compatibility, bitmapFont},
	{"pixel maps", frontend.Compatibility, pixelMaps},
	{"picking", frontend.Compatibility, picking},
	{"evaluators", frontend.Compatibility, evaluators},
	{"ES 1.1", frontend.ES1, es1},
}

func TestHabits(t *testing.T) {
	for _, habit := range habits {
		for _, device := range gputest.Devices(habit.api) {
			t.Run(habit.name+"/"+device.String(), func(t *testing.T) {
				w := tracetest.New()
				want := habit.record(w)
				frames, report := play(t, device, w.Bytes(), replay.Options{})
				expectClean(t, report)
				expectColors(t, frames, want...)
			})
		}
	}
}

const textureFragment = "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(0.5)); }"

func fillTexture(w *tracetest.Writer, name int, c color.NRGBA) {
	w.Call("glBindTexture", gl.TEXTURE_2D, name)
	w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, []byte{c.R, c.G, c.B, c.A})
}

// chosenNames binds texture 1 without generating it, after the replay has given its own 1 to another.
func chosenNames(w *tracetest.Writer) []color.NRGBA {
	w.StartEGL(16, 16)
	w.Program(program, plainVertex, textureFragment, "position")
	w.Call("glGenTextures", 2, []int{3_000_000_000, 7})
	fillTexture(w, 3_000_000_000, red)
	fillTexture(w, 1, green)
	w.Call("glDeleteTextures", 2, []int{7, 2})
	fillTexture(w, 7, blue)
	for _, name := range []int{3_000_000_000, 1, 7} {
		w.Call("glBindTexture", gl.TEXTURE_2D, name)
		drawCover(w)
		w.Swap()
	}
	return []color.NRGBA{red, green, blue}
}

// sharingThreads uploads on one thread and draws on another. Each has a vertex array named 1.
func sharingThreads(w *tracetest.Writer) []color.NRGBA {
	const loader, clientVersion, none = handle(0x5000), 0x3098, 0x3038
	w.StartEGL(16, 16)
	w.Returning(loader, "eglCreateContext", display, tracetest.Config, tracetest.Context, []int{clientVersion, 2, none})
	w.Call("glGenVertexArraysOES", 1, []int{1})
	w.Call("glClearColor", float32(1), float32(0), float32(0), float32(1))

	w.Thread = 1
	w.Returning(1, "eglMakeCurrent", display, nil, nil, loader)
	w.Returning(1, "eglDestroyContext", display, loader) // it lives on while it is current
	w.Call("glClearColor", float32(0), float32(0), float32(1), float32(1))
	w.Call("glGenVertexArraysOES", 2, []int{2, 1})
	w.Program(program, plainVertex, textureFragment, "position")
	fillTexture(w, 5, green)
	w.Call("glBindBuffer", gl.ARRAY_BUFFER, 9)
	w.Call("glBufferData", gl.ARRAY_BUFFER, len(cover), cover, gl.STATIC_DRAW)
	w.Returning(handle(0x77), "glFenceSync", gl.SYNC_GPU_COMMANDS_COMPLETE, 0)

	w.Thread = 0
	w.Returning(gl.CONDITION_SATISFIED, "glClientWaitSync", handle(0x77), 0, 0)
	w.Call("glDeleteSync", handle(0x77))
	w.Call("glClear", gl.COLOR_BUFFER_BIT)
	w.Swap()

	w.Thread = 1
	w.Returning(1, "eglReleaseThread")

	w.Thread = 0
	w.Call("glUseProgram", program)
	w.Call("glBindTexture", gl.TEXTURE_2D, 5)
	w.Call("glBindVertexArrayOES", 1)
	w.Call("glBindBuffer", gl.ARRAY_BUFFER, 9)
	w.Call("glVertexAttribPointer", 0, 2, gl.FLOAT, false, 0, nil)
	w.Call("glEnableVertexAttribArray", 0)
	w.Call("glDrawElements", gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, []byte{0, 1, 2})
	w.Swap()
	return []color.NRGBA{red, green}
}

// computedLocations had a driver that cut the array to two elements and put another uniform after them.
func computedLocations(w *tracetest.Writer) []color.NRGBA {
	w.StartEGL(16, 16)
	w.Program(program, plainVertex, `precision highp float; uniform vec4 tint, colors[4]; uniform int pick;
		void main() { gl_FragColor = tint + (pick == 0 ? colors[1] : colors[3]); }`, "position")
	w.Returning(102, "glGetUniformLocation", program, "tint")
	w.Returning(100, "glGetUniformLocation", program, "colors")
	w.Returning(0, "glGetUniformLocation", program, "optimizedAway")
	for range 2 {
		w.Call("glUniform4f", 101, float32(0), float32(1), float32(0), float32(1))
		w.Call("glUniform4fv", 102, 1, []float32{1, 0, 0, 0})
		w.Call("glUniform1i", 0, 1)
		drawCover(w)
		w.Swap()
		w.Call("glLinkProgram", program) // the program goes on using the locations that it had
	}
	return []color.NRGBA{yellow, yellow}
}

// uniformBlocks had a driver that numbered the blocks from 5, and allowed any offset.
func uniformBlocks(w *tracetest.Writer) []color.NRGBA {
	w.StartEGL(16, 16)
	w.Program(program, plainVertex3, fragment3+`layout(std140) uniform Tint { vec4 tint; };
		layout(std140) uniform Light { vec4 color; } lights[2];
		void main() { pixel = tint + 0.0 * lights[0].color + lights[1].color; }`, "position")
	w.Returning(5, "glGetUniformBlockIndex", program, "Light[0]")
	w.Call("glGetActiveUniformBlockName", program, 7, 64, []int{4}, "Tint")
	w.Call("glUniformBlockBinding", program, 6, 1)
	w.Call("glUniformBlockBinding", program, 7, 2)
	w.Call("glBindBufferBase", gl.UNIFORM_BUFFER, 0, 3)
	data := floats(0, 0, 0, 0, 1 /* from 20: */, 1, 0, 0, 1 /* from 36: */, 0, 1, 0, 0)
	w.Call("glBufferData", gl.UNIFORM_BUFFER, len(data), data, gl.DYNAMIC_DRAW)
	w.Call("glBindBufferRange", gl.UNIFORM_BUFFER, 1, 3, 20, 16)
	w.Call("glBindBufferRange", gl.UNIFORM_BUFFER, 2, 3, 36, 16)
	drawCover(w)
	w.Swap()
	w.Call("glBufferSubData", gl.UNIFORM_BUFFER, 20, 4, floats(0))
	drawCover(w)
	w.Swap()
	w.Call("glBufferSubData", gl.UNIFORM_BUFFER, 0, 16, floats(0, 0, 1, 0))
	w.Call("glBindBufferRange", gl.UNIFORM_BUFFER, 2, 3, 0, 16)
	drawCover(w)
	w.Swap()
	return []color.NRGBA{yellow, green, blue}
}

// mappedBuffers gets the same address for two mappings in turn, and writes inside each.
func mappedBuffers(w *tracetest.Writer) []color.NRGBA {
	const address = handle(0x7f0000001000)
	w.StartEGL(16, 16)
	w.Program(program, plainVertex, greenFragment, "position")
	w.Call("glEnableVertexAttribArray", 0)
	for _, buffer := range []int{1, 2} {
		w.Call("glBindBuffer", gl.ARRAY_BUFFER, buffer)
		w.Call("glBufferData", gl.ARRAY_BUFFER, 256, nil, gl.STREAM_DRAW)
		if buffer == 1 {
			w.Returning(address, "glMapBufferOES", gl.ARRAY_BUFFER, gl.WRITE_ONLY)
			w.Fake("memcpy", address+72, cover, len(cover))
		} else {
			w.Returning(address, "glMapBufferRange", gl.ARRAY_BUFFER, 64, 64, gl.MAP_WRITE_BIT|gl.MAP_FLUSH_EXPLICIT_BIT)
			w.Fake("memcpy", address+8, cover, len(cover))
			w.Call("glFlushMappedBufferRange", gl.ARRAY_BUFFER, 8, len(cover))
		}
		w.Returning(true, "glUnmapBufferOES", gl.ARRAY_BUFFER)
		w.Call("glVertexAttribPointer", 0, 2, gl.FLOAT, false, 0, handle(72))
		clearTo(w, red)
		w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
		w.Swap()
	}
	return []color.NRGBA{green, green}
}

// shortClientArray draws two triangles from the data of one, and from a call whose blob is long gone.
func shortClientArray(w *tracetest.Writer) []color.NRGBA {
	w.StartEGL(16, 16)
	w.Program(program, plainVertex, greenFragment, "position")
	w.Call("glEnableVertexAttribArray", 0)
	w.Fake("glVertexAttribPointer", 0, 2, gl.FLOAT, false, 0, cover)
	w.Call("glStringMarkerGREMEDY", 64, make([]byte, 64))
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 6)
	w.Swap()
	return []color.NRGBA{green}
}

// pixelBuffers reads the window into a buffer, which must be replayed, and into memory, which must not.
func pixelBuffers(w *tracetest.Writer) []color.NRGBA {
	w.StartEGL(16, 16)
	w.Program(program, plainVertex, textureFragment, "position")
	clearTo(w, blue)
	w.Call("glReadPixels", 0, 0, 16, 16, gl.RGBA, gl.UNSIGNED_BYTE, handle(0x7f0000001000))
	w.Call("glBindBuffer", gl.PIXEL_PACK_BUFFER, 1)
	w.Call("glBufferData", gl.PIXEL_PACK_BUFFER, 64, nil, gl.STREAM_COPY)
	w.Call("glReadPixels", 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, handle(16))
	w.Call("glBindBuffer", gl.PIXEL_UNPACK_BUFFER, 1)
	w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, handle(16))
	clearTo(w, red)
	drawCover(w)
	w.Swap()
	return []color.NRGBA{blue}
}

// laterDesktop asks for versions that glvk lacks, and uses nothing of them that it lacks.
func laterDesktop(w *tracetest.Writer) []color.NRGBA {
	const major, minor, window, address = 0x2091, 0x2092, 0x200002, handle(0x7f0000001000)
	const flags = gl.MAP_WRITE_BIT | gl.MAP_PERSISTENT_BIT | gl.MAP_COHERENT_BIT
	w.Returning(tracetest.Context, "glXCreateContextAttribsARB", display, tracetest.Config, nil, true, []int{major, 4, minor, 5, 0})
	w.Returning(true, "glXMakeCurrent", display, window, tracetest.Context)
	w.Call("glViewport", 0, 0, 16, 16)
	w.Program(program, "// a comment\n#version 450 core\nlayout(location = 0) in vec2 p; void main() { gl_Position = vec4(p, 0, 1); }",
		"#version 440\nlayout(std140, binding = 2) uniform B { layout(offset = 32) vec4 color; }; out vec4 pixel; void main() { pixel = color; }")
	w.Call("glCreateBuffers", 1, []int{8})
	w.Call("glNamedBufferStorage", 8, 48, slices.Concat(cover, make([]byte, 24)), flags)
	w.Returning(address, "glMapNamedBufferRange", 8, 0, 48, flags)
	w.Fake("memcpy", address+32, floats(1, 1, 0, 1), 16)
	w.Call("glBindBuffersRange", gl.UNIFORM_BUFFER, 2, 1, []int{8}, []int{0}, []int{48})
	w.Call("glCreateVertexArrays", 1, []int{6})
	w.Call("glVertexArrayVertexBuffer", 6, 0, 8, 0, 8)
	w.Call("glVertexArrayAttribFormat", 6, 0, 2, gl.FLOAT, false, 0)
	w.Call("glEnableVertexArrayAttrib", 6, 0)
	w.Call("glBindVertexArray", 6)
	w.Call("glObjectLabel", gl.BUFFER, 8, -1, "everything")
	w.Call("glGetProgramInterfaceiv", program, gl.UNIFORM, gl.ACTIVE_RESOURCES, []int{1})
	w.Call("glMultiDrawArrays", gl.TRIANGLES, []int{0}, []int{3}, 1)
	w.Call("glXSwapBuffers", display, window)
	return []color.NRGBA{yellow}
}
