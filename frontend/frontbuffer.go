package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/vk"
)

// The attachment points of a default framebuffer's colors. A single-buffered surface has only the first,
// which desktop GL then calls the front.
const (
	backPoint = iota
	frontPoint
)

// namesFront reports whether a draw buffer or read buffer is the front of a double-buffered surface. To
// read from both buffers is to read from the front.
func (f *framebuffer) namesFront(name Enum) bool {
	return f.attachments[frontPoint].renderbuffer != nil && f.isDefault() && name != gl.NONE && name != gl.BACK && name != gl.BACK_LEFT
}

// drawsToBoth reports whether fragment output 0 goes to the back and the front, as draw buffers 0 and 1.
func (f *framebuffer) drawsToBoth() bool {
	name := f.drawBuffers[0]
	return (name == gl.FRONT_AND_BACK || name == gl.LEFT) && f.namesFront(name)
}

// outputOf returns the fragment output, and with it the blend state and write mask, of a draw buffer.
func (f *framebuffer) outputOf(index int) int {
	if f.drawsToBoth() {
		return 0
	}
	return index
}

// buffersSelected follows a change to a framebuffer's draw buffers, read buffer or surface.
func (c *context) buffersSelected(f *framebuffer) {
	if !f.namesFront(f.readBuffer) && !slices.ContainsFunc(f.drawBuffers[:], f.namesFront) {
		return
	}
	images := f.surface.images
	if resolved := images.NameFront(); resolved != nil {
		c.blit(meta.Blit{Src: resolved, Dst: &images.Front, To: images.Front.Whole(), Scale: [2]float64{1, 1}, Aspects: vk.ImageAspectColor})
	}
}

// willWrite comes before writing to a framebuffer's draw buffers. replaces says that nothing of what they
// hold is left.
func (c *context) willWrite(f *framebuffer, replaces bool) {
	if f.surface == nil {
		return
	}
	for i := range maxDrawBuffers {
		switch f.drawBuffer(i) {
		case &f.attachments[backPoint]:
			c.succeeded(f.surface.images.WillWriteBack(c.isDesktop(), replaces))
		case &f.attachments[frontPoint]:
			c.succeeded(f.surface.images.WillWriteFront())
		}
	}
}

// willRead comes before reading from a framebuffer's read buffer.
func (c *context) willRead(f *framebuffer) {
	if f.namesFront(f.readBuffer) {
		c.succeeded(f.surface.images.WillReadFront())
	}
}

// showFront lets the window show what has been drawn to its front buffer.
func (c *context) showFront() {
	if s := c.images.defaultDraw.surface; s != nil {
		if err := s.images.ShowFront(); err != nil {
			c.device.log.Info("the front buffer is not shown: " + err.Error())
		}
	}
}
