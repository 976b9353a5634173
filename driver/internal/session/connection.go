package session

import (
	"maps"

	"github.com/glvk/glvk/driver/internal/platform"
)

// watched holds, by address, the program's own displays whose closing the driver will hear of. EGL and GLX
// share them.
var watched = map[uintptr]platform.Display{}

// Connect returns the display at an address. Unless that is watched, the caller must disconnect it.
func (c *Call) Connect(connector platform.Connector, address uintptr) (platform.Display, error) {
	if display := watched[address]; display != nil {
		return display, nil
	}
	display, err := connector(address, c.Hooks)
	if err == nil && display.Watched() {
		watched[address] = display
	}
	return display, err
}

// Disconnect lets go of a display's windows, and of the display.
func Disconnect(display platform.Display) {
	for d := range drawables {
		if d.display == display {
			d.disconnect()
		}
	}
	maps.DeleteFunc(watched, func(_ uintptr, other platform.Display) bool { return other == display })
	if exiting {
		display.Abandon()
	} else {
		display.Close()
	}
}
