// Core is the Go part of the driver, built as a shared library that the vendor library loads.
package main

// #include <stddef.h>
// #include "../icd/core.h"
import "C"

import (
	"runtime/debug"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/egl"
	"github.com/glvk/glvk/driver/internal/glx"
	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/frontend"
)

func main() {}

//export glvkCall
func glvkCall(c *C.struct_glvk_call) {
	defer contain("an EGL or GLX call")
	c.result = 0
	prepareGoroutine()
	call := &session.Call{
		Name:          C.GoString(c.name),
		Arguments:     *(*[C.GLVK_CALL_ARGUMENTS]uintptr)(unsafe.Pointer(&c.arguments)),
		API:           uint32(c.egl_api),
		Hooks:         platform.Hooks{DisplayCloses: unsafe.Pointer(c.display_closes), WindowResizes: unsafe.Pointer(c.window_resizes)},
		Exiting:       bool(c.exiting),
		ContextMemory: C.GLVK_CONTEXT_MEMORY,
		ThreadHandle:  session.Handle(c.thread),
	}
	switch {
	case egl.Functions[call.Name] != nil:
		outcome := egl.Run(call)
		c.egl_error, c.egl_label, c.egl_of_thread = C.int32_t(outcome.Code), C.uintptr_t(outcome.Label), C.bool(outcome.OfThread)
		storeText(c.egl_message[:], outcome.Message)
	case glx.Functions[call.Name] != nil:
		raised := glx.Run(call)
		c.x_error = C.struct_glvk_x_error{request: C.uint8_t(raised.Request), code: C.uint8_t(raised.Code), of_glx: C.bool(raised.OfGLX)}
	case session.ImageCommands[call.Name] != nil:
		call.Run(session.ImageCommands)
	default:
		call.Run(session.Events)
	}

	c.result = C.uintptr_t(call.Result)
	c.thread = C.uintptr_t(call.ThreadHandle)
	current := call.Current
	c.context = C.uintptr_t(current.Context)
	c.context_memory = current.Memory
	c.window_width, c.window_height = C.int32_t(current.WindowWidth), C.int32_t(current.WindowHeight)
	switch current.API {
	case frontend.Core:
		c.context_traits = 0
	case frontend.Compatibility:
		c.context_traits = C.GLVK_CLIENT_ARRAYS | C.GLVK_FIXED_FUNCTION | C.GLVK_LISTS
	case frontend.ES1:
		c.context_traits = C.GLVK_CLIENT_ARRAYS | C.GLVK_ES | C.GLVK_FIXED_FUNCTION
	default:
		c.context_traits = C.GLVK_CLIENT_ARRAYS | C.GLVK_ES
	}
	if current.SingleBuffered {
		c.context_traits |= C.GLVK_SINGLE_BUFFERED
	}
}

//export glvkExecute
func glvkExecute(context, commands C.uintptr_t, words C.size_t, outcome *C.struct_glvk_outcome) {
	defer contain("a batch of GL calls")
	prepareGoroutine()
	result, messages := session.Execute(session.Handle(context), uintptr(commands), int(words))
	outcome.result, outcome.messages = C.uint64_t(result), C.uint32_t(messages)
}

//export glvkSettle
func glvkSettle() {
	defer contain("waiting for the GPU")
	session.Settle()
}

//export glvkNextMessage
func glvkNextMessage(context C.uintptr_t, out *C.struct_glvk_message) C.int {
	defer contain("a debug message")
	m, found := session.NextMessage(session.Handle(context))
	if !found {
		return 0
	}
	out.source, out._type, out.severity = C.uint32_t(m.Source), C.uint32_t(m.Type), C.uint32_t(m.Severity)
	out.id, out.length = C.uint32_t(m.ID), C.int32_t(storeText(out.text[:], m.Text))
	return 1
}

// storeText writes as much of a text as fits before a NUL, and returns that length.
func storeText(room []C.char, text string) int {
	length := copy(unsafe.Slice((*byte)(unsafe.Pointer(&room[0])), len(room)-1), text)
	room[length] = 0
	return length
}

// contain keeps a panic from ending the host. Calls turn their own panics into GL, EGL or X errors, so this
// is for the code around them.
func contain(what string) {
	if cause := recover(); cause != nil {
		_ = session.Abandon(what, cause) // nobody is left to tell
	}
}

// prepareGoroutine readies the goroutine that serves a thread of the host. A bad pointer from the host
// must be a panic, which can be recovered. And a signal handler that the host installed without SA_ONSTACK
// runs on this goroutine's stack, which starts far too small for it.
func prepareGoroutine() {
	debug.SetPanicOnFault(true)
	growStack(false)
}

// growStack has a large frame that it never touches.
//
//go:noinline
func growStack(touch bool) byte {
	if !touch {
		return 0
	}
	var frame [120 << 10]byte
	return last(frame[:])
}

//go:noinline
func last(memory []byte) byte { return memory[len(memory)-1] }
