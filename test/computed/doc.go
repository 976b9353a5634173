// Package computed tests draws whose stages before rasterization run as compute shaders: that they give what a device
// with those stages gives, and what they cost in passes and memory.
package computed
