// Package images tests textures, framebuffers and pixel transfers through whole contexts.
package images
