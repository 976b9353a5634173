package session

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
			return c.Thread.Swap(draw)
		default:
			// glFlush has shown the front buffer, which ends such a frame.
			c.Thread.sizeChecked = false
			return draw.followWindow()
		}
	},
	"displayCloses": func(_ *Call, address uintptr) {
		if display := watched[address]; display != nil {
			Disconnect(display)
		}
	},
	"threadExits": func(c *Call) {
		c.Thread.Release()
		delete(threads, c.ThreadHandle)
	},
}
