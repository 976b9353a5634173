// Package meta makes the draws that stand in for a clear or a blit which Vulkan has no command for, and
// picks the cheapest way to do a blit.
//
// It validates nothing and sets no GL error: it trusts its arguments, and returns the device's failures.
// A draw replaces all of the backend's draw state and knows nothing of queries or transform feedback, so
// the caller suspends those first and sends its own state again afterwards.
package meta
