package x11

// #include "x11.h"
import "C"

import (
	"cmp"
	"fmt"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
)

// The classes of visual that Vulkan presents to, as platform.Visual's Type.
const (
	TrueColor   = C.TrueColor
	DirectColor = C.DirectColor
)

// translucentDepth is that of the visuals whose fourth byte a compositing manager takes for alpha.
const translucentDepth = 32

// HasScreen reports whether the server has a screen of that number.
func (c *Connection) HasScreen(screen int) bool { return C.x11_screen(c.xcb, C.int(screen)) != nil }

// Visuals implements platform.Display. The root window's comes first, and DirectColor ones last.
func (c *Connection) Visuals(screen int) ([]platform.Visual, error) {
	if screen < 0 {
		screen = c.defaultScreen
	}
	s := C.x11_screen(c.xcb, C.int(screen))
	if s == nil {
		return nil, fmt.Errorf("the X server has no screen %d", screen)
	}
	all := make([]C.struct_x11_visual, C.x11_list_visuals(s, nil))
	C.x11_list_visuals(s, unsafe.SliceData(all))
	var visuals []platform.Visual
	for _, v := range all {
		translucent := v.depth == translucentDepth && s.root_depth != translucentDepth
		if (v.depth == s.root_depth || translucent) && (v.kind == TrueColor || v.kind == DirectColor) {
			visuals = append(visuals, platform.Visual{ID: int(v.id), Type: int(v.kind), Translucent: translucent})
		}
	}
	if root := slices.IndexFunc(visuals, func(v platform.Visual) bool { return v.ID == int(s.root_visual) }); root > 0 {
		visuals[0], visuals[root] = visuals[root], visuals[0]
	}
	slices.SortStableFunc(visuals, func(a, b platform.Visual) int { return cmp.Compare(a.Type, b.Type) })
	return visuals, nil
}

// WindowVisual asks the server for a window's visual.
func (c *Connection) WindowVisual(window ID) (visual ID, exists bool) {
	var id C.uint32_t
	exists = !c.closed && bool(C.x11_window_visual(c.xcb, C.uint32_t(window), &id))
	return ID(id), exists
}

// VisualInfo is Xlib's XVisualInfo.
type VisualInfo C.XVisualInfo

// Identity returns the visual's name and its screen.
func (v *VisualInfo) Identity() (visual ID, screen int) { return ID(v.visualid), int(v.screen) }

// NewVisualInfo returns the address of a visual's XVisualInfo, for the program to free with XFree.
func (c *Connection) NewVisualInfo(visual ID) uintptr {
	like := C.XVisualInfo{visualid: C.VisualID(visual)}
	var count C.int
	return uintptr(unsafe.Pointer(C.x11_visuals(c.display.xlib(), C.VisualIDMask, &like, &count)))
}
