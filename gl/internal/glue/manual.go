package glue

import (
	"unsafe"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// This file has the glue that the generator cannot derive from a method's types.

type debugProc = func(source, gltype, id, severity uint32, length int32, message string, userParam unsafe.Pointer)

// debugCallback is what GetPointerv reports of the last DebugMessageCallback.
var debugCallback struct {
	context   *frontend.Context
	function  debugProc
	userParam unsafe.Pointer
}

// DebugMessageCallback is glDebugMessageCallback.
func DebugMessageCallback(callback debugProc, userParam unsafe.Pointer) {
	debugCallback.context, debugCallback.function, debugCallback.userParam = Current, callback, userParam
	if callback == nil {
		Current.DebugMessageCallback(nil)
		return
	}
	Current.DebugMessageCallback(func(m frontend.DebugMessage) {
		callback(uint32(m.Source), uint32(m.Type), m.ID, uint32(m.Severity), int32(len(m.Text)), m.Text, userParam)
	})
}

// GetDebugMessageLog is glGetDebugMessageLog.
func GetDebugMessageLog(count uint32, bufSize int32, sources, types, ids, severities *uint32, lengths *int32, messageLog *uint8) uint32 {
	limit := int(bufSize)
	if messageLog == nil {
		limit = -1
	} else if bufSize < 0 {
		door.Reject(Current, gl.INVALID_VALUE, "glGetDebugMessageLog: bufSize is negative")
		return 0
	}
	messages := Current.GetDebugMessageLog(count, limit)
	log := View(messageLog, limit)
	for i, m := range messages {
		storeAt(sources, i, uint32(m.Source))
		storeAt(types, i, uint32(m.Type))
		storeAt(ids, i, m.ID)
		storeAt(severities, i, uint32(m.Severity))
		storeAt(lengths, i, int32(len(m.Text)+1))
		if log != nil {
			log = log[StoreText(log, m.Text)+1:]
		}
	}
	return uint32(len(messages))
}

func storeAt[T any](array *T, i int, value T) {
	if array != nil {
		View(array, i+1)[i] = value
	}
}

// GetPointerv is glGetPointerv.
func GetPointerv(pname uint32, params *unsafe.Pointer) {
	var function, userParam unsafe.Pointer
	if debugCallback.context == Current {
		function, userParam = *(*unsafe.Pointer)(unsafe.Pointer(&debugCallback.function)), debugCallback.userParam
	}
	switch pname {
	case gl.DEBUG_CALLBACK_FUNCTION:
		Store(params, function)
	case gl.DEBUG_CALLBACK_USER_PARAM:
		Store(params, userParam)
	default:
		if p, ok := door.PointerState(Current, frontend.Enum(pname)); ok {
			Store((*uintptr)(unsafe.Pointer(params)), p.Value())
		}
	}
}

// GetBufferPointerv is glGetBufferPointerv.
func GetBufferPointerv(target, pname uint32, params *unsafe.Pointer) {
	if mapping, ok := Current.GetBufferPointerv(frontend.Enum(target), frontend.Enum(pname)); ok {
		Store(params, unsafe.Pointer(unsafe.SliceData(mapping)))
	}
}

// GetNamedBufferPointerv is glGetNamedBufferPointerv.
func GetNamedBufferPointerv(buffer, pname uint32, params *unsafe.Pointer) {
	if mapping, ok := Current.GetNamedBufferPointerv(buffer, frontend.Enum(pname)); ok {
		Store(params, unsafe.Pointer(unsafe.SliceData(mapping)))
	}
}

// GetVertexAttribPointerv is glGetVertexAttribPointerv.
func GetVertexAttribPointerv(index, pname uint32, to *unsafe.Pointer) {
	if p, ok := Current.GetVertexAttribPointerv(index, frontend.Enum(pname)); ok {
		Store((*uintptr)(unsafe.Pointer(to)), p.Value())
	}
}
