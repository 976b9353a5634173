package vulkan

import "github.com/glvk/glvk/backend/vulkan/internal/native"

// current returns the list that keeps a command in order with the draws.
func (d *Device) current() *native.List {
	if d.pass.open {
		return &d.pass.commands
	}
	return &d.batch.commands
}

// listForLabel is current, but for a divided pass, whose labels go before it: a group cannot span pieces.
func (d *Device) listForLabel() *native.List {
	if d.pass.pieces > 0 {
		return &d.batch.commands
	}
	d.pass.labeled = d.pass.open
	return d.current()
}

func (d *Device) labelsWork() bool { return d.instance.extensions[debugUtils] }

// PushLabel opens a named group of commands, which Vulkan debuggers show.
func (d *Device) PushLabel(name string) {
	if d.labelsWork() {
		d.relieve()
		d.labels = append(d.labels, name)
		d.listForLabel().PushLabel(name)
	}
}

// PopLabel closes the group that was opened last, if there is one.
func (d *Device) PopLabel() {
	if n := len(d.labels); n > 0 {
		d.labels = d.labels[:n-1]
		d.listForLabel().PopLabel()
	}
}

// InsertLabel leaves a mark among the commands.
func (d *Device) InsertLabel(name string) {
	if d.labelsWork() {
		d.relieve()
		d.listForLabel().InsertLabel(name)
	}
}

// closeLabels and reopenLabels keep the groups of each command buffer balanced.
func (d *Device) closeLabels() {
	for range d.labels {
		d.batch.commands.PopLabel()
	}
}

func (d *Device) reopenLabels() {
	for _, name := range d.labels {
		d.batch.commands.PushLabel(name)
	}
}

func (d *Device) setName(kind native.Kind, handle native.Handle, name string) {
	if handle != 0 && d.labelsWork() {
		d.vk.SetName(kind, handle, name)
	}
}

// nameInUse names an object that the queue's goroutine may be recording with, which Vulkan forbids.
func (d *Device) nameInUse(kind native.Kind, handle native.Handle, used Serial, name string) {
	d.queue.waitSent(min(used, d.serial-1))
	d.batch.recording.Wait()
	d.setName(kind, handle, name)
}

// SetLabel names the buffer's current storage for Vulkan debuggers.
func (b *Buffer) SetLabel(name string) {
	if s := b.store; s != nil {
		b.device.nameInUse(native.KindBuffer, s.handle, s.used, name)
	}
}

// SetLabel names the image for Vulkan debuggers.
func (i *Image) SetLabel(name string) {
	if i.handle != 0 {
		i.device.nameInUse(native.KindImage, i.handle, i.used, name)
	}
}

// SetLabel names, for Vulkan debuggers, the pipelines that are built for the program from now on.
func (p *Program) SetLabel(name string) { p.label = name }
