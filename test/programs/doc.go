// Package programs tests shader and program objects, uniforms, fixed state, state queries, query and
// sync objects, transform feedback and the debug output, through the GL API on real Vulkan devices.
package programs
