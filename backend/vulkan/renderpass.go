package vulkan

import (
	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// Without dynamic rendering, a pass needs a render pass object and a framebuffer. Both are found when it ends, by the
// same description that a dynamic pass has.

// maxFramebuffers bounds those whose views stay, but are used in ever new sizes or combinations.
const maxFramebuffers = 512

type passObjects struct {
	passes       map[native.PassShape]native.Handle
	framebuffers map[framebufferKey]native.Handle
	// attached holds the views that a framebuffer may have.
	attached map[native.Handle]bool
}

type framebufferKey struct {
	native.Framebuffer
	fit native.PassShape
}

// recordPass puts a pass into the batch.
func (d *Device) recordPass(r *native.Rendering, formats *targetFormats, commands *native.List) {
	list := &d.batch.commands
	if d.tuning.dynamicRendering {
		list.BeginRendering(r)
		list.Append(commands)
		list.EndRendering()
		return
	}
	// A render pass object stores an attachment or loses it.
	for index := range r.Attachments {
		if a := &r.Attachments[index]; a.Store == native.StoreNone {
			a.Store = native.StoreKeep
		}
	}
	pass, framebuffer, err := d.objectsFor(r, formats)
	if err != nil {
		// The batch counts on the pass's queries and state, so this is a submission that failed.
		d.log.Error("cannot make a render pass or its framebuffer", zap.Error(err))
		d.queue.lose()
		return
	}
	list.BeginPass(r, pass, framebuffer)
	list.Append(commands)
	if r == &d.pass.rendering && d.pass.sampled != 0 {
		list.OrderStores(r)
	}
	list.EndPass()
}

func (d *Device) objectsFor(r *native.Rendering, formats *targetFormats) (pass, framebuffer native.Handle, err error) {
	c := &d.passObjects
	if c.passes == nil {
		*c = passObjects{map[native.PassShape]native.Handle{}, map[framebufferKey]native.Handle{}, map[native.Handle]bool{}}
	}
	shape := r.Shape(&formats.colors, formats.depthStencil, formats.samples)
	if pass = c.passes[shape]; pass == 0 {
		if pass, err = d.vk.NewRenderPass(shape); err != nil {
			return 0, 0, err
		}
		c.passes[shape] = pass
	}
	key := framebufferKey{r.Framebuffer(), shape.Fit()}
	if framebuffer = c.framebuffers[key]; framebuffer == 0 {
		if len(c.framebuffers) >= maxFramebuffers {
			d.retireFramebuffers()
		}
		if framebuffer, err = d.vk.NewFramebuffer(pass, key.Framebuffer); err != nil {
			return 0, 0, err
		}
		c.framebuffers[key] = framebuffer
		for view := range key.Views {
			c.attached[view] = true
		}
	}
	return pass, framebuffer, nil
}

// forgetView destroys the framebuffers that have a view which the GPU is done with. Its handle may come again.
func (d *Device) forgetView(view native.Handle) {
	c := &d.passObjects
	if !c.attached[view] {
		return
	}
	delete(c.attached, view)
	for key, framebuffer := range c.framebuffers {
		for other := range key.Views {
			if other == view {
				d.vk.Destroy(native.KindFramebuffer, framebuffer)
				delete(c.framebuffers, key)
				break
			}
		}
	}
}

func (d *Device) retireFramebuffers() {
	c := &d.passObjects
	for _, framebuffer := range c.framebuffers {
		d.retire(garbage{serial: d.serial, kind: native.KindFramebuffer, handle: framebuffer})
	}
	clear(c.framebuffers)
	clear(c.attached)
}

func (d *Device) closePassObjects() {
	d.retireFramebuffers()
	for _, pass := range d.passObjects.passes {
		d.retire(garbage{serial: d.serial, kind: native.KindRenderPass, handle: pass})
	}
}
