package vulkan

import (
	"math"
	"slices"

	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// NoScissor is a scissor rectangle that covers any target.
var NoScissor = vk.Rect2D{Extent: vk.Extent2D{Width: math.MaxInt32, Height: math.MaxInt32}}

type viewports struct {
	count    int
	areas    [vkdesc.MaxViewports]vk.Viewport
	scissors [vkdesc.MaxViewports]vk.Rect2D
}

// SetViewport sets the only viewport, which is cut to the device's limits. An empty one draws no fragment,
// and a negative height flips.
func (d *Device) SetViewport(v vk.Viewport) {
	if s := &d.fixed.viewports; v != s.areas[0] || s.count != 1 {
		s.areas[0], s.count = v, 1
		d.dirty |= dirtyViewport
	}
}

// SetScissor sets the first viewport's scissor rectangle, which may reach outside the targets.
func (d *Device) SetScissor(r vk.Rect2D) {
	if s := &d.fixed.viewports; r != s.scissors[0] {
		s.scissors[0] = r
		d.dirty |= dirtyViewport
	}
}

// SetViewports sets one viewport or more, each with its scissor rectangle. Those past the limit are left out.
func (d *Device) SetViewports(areas []vk.Viewport, scissors []vk.Rect2D) {
	s, count := &d.fixed.viewports, min(len(areas), int(d.caps.Limits.MaxViewports))
	if !slices.Equal(s.areas[:s.count], areas[:count]) || !slices.Equal(s.scissors[:count], scissors[:count]) {
		s.count = copy(s.areas[:count], areas)
		copy(s.scissors[:count], scissors)
		d.dirty |= dirtyViewport
	}
}

func (d *Device) recordViewports() {
	set, r := &d.fixed.viewports, &d.recorded.viewports
	newAreas := r.count != set.count
	newScissors := newAreas
	r.count = set.count
	for n := range set.count {
		area, visible := d.fitViewport(set.areas[n])
		var scissor vk.Rect2D
		if visible {
			scissor = clip(set.scissors[n], d.targets.area.Extent)
		}
		newAreas, newScissors = newAreas || area != r.areas[n], newScissors || scissor != r.scissors[n]
		r.areas[n], r.scissors[n] = area, scissor
	}
	if newAreas {
		d.pass.commands.SetViewports(r.areas[:r.count])
	}
	if newScissors {
		d.pass.commands.SetScissors(r.scissors[:r.count])
	}
}

// fitViewport returns a viewport that Vulkan accepts, and whether the given one has any area.
func (d *Device) fitViewport(v vk.Viewport) (_ vk.Viewport, visible bool) {
	limits := &d.caps.Limits
	flipped := v.Height < 0
	if flipped {
		v = flip(v)
	}
	if visible = v.Width > 0 && v.Height > 0; !visible {
		v.Width, v.Height = 1, 1
	}
	low, high := limits.ViewportBoundsRange[0], limits.ViewportBoundsRange[1]
	v.Width, v.Height = min(v.Width, float32(limits.MaxViewportDimensions[0])), min(v.Height, float32(limits.MaxViewportDimensions[1]))
	v.X, v.Y = clamp(v.X, low, high-v.Width), clamp(v.Y, low, high-v.Height)
	v.MinDepth, v.MaxDepth = clamp(v.MinDepth, 0, 1), clamp(v.MaxDepth, 0, 1)
	if flipped {
		v = flip(v)
	}
	return v, visible
}

func flip(v vk.Viewport) vk.Viewport {
	v.Y, v.Height = v.Y+v.Height, -v.Height
	return v
}
