package session

import "github.com/glvk/glvk/driver/internal/platform"

// Events are the calls with which the vendor library tells what goes on in the host.
var Events = Functions{
	"viewportChanges": func(c *Call) error {
		c.Thread.sizeChecked = true
		return c.Thread.Context.draw.followWindow()
	},
	"flushed": func(c *Call) error {
		switch draw := c.Thread.Context.draw; {
		case draw == nil:
			return nil
		case draw.Format.SingleBuffered:
			return c.Swap(draw)
		default:
			// Showing the front buffer ends such a frame.
			if c.Thread.sizeChecked = false; draw.window != nil {
				if err := draw.window.Flushed(draw.surface); err != nil {
					return err
				}
			}
			return draw.followWindow()
		}
	},
	"displayCloses": func(_ *Call, address uintptr) {
		if display := watched[address]; display != nil {
			Disconnect(display)
		}
	},
	"windowResizes": func(_ *Call, native platform.Handle) error {
		for d := range drawables {
			if d.native == native && d.window != nil && d.window.SizedByProgram() {
				return d.followWindow()
			}
		}
		return nil
	},
	"threadExits": func(c *Call) {
		c.Thread.Release()
		delete(threads, c.ThreadHandle)
	},
}
