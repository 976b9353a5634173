package native

// #include "commands.h"
import "C"

import "github.com/glvk/glvk/vk"

// PassShape is all that a render pass object fixes. It is comparable.
type PassShape struct{ c C.gv_pass }

// Framebuffer is all that a framebuffer object fixes. It is comparable.
type Framebuffer struct{ c C.gv_framebuffer }

// eachAttachment visits the attachments of a render pass object in their order. Depth stands for stencil too.
func (r *Rendering) eachAttachment(visit func(*Attachment)) {
	for index := range r.Attachments {
		if a := &r.Attachments[index]; a.View != 0 && (index != StencilIndex || r.Attachments[DepthIndex].View == 0) {
			visit(a)
		}
	}
}

// Shape describes the render pass object for a pass whose attachments have some formats.
func (r *Rendering) Shape(colors *[DepthIndex]vk.Format, depthStencil vk.Format, samples int) (s PassShape) {
	s.c.color_count, s.c.samples, s.c.view_mask = C.uint32_t(r.Colors), C.uint32_t(samples), 1<<r.Views-1
	for index := range r.Attachments {
		a, format := &r.Attachments[index], depthStencil
		if index < DepthIndex {
			format = colors[index]
		}
		if a.View != 0 {
			s.c.attachments[index] = C.gv_pass_attachment{
				C.VkFormat(format), C.VkImageLayout(a.Layout), C.VkImageLayout(a.ResolveLayout),
				C.VkAttachmentLoadOp(a.Load), C.VkAttachmentStoreOp(a.Store), C.VkResolveModeFlagBits(a.ResolveMode),
			}
		}
	}
	return s
}

// Framebuffer describes the framebuffer object for a pass.
func (r *Rendering) Framebuffer() (f Framebuffer) {
	area := &r.Area
	f.c.width, f.c.height = C.uint32_t(area.Offset.X)+C.uint32_t(area.Extent.Width), C.uint32_t(area.Offset.Y)+C.uint32_t(area.Extent.Height)
	f.c.layers = C.uint32_t(r.Layers)
	add := func(view Handle) {
		if view != 0 {
			f.c.views[f.c.count] = C.uint64_t(view)
			f.c.count++
		}
	}
	r.eachAttachment(func(a *Attachment) { add(a.View) })
	r.eachAttachment(func(a *Attachment) { add(a.Resolve) })
	return f
}

// Views yields the framebuffer's image views.
func (f *Framebuffer) Views(yield func(Handle) bool) {
	for _, view := range f.c.views[:f.c.count] {
		if !yield(Handle(view)) {
			return
		}
	}
}

// Fit returns the part of a shape that a framebuffer must match: all but what happens at either end of the pass.
func (s PassShape) Fit() PassShape {
	for index := range s.c.attachments {
		a := &s.c.attachments[index]
		*a = C.gv_pass_attachment{format: a.format, resolve_mode: a.resolve_mode}
	}
	return s
}

// NewRenderPass creates a render pass object. Like a command buffer it is part of a submission, and so is no
// place for the Allocation fault.
func (d *Device) NewRenderPass(s PassShape) (Handle, error) {
	return d.count(C.gv_create_render_pass(d.c, &s.c))
}

// NewFramebuffer is NewRenderPass for a framebuffer.
func (d *Device) NewFramebuffer(pass Handle, f Framebuffer) (Handle, error) {
	return d.count(C.gv_create_framebuffer(d.c, C.uint64_t(pass), &f.c))
}

// BeginPass is BeginRendering with the objects that were made for the pass.
func (l *List) BeginPass(r *Rendering, pass, framebuffer Handle) {
	c := (*C.gv_begin_pass)(l.add(C.GV_BEGIN_PASS, C.sizeof_gv_begin_pass))
	c.count, c.pass, c.framebuffer, c.area = 0, C.uint64_t(pass), C.uint64_t(framebuffer), cast[C.VkRect2D](r.Area)
	r.eachAttachment(func(a *Attachment) {
		c.clears[c.count] = cast[[4]C.uint32_t](a.Clear)
		c.count++
	})
	if stencil := &r.Attachments[StencilIndex]; stencil.View != 0 {
		c.clears[c.count-1][1] = C.uint32_t(stencil.Clear[1])
	}
}

// OrderStores makes the stores that end a render pass object wait for its fragment shaders.
func (l *List) OrderStores(r *Rendering) {
	(*C.gv_scalar)(l.add(C.GV_ORDER_STORES, C.sizeof_gv_scalar)).value = bool32(r.Views > 0)
}

// EndPass ends what BeginPass began.
func (l *List) EndPass() { l.add(C.GV_END_PASS, C.sizeof_gv_header) }
