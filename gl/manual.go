package gl

import (
	"unsafe"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// This file has the glue that the generator cannot derive from a method's types.

// DebugProc receives debug messages. It runs inside the GL call that causes one, and must make no GL call.
type DebugProc func(source, gltype, id, severity uint32, length int32, message string, userParam unsafe.Pointer)

// debugCallback is what GetPointerv reports of the last DebugMessageCallback.
var debugCallback struct {
	context   *frontend.Context
	function  DebugProc
	userParam unsafe.Pointer
}

func debugMessageCallback(callback DebugProc, userParam unsafe.Pointer) {
	debugCallback.context, debugCallback.function, debugCallback.userParam = current, callback, userParam
	if callback == nil {
		current.DebugMessageCallback(nil)
		return
	}
	current.DebugMessageCallback(func(m frontend.DebugMessage) {
		callback(uint32(m.Source), uint32(m.Type), m.ID, uint32(m.Severity), int32(len(m.Text)), m.Text, userParam)
	})
}

func getDebugMessageLog(count uint32, bufSize int32, sources, types, ids, severities *uint32, lengths *int32, messageLog *uint8) uint32 {
	limit := int(bufSize)
	if messageLog == nil {
		limit = -1
	} else if bufSize < 0 {
		door.Reject(current, INVALID_VALUE, "glGetDebugMessageLog: bufSize is negative")
		return 0
	}
	messages := current.GetDebugMessageLog(count, limit)
	log := view(messageLog, limit)
	for i, m := range messages {
		storeAt(sources, i, uint32(m.Source))
		storeAt(types, i, uint32(m.Type))
		storeAt(ids, i, m.ID)
		storeAt(severities, i, uint32(m.Severity))
		storeAt(lengths, i, int32(len(m.Text)+1))
		if log != nil {
			log = log[storeText(log, m.Text)+1:]
		}
	}
	return uint32(len(messages))
}

func storeAt[T any](array *T, i int, value T) {
	if array != nil {
		view(array, i+1)[i] = value
	}
}

func getPointerv(pname uint32, params *unsafe.Pointer) {
	var function, userParam unsafe.Pointer
	if debugCallback.context == current {
		function, userParam = *(*unsafe.Pointer)(unsafe.Pointer(&debugCallback.function)), debugCallback.userParam
	}
	switch pname {
	case DEBUG_CALLBACK_FUNCTION:
		store(params, function)
	case DEBUG_CALLBACK_USER_PARAM:
		store(params, userParam)
	default:
		door.Reject(current, INVALID_ENUM, "glGetPointerv: "+frontend.Enum(pname).String()+" is not a pointer")
	}
}

func getBufferPointerv(target, pname uint32, params *unsafe.Pointer) {
	if mapping, ok := current.GetBufferPointerv(frontend.Enum(target), frontend.Enum(pname)); ok {
		store(params, unsafe.Pointer(unsafe.SliceData(mapping)))
	}
}

func getNamedBufferPointerv(buffer, pname uint32, params *unsafe.Pointer) {
	if mapping, ok := current.GetNamedBufferPointerv(buffer, frontend.Enum(pname)); ok {
		store(params, unsafe.Pointer(unsafe.SliceData(mapping)))
	}
}

func getVertexAttribPointerv(index, pname uint32, to *unsafe.Pointer) {
	if p, ok := current.GetVertexAttribPointerv(index, frontend.Enum(pname)); ok {
		store((*uintptr)(unsafe.Pointer(to)), p.Value())
	}
}

// GetVertexAttribPointerWithOffsetv is glGetVertexAttribPointerv. As in go-gl, the offset is stored
// in *offset as if it were an address.
func GetVertexAttribPointerWithOffsetv(index, pname uint32, offset **uintptr) {
	GetVertexAttribPointerv(index, pname, (*unsafe.Pointer)(unsafe.Pointer(offset)))
}
