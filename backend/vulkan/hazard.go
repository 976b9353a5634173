package vulkan

// Buffers are ordered by global barriers. An epoch is the commands between two of them: transfers that
// touch different buffers share one, and a pass shares one with other passes unless it writes a buffer.
// A transfer that the open pass does not depend on goes into the batch at once, and so lands before it.

type hazards struct {
	epoch uint64
	// What the current epoch holds.
	passes, transfers, written bool
	// forHost means writes that only the CPU will read.
	forHost bool
}

// usage says when a buffer's storage was last used.
type usage struct {
	used, written Serial
	// The ids of the last pass that used it and the last that wrote it.
	pass, passWrote uint64
	// The last epochs in which a transfer read it and wrote it.
	epochRead, epochWrote uint64
}

func (d *Device) barrier() {
	d.batch.commands.MemoryBarrier()
	d.hazards = hazards{epoch: d.hazards.epoch + 1}
}

// beginTransfer makes it safe to record a transfer that writes dst and reads src. Either may be nil.
func (d *Device) beginTransfer(dst, src *storage) {
	if dst != nil && dst.pass == d.pass.id || src != nil && src.passWrote == d.pass.id {
		d.endPass()
	}
	h := &d.hazards
	overwritesUsed := dst != nil && (h.passes || dst.epochWrote == h.epoch || dst.epochRead == h.epoch)
	readsWritten := src != nil && (h.passes && h.written || src.epochWrote == h.epoch)
	if overwritesUsed || readsWritten {
		d.barrier()
	}
	if dst != nil {
		dst.used, dst.written, dst.epochWrote = d.serial, d.serial, h.epoch
		h.written = true
	}
	if src != nil {
		src.used, src.epochRead = d.serial, h.epoch
	}
	h.transfers = true
}

// orderPass places the barrier that the pass about to be recorded needs.
func (d *Device) orderPass() {
	h := &d.hazards
	if h.written || d.pass.writesBuffers && (h.passes || h.transfers) {
		d.barrier()
	}
	h.passes, h.written = true, d.pass.writesBuffers
}

// readInPass notes that the next draw reads a buffer. It returns false if it had to end the pass.
func (d *Device) readInPass(s *storage) bool {
	if s.passWrote == d.pass.id && d.pass.drawn {
		d.endPass()
		return false
	}
	s.used, s.pass = d.serial, d.pass.id
	return true
}

// writeInPass notes that the next draw writes a buffer. It returns false if it had to end the pass.
func (d *Device) writeInPass(s *storage) bool {
	if s.pass == d.pass.id && d.pass.drawn {
		d.endPass()
		return false
	}
	s.used, s.written, s.pass, s.passWrote = d.serial, d.serial, d.pass.id, d.pass.id
	s.define(0, s.size)
	d.pass.writesBuffers = true
	return true
}
