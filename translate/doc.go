// Package translate turns GL's vertex state into Vulkan's descriptions, and converts the arrays that a
// device cannot fetch as they are.
//
// Everything here is a pure function of its arguments: no device, no cgo and no global state.
//
// An engine that moves to Vulkan piece by piece can use the vertex mapping alone: describe the arrays
// in a [VertexState], call [VertexPlan.Build], and pass the plan's descriptions to Vulkan.
package translate
