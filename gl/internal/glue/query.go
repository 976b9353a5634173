package glue

import (
	"unsafe"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// GetQueryObjectiv is glGetQueryObjectiv.
func GetQueryObjectiv(id, pname uint32, params *int32) {
	Store(params, door.QueryObject(Current, id, gl.Enum(pname), uintptr(unsafe.Pointer(params)), Scratch[int32](),
		(*frontend.Context).GetQueryObjectiv, (*frontend.Context).GetQueryBufferObjectiv)...)
}

// GetQueryObjectuiv is glGetQueryObjectuiv.
func GetQueryObjectuiv(id, pname uint32, params *uint32) {
	Store(params, door.QueryObject(Current, id, gl.Enum(pname), uintptr(unsafe.Pointer(params)), Scratch[uint32](),
		(*frontend.Context).GetQueryObjectuiv, (*frontend.Context).GetQueryBufferObjectuiv)...)
}

// GetQueryObjecti64v is glGetQueryObjecti64v.
func GetQueryObjecti64v(id, pname uint32, params *int64) {
	Store(params, door.QueryObject(Current, id, gl.Enum(pname), uintptr(unsafe.Pointer(params)), Scratch[int64](),
		(*frontend.Context).GetQueryObjecti64v, (*frontend.Context).GetQueryBufferObjecti64v)...)
}

// GetQueryObjectui64v is glGetQueryObjectui64v.
func GetQueryObjectui64v(id, pname uint32, params *uint64) {
	Store(params, door.QueryObject(Current, id, gl.Enum(pname), uintptr(unsafe.Pointer(params)), Scratch[uint64](),
		(*frontend.Context).GetQueryObjectui64v, (*frontend.Context).GetQueryBufferObjectui64v)...)
}
