package session

import (
	"fmt"
	"reflect"
	"runtime/debug"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
)

// Call is one call of EGL or GLX, as the vendor library passes it on.
type Call struct {
	Name      string
	Arguments [6]uintptr
	// API is the thread's choice in eglBindAPI.
	API   uint32
	Hooks platform.Hooks
	// Exiting means that the host has called exit.
	Exiting bool
	// ContextMemory is how many bytes the vendor library needs with each context.
	ContextMemory int

	// ThreadHandle is 0 before a thread's first call, which sets it.
	ThreadHandle Handle
	Thread       *Thread

	Result  uintptr
	Current Current
}

// Current is what the vendor library must know about a thread's context.
type Current struct {
	Context        Handle
	Memory         unsafe.Pointer
	API            frontend.API
	SingleBuffered bool
	// WindowWidth and WindowHeight are 0 unless the size of a window should be checked in this frame.
	WindowWidth, WindowHeight int
}

// exiting stops the driver from freeing anything. An exit handler that cleans up may run after some of the Vulkan
// driver's destructors.
var exiting bool

// Functions maps C names to Go functions. Each takes a *Call, then one integer or pointer for each
// argument in C. It returns nothing, a value, a value and an error, or just an error for a C boolean.
type Functions map[string]any

// Run calls the named function with the driver's lock held, and returns its error.
func (c *Call) Run(functions Functions) (err error) {
	mutex.Lock()
	defer mutex.Unlock()
	exiting = exiting || c.Exiting
	if c.Thread = threads[c.ThreadHandle]; c.Thread == nil {
		c.Thread = &Thread{}
		c.ThreadHandle = threads.Add(c.Thread)
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = Abandon(c.Name, cause)
		}
		c.Current = c.Thread.current()
	}()
	if err = c.invoke(reflect.ValueOf(functions[c.Name])); err != nil {
		Log().Info(fmt.Sprintf("%s: %v", c.Name, err))
	}
	return err
}

// Abandon logs a recovered panic with its stack, and returns it as an error.
func Abandon(what string, cause any) error {
	err := fmt.Errorf("%s was abandoned: %v", what, cause)
	Log().Error(fmt.Sprintf("%v\n%s", err, debug.Stack()))
	return err
}

// nullPage is the size of the lowest page. Go's collector aborts on meeting a pointer into it.
const nullPage = 4096

func (c *Call) invoke(function reflect.Value) error {
	in := []reflect.Value{reflect.ValueOf(c)}
	for i, words := 1, c.Arguments[:]; i < function.Type().NumIn(); i, words = i+1, words[1:] {
		parameter, argument := function.Type().In(i), words[0]
		switch {
		case parameter.Size() > unsafe.Sizeof(argument): // an EGLTime, in a 32-bit program
			words = words[1:]
			in = append(in, reflect.ValueOf(uint64(words[0])<<32|uint64(argument)).Convert(parameter))
		case parameter.Kind() != reflect.Pointer:
			in = append(in, reflect.ValueOf(argument).Convert(parameter))
		case argument < nullPage:
			in = append(in, reflect.Zero(parameter))
		default:
			in = append(in, reflect.NewAt(parameter.Elem(), *(*unsafe.Pointer)(unsafe.Pointer(&argument))))
		}
	}
	out := function.Call(in)
	if n := len(out); n > 0 && out[n-1].Kind() == reflect.Interface {
		err, _ := out[n-1].Interface().(error)
		if err != nil {
			return err
		}
		c.Result, out = 1, out[:n-1]
	}
	if len(out) > 0 {
		c.Result = out[0].Convert(reflect.TypeFor[uintptr]()).Interface().(uintptr)
	}
	return nil
}

// Unlocked runs something slow that needs nothing the driver's lock guards.
func (c *Call) Unlocked(wait func()) {
	mutex.Unlock()
	defer mutex.Lock()
	wait()
}

// Locked runs something with the driver's lock held, outside a call.
func Locked(work func()) {
	mutex.Lock()
	defer mutex.Unlock()
	work()
}
