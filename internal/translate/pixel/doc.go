// Package pixel describes GL's image formats and pixel layouts, chooses the Vulkan format that stores each
// and the sampler that reads it, and converts pixels between layouts. Arguments must be legal GL state.
package pixel
