package egl

import (
	"slices"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/internal/eglimage"
)

type surface struct {
	*session.Drawable
	attributes session.Attributes
	// bound is the texture that has a pbuffer's picture.
	bound eglimage.Binding
}

// surfaceAttribute is an attribute that a surface can be made with.
type surfaceAttribute struct {
	kinds int // of windowBit, pixmapBit and pbufferBit
	// supported starts with the default. unsupported holds the legal values that no config of ours allows.
	supported, unsupported []int
}

const anyKind = windowBit | pixmapBit | pbufferBit

var surfaceAttributes = map[int]surfaceAttribute{
	glColorspace:   {anyKind, []int{colorspaceLinear, colorspaceSRGB}, nil},
	vgColorspace:   {anyKind, []int{colorspaceSRGB}, []int{colorspaceLinear}},
	vgAlphaFormat:  {anyKind, []int{vgAlphaFormatNonpre}, []int{vgAlphaFormatPre}},
	renderBuffer:   {windowBit, []int{backBuffer, singleBuffer}, nil},
	presentOpaque:  {windowBit, []int{0, 1}, nil},
	largestPbuffer: {pbufferBit, []int{0, 1}, nil},
	mipmapTexture:  {pbufferBit, []int{0, 1}, nil},
	textureFormat:  {pbufferBit, []int{noTexture, textureRGB, textureRGBA}, nil},
	textureTarget:  {pbufferBit, []int{noTexture, texture2D}, nil},
}

// describeSurface reads the attribute list of a surface.
func describeSurface[T int32 | int](c *config, kind int, list *T) (session.Attributes, session.Format, error) {
	attributes := session.Attributes{
		configID: c.attributes[configID], renderBuffer: backBuffer, swapBehavior: bufferDestroyed,
		multisampleResolve:   multisampleResolveDefault,
		horizontalResolution: unknown, verticalResolution: unknown, pixelAspectRatio: unknown,
	}
	for name, a := range surfaceAttributes {
		if a.kinds&kind != 0 {
			attributes[name] = a.supported[0]
		}
	}
	if kind == pixmapBit {
		attributes[renderBuffer] = singleBuffer
	}
	format := c.format
	for name, value := range session.Pairs(list, none) {
		a := surfaceAttributes[name]
		switch {
		case kind == pbufferBit && (name == width || name == height):
			if value < 0 {
				return nil, format, badParameter.attribute(name, value)
			}
		case a.kinds&kind != 0 && slices.Contains(a.unsupported, value):
			return nil, format, badMatch.attribute(name, value)
		case a.kinds&kind == 0 || !slices.Contains(a.supported, value):
			return nil, format, badAttribute.attribute(name, value)
		}
		attributes[name] = value
	}
	format.SRGB = attributes[glColorspace] == colorspaceSRGB
	if format.SRGB && !format.CanBeSRGB() {
		return nil, format, badMatch.because("only 8-bit colors can be sRGB")
	}
	format.Opaque = attributes[presentOpaque] == 1
	format.SingleBuffered = attributes[renderBuffer] == singleBuffer
	return attributes, format, nil
}

// createNativeSurface returns the function that makes a surface for a window or for a pixmap.
func createNativeSurface[T int32 | int](kind int) func(*call, *native, handle, platform.Handle, *T) (handle, error) {
	create, missing := session.NewWindow, badNativeWindow
	if kind == pixmapBit {
		create, missing = session.NewPixmap, badNativePixmap
	}
	return func(_ *call, n *native, h handle, id platform.Handle, list *T) (handle, error) {
		d, c, err := n.config(h)
		if d != nil && d.connection == nil {
			return 0, missing.because("the display has only pbuffers")
		}
		if err != nil {
			return 0, err
		}
		if kind == pixmapBit && !d.connection.HasPixmaps() {
			return 0, badParameter.because("the window system has no pixmaps")
		}
		attributes, format, err := describeSurface(c, kind, list)
		if err == nil {
			err = session.Claim(d.connection, id)
		}
		if err != nil {
			return 0, err
		}
		drawable, err := create(format, d.connection, id)
		if err != nil {
			return 0, err
		}
		return d.surfaces.Add(&surface{Drawable: drawable, attributes: attributes}), nil
	}
}

// createPlatformSurface is createNativeSurface for the functions that take the address of the name.
func createPlatformSurface[T int32 | int](kind int) func(*call, *native, handle, *byte, *T) (handle, error) {
	return func(c *call, n *native, h handle, address *byte, list *T) (handle, error) {
		var id platform.Handle
		if d := displays[n]; d != nil && d.connection != nil && address != nil {
			id = d.connection.HandleAt(unsafe.Pointer(address))
		}
		return createNativeSurface[T](kind)(c, n, h, id, list)
	}
}

func createPbufferSurface(_ *call, n *native, h handle, list *int32) (handle, error) {
	d, c, err := n.config(h)
	if err != nil {
		return 0, err
	}
	attributes, format, err := describeSurface(c, pbufferBit, list)
	if err != nil {
		return 0, err
	}
	if err := c.checkTexture(attributes); err != nil {
		return 0, err
	}
	attributes[mipmapLevel] = 0
	w, ht, side := attributes[width], attributes[height], session.MaxSide()
	if attributes[largestPbuffer] != 0 {
		w, ht = min(w, side), min(ht, side)
	} else if w > side || ht > side {
		return 0, badAlloc.because("a pbuffer's side is at most %d", side)
	}
	drawable, err := session.NewPbuffer(format, w, ht)
	if err != nil {
		return 0, err
	}
	return d.surfaces.Add(&surface{Drawable: drawable, attributes: attributes}), nil
}

func (n *native) surface(h handle) (*display, *surface, error) {
	d, err := n.initialized()
	if err != nil {
		return nil, nil, err
	}
	if s := d.surfaces[h]; s != nil {
		return d, s, nil
	}
	return nil, nil, badSurface
}

func destroySurface(_ *call, n *native, h handle) error {
	d, s, err := n.surface(h)
	if err != nil {
		return err
	}
	delete(d.surfaces, h)
	delete(d.labels, h)
	s.Destroy()
	return nil
}

func querySurface(c *call, n *native, h handle, name int32, out *int32) error {
	_, s, err := n.surface(h)
	if err != nil {
		return err
	}
	value, has := s.attributes[int(name)]
	switch {
	case name == width:
		value, _ = s.Size()
	case name == height:
		_, value = s.Size()
	case name == bufferAge && !s.isCurrent(c):
		return errNotCurrent
	case name == bufferAge:
		value = s.Age()
	case has:
	case name == mipmapLevel || surfaceAttributes[int(name)].kinds == pbufferBit:
		return nil // asking a window about pbuffers is no error, and has no answer
	default:
		return badAttribute.because("a surface has no attribute %#x", name)
	}
	return answer(out, value)
}

func surfaceAttrib(_ *call, n *native, h handle, name, value int32) error {
	_, s, err := n.surface(h)
	if err != nil {
		return err
	}
	switch {
	case name == mipmapLevel:
		if _, isPbuffer := s.attributes[mipmapLevel]; !isPbuffer {
			return nil
		}
	case name == multisampleResolve && value == multisampleResolveBox:
		return badMatch.attribute(int(name), int(value))
	case name == multisampleResolve && value == multisampleResolveDefault:
	case name == swapBehavior && (value == bufferPreserved || value == bufferDestroyed):
	case name == multisampleResolve || name == swapBehavior:
		return badParameter.attribute(int(name), int(value))
	default:
		return badAttribute.attribute(int(name), int(value))
	}
	s.attributes[int(name)] = int(value)
	return nil
}

var errNotCurrent = badSurface.because("the surface is not the current context's")

func (s *surface) isCurrent(c *call) bool {
	return c.Thread.Context != nil && c.Thread.Context.Draw() == s.Drawable
}

func swapBuffers(c *call, n *native, h handle) error {
	_, s, err := n.surface(h)
	if err != nil {
		return err
	}
	if !s.isCurrent(c) {
		return errNotCurrent
	}
	return c.Swap(s.Drawable)
}

// swapBuffersWithDamage shows the whole picture, which is allowed: damage is a hint.
func swapBuffersWithDamage(c *call, n *native, h handle, rectangles *int32, count int32) error {
	if _, _, err := n.surface(h); err == nil && (count < 0 || count > 0 && rectangles == nil) {
		return badParameter.because("there cannot be %d rectangles at %p", count, rectangles)
	}
	return swapBuffers(c, n, h)
}

func copyBuffers(_ *call, n *native, h handle, pixmap platform.Handle) error {
	d, s, err := n.surface(h)
	if err != nil {
		return err
	}
	return s.CopyTo(d.connection, pixmap)
}

func swapInterval(c *call, n *native, interval int32) error {
	if _, err := n.initialized(); err != nil {
		return err
	}
	switch current := c.Thread.Context; {
	case current == nil:
		return badContext.because("no context is current")
	case current.Draw() == nil:
		return badSurface.because("the current context has no surface")
	default:
		current.Draw().SetInterval(min(max(int(interval), 0), 1))
	}
	return nil
}

func createPbufferFromClientBuffer(_ *call, n *native, _ uint32, _ uintptr, h handle) error {
	if _, _, err := n.config(h); err != nil {
		return err
	}
	return badParameter.because("client buffers belong to OpenVG")
}
