// Package vulkan drives one Vulkan device, of 1.1 or later, for a caller that thinks in state and draws. It knows
// nothing of GL.
//
// Setters store a value and flag it. A draw records only what changed, and opens passes, moves images
// between layouts and places barriers as it needs, so draws, dispatches and transfers take effect in the
// order of the calls, but for stores that are marked as Racing. Commands gather in a pointer-free list,
// which a background goroutine replays into Vulkan and submits. Nothing waits for the GPU unless it reads a
// result or too much work is in flight.
//
// The package trusts its caller: regions must be in range and formats supported. A Device and its
// resources are for one goroutine at a time, except where a method says otherwise. Creation returns an
// error; recording latches one for TakeError. Release may be called on a resource that is still set or
// in flight.
//
// The package offers other modules only what test/api lists, which is nothing: its names change with each
// new stage or window system, and its functions take a key that only glvk can make.
package vulkan
