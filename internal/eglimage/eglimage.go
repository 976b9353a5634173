// Package eglimage has what the driver's EGL and the frontend say to each other about an EGL image: one image of a
// texture or renderbuffer, which any context of the device can adopt.
package eglimage

import (
	"errors"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
)

// The reasons why an image cannot be made.
var (
	ErrUnfit = errors.New("the object cannot be an EGL image")
	ErrLevel = errors.New("the texture has no such level")
)

// Source names what an image is made of.
type Source struct {
	// Target is GL_RENDERBUFFER, GL_TEXTURE_2D or a face of a cube map.
	Target gl.Enum
	Name   uint32
	Level  int
}

// Use says what adopts an image.
type Use struct {
	// Target selects a bound texture or renderbuffer. If it is 0, Texture names a texture.
	Target  gl.Enum
	Texture uint32
	// Renderbuffer and Immutable tell the GL functions apart.
	Renderbuffer, Immutable bool
}

// Binding is a texture that has adopted the colors of a surface.
type Binding struct {
	Texture *store.Texture
	Colors  *store.Image
}

// Holds reports whether the texture still has them. The zero Binding does not.
func (b Binding) Holds() bool {
	return b.Texture != nil && b.Texture.Image(0, 0).SameLayer(0, b.Colors, 0)
}

// Release leaves a texture that still has them without images.
func (b Binding) Release() {
	if b.Holds() {
		b.Texture.Clear()
	}
}
