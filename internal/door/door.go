// Package door gives the library, the driver and the replayer what they need of the frontend beyond GL,
// without making it a promise to users. frontend/hooks.go documents each function.
package door

import (
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door/key"
)

var hooks = frontend.Internal(key.Key{})

// Devices and windows.
var (
	NewDevice     = hooks.NewDevice
	NewOwnContext = hooks.NewOwnContext
	Backend       = hooks.Backend
	Store         = hooks.Store
	MemoryInUse   = hooks.MemoryInUse
	Present       = hooks.Present
	Swap          = hooks.Swap
	PrepareFor    = hooks.PrepareFor
)

// Errors that a door finds before a call reaches its method.
var (
	Reject      = hooks.Reject
	Unsupported = hooks.Unsupported
)

// Memory that a door copies, and inspection.
var (
	Mirrored              = hooks.Mirrored
	GiveVertices          = hooks.GiveVertices
	CopiedArrayElement    = hooks.CopiedArrayElement
	SubstituteClientArray = hooks.SubstituteClientArray
	CopyState             = hooks.CopyState
	PointerState          = hooks.PointerState
	MappedBytes           = hooks.MappedBytes
	ObserveDraws          = hooks.ObserveDraws
)

// A door's own work among a program's fixed-function calls.
var (
	TakeError    = hooks.TakeError
	DrawPending  = hooks.DrawPending
	InPrimitive  = hooks.InPrimitive
	OnlyCompiles = hooks.OnlyCompiles
	Integers     = hooks.Integers
)

// Aside is a function, where the others are values, so that its argument stays on the caller's stack.
func Aside(c *frontend.Context, commands func()) { hooks.Aside(c, commands) }
