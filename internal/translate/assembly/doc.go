// Package assembly reads index data, and unrolls the primitives that Vulkan cannot assemble as GL does.
// Arguments must be legal GL state.
package assembly
