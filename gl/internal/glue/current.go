// Package glue is what the go-gl packages share: the current context, and the conversions between C's
// pointers and the frontend's slices. Their generated functions are its only callers.
package glue

import (
	"errors"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/commands"
	"github.com/glvk/glvk/internal/door"
)

var (
	// Current is the context of the process, or nil.
	Current *frontend.Context
	offered = new(commands.Set)

	// offers saves working out an API's functions at each switch of context on one device.
	offers       = map[kind]*commands.Set{}
	offersDevice *frontend.Device
)

type kind struct {
	api          frontend.API
	major, minor int
}

// MakeCurrent chooses the context that the functions act on. It may be nil.
func MakeCurrent(context *glvk.Context) {
	if context == nil {
		Current, offered, held = nil, new(commands.Set), nil
		return
	}
	Current = context.Context
	if offersDevice != Current.Device() {
		offersDevice = Current.Device()
		clear(offers)
	}
	k := kind{api: Current.API()}
	k.major, k.minor = Current.Version()
	if offers[k] == nil {
		offers[k] = commands.OfferedBy(Current)
	}
	offered = offers[k]
}

// Init has nothing to load. It only reports whether a context is current.
func Init() error {
	if Current == nil {
		return errors.New("gl: no context is current; call gl.MakeCurrent first")
	}
	return nil
}

// Has reports whether the current context has a function, and records the error if not.
func Has(id commands.ID) bool {
	if offered[id] {
		return true
	}
	Unsupported(id)
	return false
}

// Unsupported records a call of a function that the current context lacks.
func Unsupported(id commands.ID) {
	if Current != nil {
		door.Unsupported(Current, id.WhyLacking(Current))
	}
}

// RejectNegative records a negative count.
func RejectNegative(id commands.ID, parameter string) {
	door.Reject(Current, gl.INVALID_VALUE, id.String()+": "+parameter+" is negative")
}
