package gl

import (
	"errors"
	"unsafe"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/commands"
	"github.com/glvk/glvk/internal/door"
)

var (
	current *frontend.Context
	offered = new(commands.Set)

	// offers saves working out an API's functions at each switch of context on one device.
	offers       [frontend.Compatibility + 1]*commands.Set
	offersDevice *frontend.Device
)

// MakeCurrent chooses the context that this package's functions act on. It may be nil.
func MakeCurrent(context *glvk.Context) {
	if context == nil {
		current, offered, held = nil, new(commands.Set), nil
		return
	}
	current = context.Context
	if offersDevice != current.Device() {
		offersDevice = current.Device()
		clear(offers[:])
	}
	if offers[current.API()] == nil {
		offers[current.API()] = commands.OfferedBy(current)
	}
	offered = offers[current.API()]
}

// Init has nothing to load. It only reports whether a context is current.
func Init() error {
	if current == nil {
		return errors.New("gl: no context is current; call gl.MakeCurrent first")
	}
	return nil
}

// InitWithProcAddrFunc is Init. It does not call the function.
func InitWithProcAddrFunc(func(name string) unsafe.Pointer) error { return Init() }

// has reports whether the current context has a function, and records the error if not.
func has(id commands.ID) bool {
	if offered[id] {
		return true
	}
	unsupported(id)
	return false
}

func unsupported(id commands.ID) {
	if current != nil {
		door.Unsupported(current, id.WhyLacking(current))
	}
}

func rejectNegative(id commands.ID, parameter string) {
	door.Reject(current, INVALID_VALUE, id.String()+": "+parameter+" is negative")
}
