package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
)

// colorAttachments is more than one of them.
var colorAttachments = newFeature(since{desktop: 30, es: 30, extensions: "NV_fbo_color_attachments EXT_draw_buffers"})

var backInDrawBuffers = newFeature(since{desktop: 40, es: 20})

// A framebuffer's attachment points are its colors, then these.
const (
	depthPoint = maxDrawBuffers + iota
	stencilPoint
	attachmentPoints
)

// framebuffer is a GL framebuffer object, or with name 0 a view of a surface.
type framebuffer struct {
	object
	surface     *Surface
	attachments [attachmentPoints]attachment
	drawBuffers [maxDrawBuffers]Enum
	readBuffer  Enum
	defaults    framebufferDefaults

	// verdict is valid while its status is not 0 and stamp is the device's AttachmentStamp.
	verdict framebufferVerdict
	stamp   uint64
}

func (c *context) newFramebuffer(name uint32) *framebuffer {
	f := &framebuffer{object: object{name: name}, readBuffer: gl.COLOR_ATTACHMENT0}
	f.drawBuffers[0] = gl.COLOR_ATTACHMENT0
	c.images.framebuffers.put(name, f)
	return f
}

func (f *framebuffer) isDefault() bool { return f.name == 0 }

// framebufferChanged follows a change to a framebuffer's attachments or buffers.
func (c *context) framebufferChanged(f *framebuffer) {
	f.verdict.status = 0
	if f == c.images.draw {
		c.dirty |= dirtyFramebuffer
	}
}

// GenFramebuffers reserves framebuffer names.
func (c *context) GenFramebuffers(framebuffers []uint32) { c.images.framebuffers.reserve(framebuffers) }

// CreateFramebuffers makes framebuffers.
func (c *context) CreateFramebuffers(framebuffers []uint32) {
	for i := range framebuffers {
		framebuffers[i] = c.newFramebuffer(c.images.framebuffers.reserveOne()).name
	}
}

// DeleteFramebuffers deletes framebuffers. The default one takes the place of any that is bound.
func (c *context) DeleteFramebuffers(framebuffers []uint32) {
	s := &c.images
	for _, name := range framebuffers {
		f := s.framebuffers.remove(name)
		if f == nil {
			continue
		}
		if s.draw == f {
			update(c, &s.draw, &s.defaultDraw, dirtyFramebuffer)
		}
		if s.read == f {
			s.read = &s.defaultRead
		}
		f.detachAll()
	}
}

// IsFramebuffer reports whether a name is that of a framebuffer.
func (c *context) IsFramebuffer(framebuffer uint32) bool {
	return c.images.framebuffers.get(framebuffer) != nil
}

func (c *context) checkFramebufferTarget(target Enum) bool {
	ok := target == gl.FRAMEBUFFER || c.has(readFramebuffers) && (target == gl.DRAW_FRAMEBUFFER || target == gl.READ_FRAMEBUFFER)
	if !ok {
		c.fail(gl.INVALID_ENUM, "%v is not a framebuffer target of %v", target, c.level)
	}
	return ok
}

// BindFramebuffer selects the framebuffer to draw to, to read from, or both.
func (c *context) BindFramebuffer(target Enum, framebuffer uint32) {
	if !c.checkFramebufferTarget(target) {
		return
	}
	s := &c.images
	draw, read := &s.defaultDraw, &s.defaultRead
	if framebuffer != 0 {
		if draw = s.framebuffers.get(framebuffer); draw == nil {
			if !c.mayCreateOnBind(s.framebuffers.reserved(framebuffer), "framebuffer", framebuffer) {
				return
			}
			draw = c.newFramebuffer(framebuffer)
		}
		read = draw
	}
	if target != gl.READ_FRAMEBUFFER {
		update(c, &s.draw, draw, dirtyFramebuffer)
	}
	if target != gl.DRAW_FRAMEBUFFER {
		s.read = read
	}
}

// boundFramebuffer, like namedFramebuffer, fails and returns nil if there is none.
func (c *context) boundFramebuffer(target Enum) *framebuffer {
	switch {
	case !c.checkFramebufferTarget(target):
		return nil
	case target == gl.READ_FRAMEBUFFER:
		return c.images.read
	}
	return c.images.draw
}

// namedFramebuffer takes name 0 as the default framebuffer of a target.
func (c *context) namedFramebuffer(name uint32, target Enum) *framebuffer {
	switch f := c.images.framebuffers.get(name); {
	case f != nil:
		return f
	case name != 0:
		c.fail(gl.INVALID_OPERATION, "%d is not a framebuffer", name)
		return nil
	case target == gl.READ_FRAMEBUFFER:
		return &c.images.defaultRead
	}
	return &c.images.defaultDraw
}

func (c *context) maxColorAttachments() int {
	if !c.has(colorAttachments) {
		return 1
	}
	return c.limits.drawBuffers
}

func isColorAttachment(name Enum) bool {
	return name >= gl.COLOR_ATTACHMENT0 && name <= gl.COLOR_ATTACHMENT31
}

// colorBuffer returns the attachment that a draw buffer or the read buffer names, or nil if it has no image.
func (f *framebuffer) colorBuffer(name Enum) *attachment {
	switch {
	case name == gl.NONE:
		return nil
	case isColorAttachment(name):
		return f.attached(int(name - gl.COLOR_ATTACHMENT0))
	case f.namesFront(name):
		return f.attached(frontPoint)
	}
	return f.attached(backPoint)
}

// drawBuffer is colorBuffer for a color attachment of a draw.
func (f *framebuffer) drawBuffer(index int) *attachment {
	if index <= frontPoint && f.drawsToBoth() {
		return &f.attachments[index]
	}
	return f.colorBuffer(f.drawBuffers[index])
}

func (f *framebuffer) attached(point int) *attachment {
	if a := &f.attachments[point]; a.present() {
		return a
	}
	return nil
}

// checkColorBuffer checks a value for a framebuffer's draw buffers or read buffer.
func (c *context) checkColorBuffer(f *framebuffer, name Enum) bool {
	known := name == gl.BACK || c.isDesktop() && name >= gl.FRONT_LEFT && name <= gl.FRONT_AND_BACK ||
		c.has(legacyGL) && name >= gl.AUX0 && name <= gl.AUX3
	var exists bool
	switch name {
	case gl.NONE:
		return true
	case gl.FRONT_LEFT, gl.FRONT, gl.LEFT, gl.FRONT_AND_BACK:
		exists = f.isDefault()
	case gl.BACK_LEFT, gl.BACK:
		exists = f.isDefault() && (c.isES() || f.doubleBuffered())
	default:
		exists = !f.isDefault() && name-gl.COLOR_ATTACHMENT0 < Enum(c.maxColorAttachments())
	}
	switch {
	case !known && !isColorAttachment(name):
		c.fail(gl.INVALID_ENUM, "%v is not a color buffer of %v", name, c.level)
	case !exists:
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no %v", f.name, name)
	default:
		return true
	}
	return false
}

func (f *framebuffer) doubleBuffered() bool {
	return f.isDefault() && (f.surface == nil || !f.surface.config.SingleBuffered)
}

// DrawBuffer selects the one color buffer that draws write.
func (c *context) DrawBuffer(buf Enum) { c.setDrawBuffer(c.images.draw, buf) }

// NamedFramebufferDrawBuffer is DrawBuffer for a named framebuffer.
func (c *context) NamedFramebufferDrawBuffer(framebuffer uint32, buf Enum) {
	c.setDrawBuffer(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), buf)
}

func (c *context) setDrawBuffer(f *framebuffer, name Enum) {
	if f != nil && c.checkColorBuffer(f, name) {
		f.drawBuffers = [maxDrawBuffers]Enum{name}
		c.framebufferChanged(f)
		c.buffersSelected(f)
	}
}

// DrawBuffers selects the color buffer of each fragment output.
func (c *context) DrawBuffers(bufs []Enum) { c.setDrawBuffers(c.images.draw, bufs) }

// NamedFramebufferDrawBuffers is DrawBuffers for a named framebuffer.
func (c *context) NamedFramebufferDrawBuffers(framebuffer uint32, bufs []Enum) {
	c.setDrawBuffers(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), bufs)
}

func (c *context) setDrawBuffers(f *framebuffer, names []Enum) {
	if f == nil {
		return
	}
	if len(names) > c.limits.drawBuffers {
		c.fail(gl.INVALID_VALUE, "there are %d draw buffers, not %d", c.limits.drawBuffers, len(names))
		return
	}
	for i, name := range names {
		switch {
		case name == gl.BACK && f.isDefault() && c.has(backInDrawBuffers):
			if len(names) == 1 {
				continue
			}
			c.fail(gl.INVALID_OPERATION, "GL_BACK must be the only draw buffer")
		case c.isDesktop() && name >= gl.FRONT && name <= gl.FRONT_AND_BACK:
			c.fail(gl.INVALID_ENUM, "%v names more than one buffer", name)
		case !c.checkColorBuffer(f, name):
		case name != gl.NONE && slices.Contains(names[:i], name):
			c.fail(gl.INVALID_OPERATION, "%v is in the list twice", name)
		case c.isES() && isColorAttachment(name) && name != gl.COLOR_ATTACHMENT0+Enum(i):
			c.fail(gl.INVALID_OPERATION, "draw buffer %d can only be GL_COLOR_ATTACHMENT%d or GL_NONE", i, i)
		default:
			continue
		}
		return
	}
	if c.isES() && f.isDefault() && len(names) != 1 {
		c.fail(gl.INVALID_OPERATION, "the default framebuffer has one draw buffer, not %d", len(names))
		return
	}
	clear(f.drawBuffers[copy(f.drawBuffers[:], names):])
	c.framebufferChanged(f)
	c.buffersSelected(f)
}

// ReadBuffer selects the color buffer that reads, copies and blits take pixels from.
func (c *context) ReadBuffer(src Enum) { c.setReadBuffer(c.images.read, src) }

// NamedFramebufferReadBuffer is ReadBuffer for a named framebuffer.
func (c *context) NamedFramebufferReadBuffer(framebuffer uint32, src Enum) {
	c.setReadBuffer(c.namedFramebuffer(framebuffer, gl.READ_FRAMEBUFFER), src)
}

func (c *context) setReadBuffer(f *framebuffer, name Enum) {
	if f != nil && c.checkColorBuffer(f, name) {
		f.readBuffer = name
		c.buffersSelected(f)
	}
}
