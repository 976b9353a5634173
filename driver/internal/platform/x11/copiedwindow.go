package x11

import (
	"time"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// A translucent window of a software device gets its pixels as a pixmap does. Such a device would send the same
// request itself, but lavapipe 22.3 says in it that they are 24 bits deep, and the server then drops them.

func (w *window) Present(surface *frontend.Surface) error {
	if !w.copied {
		return w.Swapchain.Present(surface)
	}
	if door.Swap(surface); w.hud != nil {
		w.gpu.Flush() // a pass counts once it has ended
		w.hud.EndFrame(time.Now(), w.gpu.HUDCounts())
	}
	return w.Flushed(surface)
}

func (w *window) Flushed(surface *frontend.Surface) error {
	if !w.copied {
		return nil
	}
	stored, err := w.connection.putPicture(w.id, translucentDepth, surface, w.hud)
	if err == nil && !stored {
		return platform.ErrNoWindow
	}
	return err
}
