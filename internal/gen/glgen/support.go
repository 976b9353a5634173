package main

import "github.com/glvk/glvk/internal/gen"

// writeSupport writes the names that go-gl has in each package besides GL's, and MakeCurrent.
func (p *twin) writeSupport() error {
	f := gen.NewFile("glgen")
	f.Line("package gl\n\nimport (\n%q\n\n%q\n%q\n)\n%s", "unsafe", gen.Module, gluePackage, support)
	return f.Save(p.folder + "/support_gen.go")
}

const support = `
// MakeCurrent chooses the context that the functions act on. It may be nil.
func MakeCurrent(context *glvk.Context) { glue.MakeCurrent(context) }

// Init has nothing to load. It only reports whether a context is current.
func Init() error { return glue.Init() }

// InitWithProcAddrFunc is Init. It does not call the function.
func InitWithProcAddrFunc(func(name string) unsafe.Pointer) error { return glue.Init() }

// Ptr returns the address of a slice's first element, or the one in a pointer. It returns nil for nil
// and for an empty slice, and panics on a value of any other kind.
func Ptr(data any) unsafe.Pointer { return glue.Ptr(data) }

// PtrOffset stands for a position in the bound buffer, in bytes. The result is only for passing to
// glvk's GL functions.
func PtrOffset(offset int) unsafe.Pointer { return glue.PtrOffset(offset) }

// Str returns the address of a Go string's bytes. It panics unless the string ends in "\x00".
func Str(str string) *uint8 { return glue.Str(str) }

// Strs returns an array of C strings, each ended by a NUL. The garbage collector owns the memory, so
// free does nothing.
func Strs(strs ...string) (cstrs **uint8, free func()) { return glue.Strs(strs...) }

// GoStr copies a string that ends in a NUL. It returns "" for nil.
func GoStr(cstr *uint8) string { return glue.GoStr(cstr) }

// DebugProc receives debug messages. It runs inside the GL call that causes one, and must make no GL call.
type DebugProc func(source, gltype, id, severity uint32, length int32, message string, userParam unsafe.Pointer)

// GetVertexAttribPointerWithOffsetv is glGetVertexAttribPointerv. As in go-gl, the offset is stored
// in *offset as if it were an address.
func GetVertexAttribPointerWithOffsetv(index, pname uint32, offset **uintptr) {
	GetVertexAttribPointerv(index, pname, (*unsafe.Pointer)(unsafe.Pointer(offset)))
}`
