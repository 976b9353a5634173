// Package translate turns GL state into Vulkan descriptions, and converts data that a device cannot
// use as it is.
//
// Everything here is a pure function of its arguments: no device, no cgo and no global state. The
// arguments must be legal GL state, since validation is the frontend's job.
//
// An engine that moves to Vulkan piece by piece can use the vertex mapping alone: describe the arrays
// in a [VertexState], call [VertexPlan.Build], and pass the plan's descriptions to Vulkan.
package translate
