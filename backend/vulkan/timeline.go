package vulkan

import (
	"math"
	"slices"
	"time"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// Serial numbers a submission. Serials are completed in order.
type Serial uint64

// batchLimits says when a batch is submitted without being asked for. With the limits on what is in
// flight, they bound what a caller that never flushes can hold.
type batchLimits struct {
	// commands is bytes of commands, bytes is memory held, and changes counts draws with new fragment state.
	// These end a pass.
	commands, bytes, changes int
	// Between passes, a batch is submitted at these.
	easyCommands, easyBytes int
	// merged is the most vertices that merging puts into one draw.
	merged int
}

var (
	// A GPU pays for each pass that a submission cuts in two, so only one that has run away is cut.
	usualBatches = batchLimits{
		commands: 16 << 20, bytes: 128 << 20, changes: math.MaxInt, easyCommands: 256 << 10, easyBytes: 16 << 20, merged: 1 << 20,
	}
	// lavapipe hardly does, and is faster when its working set stays in the CPU's caches. It also sends
	// a whole draw down its slow path if one vertex is clipped.
	smallBatches = batchLimits{commands: 16 << 10, bytes: 2 << 20, changes: 32, easyCommands: 16 << 10, easyBytes: 2 << 20, merged: 96}
)

const (
	maxBatchesInFlight = 16
	// fullBatchesInFlight bounds the memory in flight, in batches that are at their limit.
	fullBatchesInFlight = 3
	// urgentCommands is the size up to which a batch that is waited for is replayed by the waiter.
	urgentCommands = 8 << 10
	// keptCommands is the size of the longest list whose memory serves another batch.
	keptCommands = 4 << 20
	// objectBytes stands for the driver's memory that a Vulkan object holds. A pipeline holds much more.
	objectBytes, pipelineBytes = 1 << 10, 256 << 10
)

// timeline tracks batches from recording to completion.
type timeline struct {
	batch  *batch
	limits batchLimits
	// serial belongs to the batch being recorded, and done is the last one known to be completed.
	serial, done Serial
	// idleSize is the size of a batch that holds no work.
	idleSize       int
	inFlight, idle []*batch
	garbage        []garbage
	// divides means that long passes are sent in pieces, because the last one was waited for.
	divides bool
}

// garbage is an object, or a pipeline that may still be building, to destroy once a serial is done.
type garbage struct {
	serial   Serial
	kind     native.Kind
	handle   native.Handle
	memory   allocation
	pipeline *pipeline
}

func (d *Device) hasWork() bool {
	return d.pass.open || d.batch.commands.Size() > d.idleSize || len(d.uploads.boxes) > 0
}

// Pending returns the serial that covers all that was recorded so far, without submitting it.
func (d *Device) Pending() Serial {
	if d.hasWork() {
		return d.serial
	}
	return d.serial - 1
}

// Flush submits what was recorded, and returns the serial that covers it.
func (d *Device) Flush() Serial {
	d.flush(inspect.Flushed)
	return d.serial - 1
}

// Finish waits until all that was recorded is done.
func (d *Device) Finish() { d.Wait(d.Pending(), forever) }

// Wait reports whether a serial was completed within the timeout, and submits it if it is pending.
// A timeout of 0 polls, and a negative one never ends.
func (d *Device) Wait(s Serial, timeout time.Duration) bool {
	return d.waitFor(inspect.WaitAsked, s, timeout)
}

func (d *Device) waitFor(cause inspect.WaitCause, s Serial, timeout time.Duration) bool {
	if s >= d.serial && timeout == 0 {
		d.flush(inspect.Flushed)
	} else if s >= d.serial {
		d.flush(inspect.Awaited)
	}
	return d.await(cause, min(s, d.serial-1), timeout)
}

// WaitUnlocked is Wait for a serial that was flushed. It is safe on any goroutine, and after Close.
func (d *Device) WaitUnlocked(s Serial, timeout time.Duration) bool { return d.queue.wait(s, timeout) }

// Pace keeps the work in flight within bounds: it may submit, and wait. It returns true when the spans
// that Stream gave out, and the uniform blocks that were set, are no longer valid.
func (d *Device) Pace() bool { return d.pressed && d.pace() }

func (d *Device) pace() bool {
	recycled := d.recycle(&d.stream)
	d.relieve()
	d.cutPiece()
	d.pressed = false
	return recycled
}

// relieve submits the batch if it has grown large. It must not run in the middle of a command.
func (d *Device) relieve() {
	l := &d.limits
	bytes, commands := l.easyBytes, l.easyCommands
	if d.pass.open {
		bytes, commands = l.bytes, l.commands
	}
	if d.batch.bytes > bytes || d.batch.changes > l.changes || d.batch.commands.Size()+d.pass.commands.Size() > commands {
		d.flush(inspect.BatchFull)
	}
}

// charge notes memory that is held until the batch is done.
func (d *Device) charge(bytes int) {
	if d.batch.bytes += bytes; d.batch.bytes > d.limits.bytes {
		d.pressed = true
	}
}

func (d *Device) flush(cause inspect.PassEnd) {
	if !d.hasWork() {
		d.batch.bytes = 0
		return
	}
	d.endPass(cause)
	b := d.batch
	d.placeUploads()
	d.returnClaimed()
	d.copyQueries()
	d.showToHost()
	d.closeLabels()
	if b.long {
		d.divides = cause == inspect.Awaited && d.tuning.dividePasses
	}
	b.serial = d.serial
	d.serial++
	d.stats.Submits++
	d.inFlight = append(d.inFlight, b)
	d.queue.send(b, cause == inspect.Awaited && b.commands.Size() <= urgentCommands)

	d.poll()
	d.throttle()
	if n := len(d.idle); n > 0 {
		d.batch, d.idle = d.idle[n-1], d.idle[:n-1]
	} else {
		d.batch = new(batch)
	}
	d.reopenLabels()
	d.idleSize = d.batch.commands.Size()
	d.forgetRecorded()
	if d.serial%spareLifetime == 0 {
		d.dropSpares(d.serial - spareLifetime)
		d.saveNeeds()
	}
}

// throttle waits for the oldest batches while too much is in flight, but never for the newest.
func (d *Device) throttle() {
	for len(d.inFlight) > 1 {
		bytes, commands := 0, 0
		for _, b := range d.inFlight {
			bytes, commands = bytes+b.bytes, commands+b.commands.Size()
		}
		if len(d.inFlight) <= maxBatchesInFlight && bytes <= fullBatchesInFlight*d.limits.easyBytes && commands <= usualBatches.commands {
			return
		}
		d.await(inspect.WaitForRoom, d.inFlight[0].serial, forever)
	}
}

// await waits for a serial that was flushed.
func (d *Device) await(cause inspect.WaitCause, s Serial, timeout time.Duration) bool {
	if d.observer != nil && timeout != 0 && s > d.done {
		defer func(start time.Time) { d.observer.Waited(cause, time.Since(start)) }(time.Now())
	}
	if s > d.done && d.queue.wait(s, timeout) {
		d.advance(s)
	}
	return s <= d.done
}

func (d *Device) poll() { d.advance(d.queue.completed()) }

// busy reports whether the GPU has yet to finish a serial.
func (d *Device) busy(s Serial) bool {
	if s > d.done && s < d.serial {
		d.poll()
	}
	return s > d.done
}

func (d *Device) advance(done Serial) {
	if done <= d.done {
		return
	}
	d.done = done
	count := 0
	for ; count < len(d.inFlight) && d.inFlight[count].serial <= done; count++ {
		b := d.inFlight[count]
		if b.commands.Size() > keptCommands {
			b.commands = native.List{}
		}
		b.commands.Reset()
		clear(b.late)
		b.late, b.bytes, b.changes, b.present = b.late[:0], 0, 0, presentation{}
		b.sentPieces, b.long = 0, false
		d.idle = append(d.idle, b)
	}
	d.inFlight = slices.Delete(d.inFlight, 0, count)
	d.collect()
}

// retire destroys an object as soon as the GPU is done with it.
func (d *Device) retire(g garbage) {
	if g.serial <= d.done && d.destroy(&g) {
		return
	}
	d.garbage = append(d.garbage, g)
	d.charge(g.memory.size + objectBytes)
}

func (d *Device) collect() {
	kept := d.garbage[:0]
	for i := range d.garbage {
		if g := &d.garbage[i]; g.serial > d.done || !d.destroy(g) {
			kept = append(kept, *g)
		}
	}
	clear(d.garbage[len(kept):])
	d.garbage = kept
}

// destroy fails only for a pipeline that is still being built, or a library that is still a part of one.
func (d *Device) destroy(g *garbage) bool {
	if p := g.pipeline; p != nil {
		if !p.ready.Load() || p.users > 0 {
			return false
		}
		for _, library := range p.parts {
			library.users--
		}
		g.kind, g.handle = native.KindPipeline, p.handle
	}
	if g.kind == native.KindImageView {
		d.forgetView(g.handle)
	}
	d.vk.Destroy(g.kind, g.handle)
	d.free(g.memory)
	return true
}

func (d *Device) closeTimeline() {
	d.advance(d.serial)
	for _, b := range append(d.idle, d.batch) {
		d.vk.DestroyRecorder(&b.recorder)
		for _, p := range b.pieces {
			d.vk.DestroyRecorder(&p.recorder)
		}
	}
}
