package vulkan

import (
	"cmp"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Targets is what draws and clears write to.
type Targets struct {
	// Colors goes by fragment output location. Any may be nil.
	Colors       [vkdesc.MaxColorAttachments]*View
	DepthStencil *View
	// The size is at most that of the smallest attachment. Layers of 0 stands for 1.
	Width, Height, Layers int
	// Samples counts only when there is no attachment.
	Samples int
	// Views above 0 draws each primitive to so many layers, and Layers is then ignored. It needs Multiview.
	Views int
}

type targetState struct {
	Targets
	// aspects holds what DepthStencil has.
	aspects vk.ImageAspectFlags
	// biasUnit multiplies the constant part of depth bias.
	biasUnit float32
	area     vk.Rect2D
}

// pass is the render pass that is being recorded. Its commands wait in their own list until it ends, so
// that load and store operations can be chosen late, and transfers and barriers can go before it.
type pass struct {
	// id is the open pass's, or else the next one's.
	id       uint64
	commands native.List
	// drawn means that a command has touched the attachments, and cleared that a load or a resolve does.
	open, drawn, cleared bool
	// racing and ordered say which kinds of write to buffers and storage images the pass has.
	racing, ordered bool
	// wrote and sampled are masks of attachments. Once one is sampled, every draw rechecks its textures.
	wrote, sampled uint32
	recheck        dirtyBits
	// resolved is the mask of those that the pass resolves. With any, it takes no more draws or clears.
	resolved uint32
	// pieces counts those that it has been cut into, and labeled says that it holds a label and so stays whole.
	pieces  int
	labeled bool
	// earlierDraws is the device's count of draws when the last pass ended.
	earlierDraws uint64
	// buffers and images are all that the pass uses.
	buffers   []*storage
	images    []imageUse
	rendering native.Rendering
	// places holds the index of each attachment among the images, whose layouts are known only at the end.
	places [native.Attachments]int
	// blank has a bit for each attachment whose memory was never written. It is stored even if it is
	// invalidated, or a tiler would leave there what another image held.
	blank uint32
}

var depthStencilAspects = [2]vk.ImageAspectFlags{vk.ImageAspectDepth, vk.ImageAspectStencil}

// SetTargets sets what to draw to. Setting the same targets again keeps the pass open.
func (d *Device) SetTargets(t *Targets) {
	if *t == d.targets.Targets {
		return
	}
	d.endPass(inspect.TargetsChanged)
	d.relieve()
	d.targets = targetState{Targets: *t, biasUnit: 1, area: rect(0, 0, max(t.Width, 1), max(t.Height, 1))}
	formats := targetFormats{samples: max(t.Samples, 1), views: t.Views}
	for index, v := range t.Colors {
		if v != nil {
			formats.colors[index], formats.colorCount = v.description.Format, index+1
			formats.samples = v.image.description.Samples
		}
	}
	if v := t.DepthStencil; v != nil {
		formats.depthStencil, formats.samples = v.description.Format, v.image.description.Samples
		d.targets.aspects = formats.depthStencil.Aspects()
		if d.tuning.scaleDepthBias {
			d.targets.biasUnit = amdBiasUnit(formats.depthStencil)
		}
	}
	d.key.formats = d.pipelines.formats.intern(formats)
	d.key.sampleShading = d.sampleShading()
	d.dirty |= dirtyPipeline | dirtyRaster | dirtyBlend | dirtyDepthStencil | dirtyViewport | dirtySet<<Fragment
	if t.Views > 0 {
		d.forgetRecorded()
	}
}

// layers returns how many layers of each attachment a pass has.
func (t *targetState) layers() int { return max(cmp.Or(t.Views, t.Layers), 1) }

// view returns the attachment at an index of native.Rendering, or nil.
func (t *targetState) view(index int) *View {
	if index < native.DepthIndex {
		return t.Colors[index]
	}
	if t.aspects&depthStencilAspects[index-native.DepthIndex] == 0 {
		return nil
	}
	return t.DepthStencil
}

// fills reports whether the targets cover all of a view's level.
func (t *targetState) fills(v *View) bool {
	s := &v.description
	return v.image.covers(Region{Level: s.Level, Z: s.Layer, Width: t.Width, Height: t.Height, Depth: t.layers()})
}

// openPass fails if an attachment was released.
func (d *Device) openPass() bool {
	t, p := &d.targets, &d.pass
	for index := range native.Attachments {
		v := t.view(index)
		if v != nil && (v.handle == 0 || !t.fills(v) && !d.zeroLevels(v.image, v.levels)) {
			return false
		}
	}
	if !d.tuning.sliceViews && !d.fetchSlices() {
		return false
	}
	p.rendering, p.blank = native.Rendering{Area: t.area, Layers: t.layers(), Views: t.Views}, 0
	if t.Views > 0 {
		p.rendering.Layers = 1 // which stands for all the views in a clear
	}
	for index := range native.Attachments {
		v := t.view(index)
		if v == nil {
			continue
		}
		i, layout, use := v.image, native.DepthTarget, hazard.DepthTarget
		if index < native.DepthIndex {
			layout, use, p.rendering.Colors = native.ColorTarget, hazard.ColorTarget, index+1
		}
		i.attached = p.id
		a := &p.rendering.Attachments[index]
		d.useInPass(i, layout, use)
		a.View, p.places[index] = v.handle, i.place
		if i.blank&v.levels != 0 {
			a.Load, p.cleared = native.LoadClear, true
			p.blank |= 1 << index
		} else if i.invalid[index/native.StencilIndex]&v.levels != 0 {
			a.Load = native.LoadDontCare
		}
	}
	for index := range native.Attachments {
		if v := t.view(index); v != nil {
			v.image.noteWritten(v.levels)
		}
	}
	p.open, p.wrote = true, p.blank
	return true
}

func (d *Device) endPass(cause inspect.PassEnd) {
	p, list := &d.pass, &d.batch.commands
	if !p.open {
		return
	}
	d.stopFeedback()
	d.stopQueries()
	for index := range p.rendering.Attachments {
		if a := &p.rendering.Attachments[index]; a.View != 0 && (p.drawn || p.cleared) {
			a.Layout = p.images[p.places[index]].layout
		}
	}
	d.orderPass()
	if p.drawn || p.cleared {
		p.spareSampled()
		d.noteDropped()
		formats := &d.pipelines.formats.values[d.key.formats]
		d.batch.long = d.batch.long || p.pieces > 0 || p.commands.Size() > 2*pieceBytes
		if p.pieces > 0 {
			d.recordDividedPass()
		} else {
			d.recordPass(&p.rendering, formats, &p.commands)
		}
		d.notePass(&p.rendering, cause, formats.samples)
		if !d.tuning.sliceViews {
			d.returnSlices()
		}
	} else {
		list.Append(&p.commands) // a dispatch, or state that later draws count on
	}
	p.commands.Reset()
	p.id++
	p.open, p.drawn, p.cleared, p.racing, p.ordered = false, false, false, false, false
	p.wrote, p.sampled, p.resolved, p.recheck = 0, 0, 0, 0
	p.pieces, p.labeled = 0, false
	d.last.end = -1
	// A dispatch may yet land before the next pass, and replace the push constants.
	d.dirty |= dirtyPass | dirtyBuffers | dirtyQueries | dirtyFeedback | dirtyPushes
	if d.targets.Views > 0 || d.divides {
		d.forgetRecorded() // a pass with views or pieces inherits no state
	}
}

// attachments returns the attachments that exist among those asked for, as a mask of indices.
func (t *targetState) attachments(colors uint32, aspects vk.ImageAspectFlags) (mask uint32) {
	for index, v := range t.Colors {
		if v != nil {
			mask |= colors & (1 << index)
		}
	}
	for index, aspect := range depthStencilAspects {
		if aspects&t.aspects&aspect != 0 {
			mask |= 1 << (native.DepthIndex + index)
		}
	}
	return mask
}

// Clear clears a rectangle in all layers of some targets, whatever the draw state. colors is a mask of
// indices into Targets.Colors, and aspects says whether to clear depth and stencil.
func (d *Device) Clear(colors uint32, aspects vk.ImageAspectFlags, v ClearValue, area vk.Rect2D) {
	t, p := &d.targets, &d.pass
	mask := t.attachments(colors, aspects)
	area = clip(area, t.area.Extent)
	if mask == 0 || area.Extent.Width == 0 {
		return
	}
	d.relieve()
	if d.beginWriting(mask); p.resolved != 0 {
		d.endPass(inspect.Resolved)
	}
	if !p.open && !d.openPass() {
		return
	}
	p.wrote |= mask
	byLoad := !p.drawn && area == t.area
	if byLoad {
		p.cleared = true
	} else {
		// Vulkan lets a query count the samples of a clear.
		d.stopQueries()
		p.drawn = true
	}
	for index := range native.Attachments {
		if mask>>index&1 == 0 {
			continue
		}
		a, aspect := &p.rendering.Attachments[index], vk.ImageAspectColor
		if index >= native.DepthIndex {
			aspect = aspects & t.aspects
		}
		a.Store = native.StoreKeep
		if byLoad {
			a.Load, a.Clear = native.LoadClear, v.bits(aspect)
		} else if index != native.StencilIndex || aspect == vk.ImageAspectStencil {
			p.commands.ClearAttachment(aspect, index%native.DepthIndex, v.bits(aspect), area, p.rendering.Layers)
		}
	}
}

func rect(x, y, width, height int) vk.Rect2D {
	return vk.Rect2D{Offset: vk.Offset2D{X: int32(x), Y: int32(y)}, Extent: vk.Extent2D{Width: uint32(width), Height: uint32(height)}}
}

// clip returns the part of a rectangle inside an area at the origin, or the zero rectangle.
func clip(r vk.Rect2D, area vk.Extent2D) vk.Rect2D {
	x, y := max(int(r.Offset.X), 0), max(int(r.Offset.Y), 0)
	right := min(clipped.Sum(int(r.Offset.X), clipped.Int(r.Extent.Width)), int(area.Width))
	top := min(clipped.Sum(int(r.Offset.Y), clipped.Int(r.Extent.Height)), int(area.Height))
	if right <= x || top <= y {
		return vk.Rect2D{}
	}
	return rect(x, y, right-x, top-y)
}
