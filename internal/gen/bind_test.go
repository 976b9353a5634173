package gen

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
)

var registry = sync.OnceValues(LoadRegistry)

// modelOf builds a model from the text of a table and the signatures of methods.
func modelOf(t *testing.T, rows string, methods ...string) (*Model, error) {
	t.Helper()
	r, err := registry()
	if err != nil {
		t.Fatal(err)
	}
	table, err := readTable(r, fstest.MapFS{"table/test.txt": {Data: []byte(rows)}})
	if err != nil {
		return nil, err
	}
	s := &source{}
	s.addFile("test.go", "package frontend\nfunc (c *context) "+strings.Join(methods, "\nfunc (c *context) "))
	return newModel(r, table, s)
}

// describe writes the call that glue would make, with each array's length in brackets.
func describe(b *Binding) string {
	name := func(a *Arg) string { return a.Name }
	text := b.Call("c", func(a *Arg) string {
		switch {
		case a.Lengths != nil:
			return a.Name + "/" + a.Lengths.Name
		case a.Length.Known():
			return fmt.Sprintf("%s[%s]", a.Name, a.Length.Go(name))
		}
		return a.Name
	})
	for _, a := range b.Args {
		if a.Stores != nil {
			text += fmt.Sprintf(" %s=%s", a.Name, strings.Join(a.Stores, ","))
		}
	}
	return strings.TrimSpace(strings.Join(b.Results, ",") + " " + text)
}

func TestBindings(t *testing.T) {
	for method, want := range map[string]string{
		"GenBuffers(names []uint32)":                                               "c.GenBuffers(buffers[int(n)])",
		"UniformMatrix4fv(location int32, transpose bool, values []float32)":       "c.UniformMatrix4fv(location, transpose, value[int(count)*16])",
		"BufferData(target Enum, size int, data []byte, usage Enum)":               "c.BufferData(target, size, data[int(size)], usage)",
		"VertexAttrib4fv(index uint32, v []float32)":                               "c.VertexAttrib4fv(index, v[4])",
		"GetVertexAttribfv(index uint32, pname Enum, out []float32) int":           "written c.GetVertexAttribfv(index, pname, params)",
		"GetnUniformfv(program uint32, location int32, out []float32) int":         "written c.GetnUniformfv(program, location, params[int(bufSize)/4])",
		"GetProgramBinary(program uint32, binary []byte) (int, Enum, bool)":        "written,r1,ok c.GetProgramBinary(program, binary[int(bufSize)]) binaryFormat=r1",
		"GetActiveUniform(program, index uint32) (int32, Enum, string, bool)":      "r0,r1,r2,ok c.GetActiveUniform(program, index) size=r0 type=r1 name=r2",
		"GetShaderPrecisionFormat(shader, precision Enum) ([2]int32, int32, bool)": "r0,r1,ok c.GetShaderPrecisionFormat(shadertype, precisiontype) range=r0[0],r0[1] precision=r1",
		"GetString(name Enum) (string, bool)":                                      "ret,ok c.GetString(name)",
		"ShaderSource(shader uint32, strings []string)":                            "c.ShaderSource(shader, string/length)",
		"PushDebugGroup(source Enum, id uint32, message string)":                   "c.PushDebugGroup(source, id, message/length)",
		"DrawElements(mode Enum, count int32, typ Enum, indices Pointer)":          "c.DrawElements(mode, count, type, indices)",
		"MultiDrawElements(mode Enum, count []int32, typ Enum, indices []Pointer)": "c.MultiDrawElements(mode, count[int(drawcount)], type, indices[int(drawcount)])",
	} {
		name, _, _ := strings.Cut(method, "(")
		m, err := modelOf(t, name+": unlisted waits", method)
		if b := m.Binding(m.Command("gl" + name)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := describe(b); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestAliasesShareAMethod(t *testing.T) {
	m, err := modelOf(t, "GenVertexArrays BindFramebuffer GetGraphicsResetStatus: unlisted waits",
		"GetGraphicsResetStatus() Enum", "GenVertexArrays(names []uint32)", "BindFramebuffer(target Enum, name uint32)")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"glGenVertexArraysOES", "glBindFramebufferEXT", "glGetGraphicsResetStatusARB"} {
		if b := m.Binding(m.Command(name)); b == nil || !b.IsAlias() || !b.Method.Row.Waits {
			t.Errorf("%s is not bound as an alias", name)
		}
	}
}
