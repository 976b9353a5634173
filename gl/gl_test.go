package gl_test

import (
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/gl"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func makeCurrent(t testing.TB, api frontend.API) *gputest.Context {
	c := gputest.New(t, api, 2, 2)
	gl.MakeCurrent(&glvk.Context{Context: c.Context})
	t.Cleanup(func() { gl.MakeCurrent(nil) })
	return c
}

// useGreenProgram passes each shader as two strings, the first cut short by its length.
func useGreenProgram() uint32 {
	program := gl.CreateProgram()
	for kind, body := range map[uint32]string{
		gl.VERTEX_SHADER:   "layout(location = 0) in vec4 position; void main() { gl_Position = position; }",
		gl.FRAGMENT_SHADER: "uniform float greens[3] = float[](0., 0., 1.); out vec4 c; void main() { c = vec4(0, greens[2], 0, 1); }",
	} {
		shader := gl.CreateShader(kind)
		sources, free := gl.Strs("#version 330\nnot GLSL", body)
		gl.ShaderSource(shader, 2, sources, &[]int32{13, -1}[0])
		free()
		gl.CompileShader(shader)
		gl.AttachShader(program, shader)
	}
	gl.LinkProgram(program)
	gl.UseProgram(program)
	return program
}

func bindNewBuffer(target uint32, size int, data unsafe.Pointer) {
	var buffer uint32
	gl.GenBuffers(1, &buffer)
	gl.BindBuffer(target, buffer)
	gl.BufferData(target, size, data, gl.STATIC_DRAW)
}

var green = [4]uint8{0, 255, 0, 255}

// Each call is made on a new goroutine, whose small stack has to move while the call runs.
func TestPointersSurviveAMovingStack(t *testing.T) {
	makeCurrent(t, frontend.Compatibility)
	useGreenProgram()
	onSmallStack := func(call func()) {
		done := make(chan bool)
		go func() {
			defer close(done)
			call()
		}()
		<-done
	}
	bindNewBuffer(gl.ARRAY_BUFFER, 28, gl.Ptr([]float32{9, -1, -1, 3, -1, -1, 3}))
	bindNewBuffer(gl.ELEMENT_ARRAY_BUFFER, 5, gl.Ptr([]uint8{0, 0, 0, 1, 2}))
	gl.EnableVertexAttribArray(0)
	onSmallStack(func() { gl.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, gl.PtrOffset(4)) })
	for name, draw := range map[string]func(){
		"PtrOffset":  func() { gl.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, gl.PtrOffset(2)) },
		"WithOffset": func() { gl.DrawElementsWithOffset(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 2) },
		"array": func() {
			counts, offsets := [2]int32{3, 3}, [2]unsafe.Pointer{gl.PtrOffset(0), gl.PtrOffset(2)}
			gl.MultiDrawElements(gl.TRIANGLES, &counts[0], gl.UNSIGNED_BYTE, &offsets[0], 2)
		},
	} {
		gl.Clear(gl.COLOR_BUFFER_BIT)
		onSmallStack(draw)
		onSmallStack(func() {
			var pixel [4]uint8
			if gl.ReadPixels(1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, unsafe.Pointer(&pixel)); pixel != green {
				t.Errorf("%s drew %v", name, pixel)
			}
		})
	}
	var offset uintptr
	gl.VertexAttribPointer(1, 2, gl.FLOAT, false, 0, gl.PtrOffset(24))
	if gl.GetVertexAttribPointerv(1, gl.VERTEX_ATTRIB_ARRAY_POINTER, (*unsafe.Pointer)(unsafe.Pointer(&offset))); offset != 24 {
		t.Errorf("the attribute's pointer is %d, want 24", offset)
	}
}

func TestOutputsWriteOnlyWhatGLSays(t *testing.T) {
	c := makeCurrent(t, frontend.Core)
	program := useGreenProgram()

	values := []int32{-1, -1, -1, -1, -1}
	if gl.GetIntegerv(gl.VIEWPORT, &values[0]); !slices.Equal(values, []int32{0, 0, 2, 2, -1}) {
		t.Errorf("viewport: %v", values)
	}
	if gl.GetIntegerv(gl.FLOAT, &values[4]); values[4] != -1 {
		t.Error("a failed query wrote its output")
	}
	c.ExpectError(gl.INVALID_ENUM)

	var length, size int32
	var kind uint32
	name := []uint8("........")
	gl.GetActiveUniform(program, 0, 5, &length, &size, &kind, &name[0])
	if string(name) != "gree\x00..." || length != 4 || size != 3 || kind != gl.FLOAT {
		t.Errorf("active uniform: %q, length %d, size %d, type %#x", name, length, size, kind)
	}
	if gl.GetActiveUniform(program, 7, 5, nil, &size, &kind, &name[0]); size != 3 {
		t.Error("a failed query wrote its output")
	}
	c.ExpectError(gl.INVALID_VALUE)

	gl.ObjectLabel(gl.PROGRAM, program, -1, gl.Str("label\x00"))
	if gl.GetObjectLabel(gl.PROGRAM, program, 0, &length, nil); length != 5 {
		t.Errorf("the label's length is %d, want 5", length)
	}

	var shaders [3]uint32
	if gl.GetAttachedShaders(program, 3, &length, &shaders[0]); length != 2 || shaders[1] == 0 || shaders[2] != 0 {
		t.Errorf("%d attached shaders: %v", length, shaders)
	}
	if version := gl.GetString(gl.VERSION); !strings.HasPrefix(gl.GoStr(version), "3.3") || version != gl.GetString(gl.VERSION) {
		t.Errorf("version %q is wrong, or its address changes", gl.GoStr(version))
	}

	bindNewBuffer(gl.ARRAY_BUFFER, 4, nil)
	mapping := gl.MapBuffer(gl.ARRAY_BUFFER, gl.WRITE_ONLY)
	*(*[4]uint8)(mapping) = green
	var queried unsafe.Pointer
	gl.GetBufferPointerv(gl.ARRAY_BUFFER, gl.BUFFER_MAP_POINTER, &queried)
	gl.UnmapBuffer(gl.ARRAY_BUFFER)
	var contents [4]uint8
	if gl.GetBufferSubData(gl.ARRAY_BUFFER, 0, 4, gl.Ptr(&contents)); contents != green || queried != mapping {
		t.Errorf("the buffer holds %v, and was mapped at %p and %p", contents, mapping, queried)
	}
}

func TestDebugOutput(t *testing.T) {
	makeCurrent(t, frontend.Core)
	gl.Enable(gl.DEBUG_OUTPUT)
	insert := func(id uint32, text string) {
		gl.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_TYPE_MARKER, id, gl.DEBUG_SEVERITY_HIGH, int32(len(text)), gl.Str(text+"rest\x00"))
	}
	insert(1, "one")
	insert(2, "three")
	var ids [2]uint32
	var lengths [2]int32
	var log [10]uint8
	count := gl.GetDebugMessageLog(2, 10, nil, nil, &ids[0], nil, &lengths[0], &log[0])
	if count != 2 || ids != [2]uint32{1, 2} || lengths != [2]int32{4, 6} || string(log[:]) != "one\x00three\x00" {
		t.Errorf("%d messages: ids %v, lengths %v, text %q", count, ids, lengths, log)
	}

	var heard string
	gl.DebugMessageCallback(func(_, _, _, _ uint32, _ int32, message string, userParam unsafe.Pointer) {
		*(*string)(userParam) = message
	}, unsafe.Pointer(&heard))
	var userParam unsafe.Pointer
	gl.GetPointerv(gl.DEBUG_CALLBACK_USER_PARAM, &userParam)
	if insert(3, "called"); heard != "called" || userParam != unsafe.Pointer(&heard) {
		t.Errorf("the callback heard %q, and its parameter is %p", heard, userParam)
	}
}

func TestMisuse(t *testing.T) {
	if gl.Init() == nil || gl.CreateProgram() != 0 {
		t.Error("there is no context, but Init or CreateProgram succeeded")
	}
	c := makeCurrent(t, frontend.ES3)
	gl.GenBuffers(-1, nil)
	c.ExpectError(gl.INVALID_VALUE)
	gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
	if err := c.Err(); err == nil || !strings.Contains(err.Error(), "glPolygonMode is not part of") {
		t.Errorf("a desktop function in ES: %v", err)
	}
}

func TestSteadyDrawAllocatesNothing(t *testing.T) {
	makeCurrent(t, frontend.Compatibility)
	location := gl.GetUniformLocation(useGreenProgram(), gl.Str("greens\x00"))
	bindNewBuffer(gl.ELEMENT_ARRAY_BUFFER, 4, nil)
	greens := make([]float32, 3)
	if allocations := testing.AllocsPerRun(200, func() {
		greens[2]++
		gl.Uniform1fv(location, 3, &greens[0])
		gl.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, gl.PtrOffset(1))
	}); allocations != 0 {
		t.Errorf("%v allocations for each draw", allocations)
	}
}
