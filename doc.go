// Package glvk runs OpenGL and OpenGL ES on Vulkan.
//
// [NewContext] gives a [Context] with a picture to draw on, and [Context.Image] reads that picture.
// It needs a Vulkan 1.1 driver, but no display, and links no X or GL library. Package window shows a
// context on screen, and package gl puts go-gl's API in front of one.
//
// GL's functions are the methods of the embedded [frontend.Context], and its constants are in package
// glenum. A misuse never panics: it changes nothing, and [frontend.Context.Err] then says what was wrong.
//
// A program can mix GL with its own Vulkan code on one device: see [Vulkan] and [Handover].
//
// A context belongs to no thread, so there is no need for runtime.LockOSThread, but only one goroutine
// at a time may use the contexts of one [Device]. Goroutines that share a device hold [Device.Lock]
// around their calls; those with a device each need no lock.
package glvk
