package gen

import (
	"slices"
	"strings"
	"testing"
)

func TestTableFitsTheFrontend(t *testing.T) {
	if _, err := Load(); err != nil {
		t.Error(err)
	}
}

func TestWordsExpandBracesOutsideCode(t *testing.T) {
	got := words("Color{3,4}f{,v}  {a,b}[n * 2] after(if (x) { f(a, b); })")
	want := []string{"Color3f", "Color3fv", "Color4f", "Color4fv", "a[n * 2]", "b[n * 2]", "after(if (x) { f(a, b); })"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLengths(t *testing.T) {
	const lookups = "length Light: {AMBIENT,POSITION}=4 SPOT_DIRECTION=3 else=1\nlength Size: FLOAT=4 else=0\n"
	for _, test := range []struct {
		method, mark, inGo, inC string
		bounded                 bool
	}{
		{"Lightfv(light, pname Enum, params []float32)", "params[Light(pname)]",
			"arity.Light(frontend.Enum(pname))", "length_Light(pname)", true},
		{"LoadMatrixf(m []float32)", "", "16", "16", true},
		{"NamedBufferSubData(buffer uint32, offset int, data []byte)", "data[size]", "int(size)", "(int64_t)size", false},
		{"CallLists(n int32, typ Enum, lists []byte)", "lists[n*Size(type)]",
			"int(n)*arity.Size(frontend.Enum(type))", "(int64_t)n*length_Size(type)", false},
		{"Map1f(target Enum, u1, u2 float32, stride, order int32, points []float32)", "points[(order-1)*stride + Size(target)]",
			"(int(order)-1)*int(stride)+arity.Size(frontend.Enum(target))", "((int64_t)order-1)*(int64_t)stride+length_Size(target)", false},
	} {
		name, _, _ := strings.Cut(test.method, "(")
		m, err := modelOf(t, lookups+name+": listed deferred legacy "+test.mark, test.method)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		length := m.Binding(m.Command("gl" + name)).Find(In).Length
		if inGo := length.Go(func(a *Arg) string { return a.Name }); inGo != test.inGo || length.C() != test.inC || length.Bounded() != test.bounded {
			t.Errorf("%s: %s in Go, %s in C, bounded: %v", name, inGo, length.C(), length.Bounded())
		}
	}
}

func TestPointerStandsForTypedMemoryToo(t *testing.T) {
	m, err := modelOf(t, "PolygonStipple: captured waits legacy", "PolygonStipple(mask Pointer)")
	if err != nil || m.Binding(m.Command("glPolygonStipple")).Find(Pointer) == nil {
		t.Errorf("the mask is not bound as a Pointer: %v", err)
	}
}

func TestMistakesStopTheGenerator(t *testing.T) {
	const (
		flush   = "Flush()"
		light   = "Lightfv(light, pname Enum, params []float32)"
		pointer = "VertexPointer(size int32, typ Enum, stride int32, pointer Pointer)"
	)
	for _, test := range []struct{ rows, methods, want string }{
		{"", flush, `test.go:2:1: Flush has no row. Add "Flush: listed|captured|unlisted deferred|waits"`},
		{"", "Flash()", "gl.xml has no glFlash"},
		{"Flush Finish: unlisted waits", flush, "test.txt:1: Finish has a row, but"},
		{"Flush: unlisted waits\nFlush: listed waits", flush, "test.txt:2: Flush already has a row"},
		{"Flush unlisted waits", flush, "a colon"},
		{"Flush: unlisted wait", flush, "wait is not one of the marks"},
		{"Flush: waits", flush, "exactly one of listed"},
		{"Flush: unlisted deferred waits", flush, "exactly one of deferred"},
		{"Flush: library", flush, "library marks the methods that gl.xml lacks"},
		{"Flush: unlisted waits flushes", flush, "flushes needs library"},
		{"Flush: listed waits", flush + ";captureFlush()", "must be captured"},
		{"Flush: listed deferred draws", flush, "needs borrows"},
		{"Flush: unlisted waits data[4]", flush, "no parameter data"},
		{"BindBuffer: unlisted waits", "BindBuffer(target Enum, buffer int32)", "parameter buffer: want uint32 for GLuint, have int32"},
		{"IsBuffer: listed waits", "IsBuffer(buffer uint32) bool", "must be unlisted"},
		{"GenBuffers: unlisted deferred", "GenBuffers(buffers []uint32)", "needs waits"},
		{"BindAttribLocation: unlisted deferred", "BindAttribLocation(program, index uint32, name string)", "does not copy strings"},
		{"VertexPointer: unlisted waits", pointer, "must be legacy"},
		{"VertexPointer: unlisted deferred legacy", pointer, "needs waits, tracked or borrows"},
		{"VertexPointer: listed waits legacy", pointer, "must be captured"},
		{"Lightfv: listed deferred legacy", light, "add params[formula] to the row"},
		{"Lightfv: listed deferred legacy params[Light(pname)]", light, `no line "length Light"`},
		{"Lightfv: listed deferred legacy params[count]", light, "count is not a number, a scalar parameter"},
		{"Lightfv: listed deferred legacy params[4/pname]", light, "is not a number"},
		{"length Light: AMBIANT=4 else=1", light, "no GL_AMBIANT"},
		{"length Light: AMBIENT=4", light, "needs else=N"},
	} {
		if _, err := modelOf(t, test.rows, strings.Split(test.methods, ";")...); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q with %s: got %v, want %q", test.rows, test.methods, err, test.want)
		}
	}
}
