package glx

import (
	"errors"
	"maps"
	"sync"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/internal/tolerance"
)

// drawable is a pbuffer, a pixmap or a window. A GLXWindow has the name of its X window.
type drawable struct {
	*session.Drawable
	attributes session.Attributes
	// implicit marks a window that the program drew to without glXCreateWindow.
	implicit bool
}

// find looks for a drawable on this display, then on the program's others: it may open several
// connections to one server.
func (d *display) find(id x11.ID) *drawable {
	if found := d.drawables[id]; found != nil {
		return found
	}
	for _, other := range displays {
		if found := other.drawables[id]; found != nil && other.connection.SameServer(d.connection) {
			return found
		}
	}
	return nil
}

// drawable finds a drawable, or makes one for a plain X window. That takes the preferred config if there
// is one, since a visual may stand for several.
func (d *display) drawable(id x11.ID, preferred *config) (*drawable, error) {
	if found := d.find(id); found != nil {
		return found, nil
	}
	visual, isWindow := d.connection.WindowVisual(id)
	if !isWindow {
		return nil, badDrawable.because("%#x is neither a window nor a drawable of GLX", id)
	}
	for number := 0; preferred == nil; number++ {
		if !d.connection.HasScreen(number) {
			return nil, badMatch.because("the window's visual does not support GL")
		}
		preferred = d.screen(number).byVisual[visual]
	}
	made, err := d.addWindow(id, preferred)
	if err != nil {
		return nil, err
	}
	made.implicit = true
	return made, nil
}

func (d *display) addWindow(id x11.ID, c *config) (*drawable, error) {
	// Nothing tells GLX when a plain window is destroyed, so each new one looks for those that are gone.
	maps.DeleteFunc(d.drawables, func(id x11.ID, old *drawable) bool {
		if !old.implicit {
			return false
		}
		_, exists := d.connection.WindowVisual(id)
		if !exists {
			old.Destroy()
		}
		return !exists
	})
	window, err := session.NewWindow(c.format, d.connection, platform.Handle(id))
	if err != nil {
		return nil, err
	}
	return d.add(id, window, c, session.Attributes{drawableType: windowBit}), nil
}

func (d *display) add(id x11.ID, made *session.Drawable, c *config, attributes session.Attributes) *drawable {
	attributes[fbConfigID], attributes[screenNumber] = c.attributes[fbConfigID], c.attributes[screenNumber]
	attributes[maxSwapInterval], attributes[eventMask] = 1, 0
	d.drawables[id] = &drawable{Drawable: made, attributes: attributes}
	return d.drawables[id]
}

func openDrawable(c *call, native x11.Display, id x11.ID) (*drawable, error) {
	d, err := open(c, native)
	if err != nil {
		return nil, err
	}
	return d.drawable(id, nil)
}

func createWindow(c *call, native x11.Display, h handle, id x11.ID) (x11.ID, error) {
	d, config, err := openConfig(c, native, h)
	if err != nil {
		return 0, err
	}
	switch old := d.find(id); {
	case old == nil:
	case !old.implicit:
		return 0, platform.ErrTaken
	case old.Format == config.format:
		old.implicit = false
		return id, nil
	default:
		remove(old)
	}
	_, err = d.addWindow(id, config)
	return id, err
}

func remove(old *drawable) {
	for _, d := range displays {
		maps.DeleteFunc(d.drawables, func(_ x11.ID, other *drawable) bool { return other == old })
	}
	old.Destroy()
}

func destroyDrawable(kind int, wrongKind code) func(*call, x11.Display, x11.ID) error {
	return func(c *call, native x11.Display, id x11.ID) error {
		d, err := open(c, native)
		if err != nil {
			return err
		}
		found := d.find(id)
		if found == nil || found.attributes[drawableType] != kind || found.implicit {
			return wrongKind
		}
		remove(found)
		if kind != windowBit {
			return nil
		}
		if _, exists := d.connection.WindowVisual(id); exists {
			return nil
		}
		// The error that GLX specifies for this order of cleaning up would end most programs.
		if tolerance.Strict() {
			return wrongKind.because("it was destroyed with its X window")
		}
		reportDestroyedWindow()
		return nil
	}
}

var reportDestroyedWindow = sync.OnceFunc(func() {
	row := tolerance.DestroyedWindow
	session.Log().Warn(row.Message(row.Describe().What))
})

func createPbuffer(c *call, native x11.Display, h handle, list *int32) (x11.ID, error) {
	d, config, err := openConfig(c, native, h)
	if err != nil {
		return 0, err
	}
	given := session.Attributes{}
	maps.Insert(given, session.Pairs(list, 0))
	w, ht, side := given[pbufferWidth], given[pbufferHeight], session.MaxSide()
	if given[largestPbuffer] != 0 {
		w, ht = min(w, side), min(ht, side)
	}
	if w < 0 || ht < 0 || w > side || ht > side {
		return 0, badAlloc.because("a pbuffer's side is from 0 to %d", side)
	}
	pbuffer, err := session.NewPbuffer(config.format, w, ht)
	if err != nil {
		return 0, err
	}
	id := d.connection.NewID()
	d.add(id, pbuffer, config, session.Attributes{drawableType: pbufferBit, preservedContents: 1, largestPbuffer: given[largestPbuffer]})
	return id, nil
}

func queryDrawable(c *call, native x11.Display, id x11.ID, name int32, out *uint32) error {
	d, err := openDrawable(c, native, id)
	if err != nil {
		return err
	}
	value, has := d.attributes[int(name)]
	switch name {
	case width:
		value, _ = d.Size()
	case height:
		_, value = d.Size()
	case swapInterval:
		value = d.Interval()
	case backBufferAge:
		value = d.Age()
	default:
		if !has {
			return nil
		}
	}
	if out != nil {
		*out = uint32(value)
	}
	return nil
}

// selectEvent only remembers the mask: the one event is about lost contents, and none are ever lost.
func selectEvent(c *call, native x11.Display, id x11.ID, mask uint32) error {
	d, err := openDrawable(c, native, id)
	if err == nil {
		d.attributes[eventMask] = int(mask)
	}
	return err
}

func getSelectedEvent(c *call, native x11.Display, id x11.ID, mask *uint) error {
	d, err := openDrawable(c, native, id)
	if err == nil && mask != nil {
		*mask = uint(d.attributes[eventMask])
	}
	return err
}

func swapBuffers(c *call, native x11.Display, id x11.ID) error {
	d, err := open(c, native)
	if err != nil {
		return err
	}
	shown, err := d.drawable(id, nil)
	if err != nil {
		return err
	}
	err = c.Swap(shown.Drawable)
	// Raising an error goes through Xlib, which then finds out too and calls the program's I/O error handler.
	if err != nil && d.connection.Broken() {
		return badDrawable.because("the X server is gone")
	}
	// A window may be closed at any moment, and a program cannot know that it has been.
	if errors.Is(err, platform.ErrNoWindow) || errors.Is(err, platform.ErrNoPixmap) || errors.Is(err, session.ErrDeviceLost) {
		return nil
	}
	return err
}

func swapIntervalEXT(c *call, native x11.Display, id x11.ID, interval int32) error {
	if interval < 0 {
		return badValue.because("the interval is negative")
	}
	d, err := openDrawable(c, native, id)
	if errors.Is(err, badDrawable) {
		return badWindow
	} else if err == nil {
		d.SetInterval(min(int(interval), 1))
	}
	return err
}

func swapIntervalMESA(c *call, interval int32) int {
	switch current := c.Thread.Context; {
	case interval < 0:
		return resultBadValue
	case current == nil || current.Draw() == nil:
		return resultBadContext
	default:
		current.Draw().SetInterval(int(interval))
	}
	return resultSuccess
}

func swapIntervalSGI(c *call, interval int32) int {
	if interval == 0 {
		return resultBadValue
	}
	return swapIntervalMESA(c, interval)
}

func getSwapIntervalMESA(c *call) int {
	if current := c.Thread.Context; current != nil && current.Draw() != nil {
		return current.Draw().Interval()
	}
	return 0
}
