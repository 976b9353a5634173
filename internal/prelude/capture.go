package prelude

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/capture"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/computed/fixed"
	"github.com/glvk/glvk/internal/counter"
	"github.com/glvk/glvk/internal/reflection"
)

// captureAll captures and counts a list that has no holes, so that the CPU knows its length.
func (r *Runner) captureAll() {
	d, entries := r.draw, r.list.Entries
	if d.Capture == nil {
		d.Counters.AddPrimitives(entries)
		return
	}
	written := min(entries, d.Capture.Room())
	r.captureStream(0, written, 0)
	r.failed(d.Capture.AddDraw(written, 0))
	d.Counters.AddCaptured(entries, written)
}

// captureEmitted captures and counts a geometry kernel's list, with the address of a word for each entry.
func (r *Runner) captureEmitted(ranks uint32) {
	d, run := r.draw, r.draw.Capture
	if run == nil && !d.Counters.CountsEmitted() {
		return
	}
	tally, err := d.Counters.Tally()
	if r.failed(err) {
		return
	}
	var filled *vulkan.Buffer
	if run != nil {
		if filled, err = run.Filled(); r.failed(err) {
			return
		}
		r.gpu.CopyBuffer(tally, 4*counter.TallySpare, filled, 0, filled.Size())
	}
	for stream := range capture.MaxStreams {
		if stream > 0 && reflection.Of(d.Executable.Linked).Streams>>stream&1 == 0 {
			continue
		}
		rank := computed.Rank{List: r.list.List, Entries: uint32(r.list.Entries), EntryWords: r.list.EntryWords, Stream: uint32(stream), Filled: computed.Any}
		captured := run != nil && run.Takes(stream)
		if rank.Generated, rank.Written = d.Counters.TallyWords(stream, captured); captured {
			rank.Ranks, rank.Room, rank.Filled = ranks, uint32(run.Capacity(stream)), uint32(counter.TallySpare+stream)
		}
		r.runFixed(fixed.Rank, 1, computed.Bytes(&rank), vulkan.BufferRange{Buffer: tally, Size: tally.Size()})
		if captured {
			r.captureStream(stream, r.list.Entries, ranks)
		}
	}
	if run != nil {
		r.gpu.CopyBuffer(filled, 0, tally, 4*counter.TallySpare, filled.Size())
		r.failed(run.MarkWritten())
	}
}

// captureStream fills a stream's buffers from the list's first entries. Without ranks, it takes them all.
func (r *Runner) captureStream(stream, entries int, ranks uint32) {
	l := &r.list
	for buffer := range r.program.Captured {
		target, start, err := r.draw.Capture.StorageFor(stream, buffer)
		if r.failed(err) || target.Buffer == nil || entries == 0 {
			continue
		}
		params := computed.Capture{
			List: l.List, Entries: uint32(entries), EntryWords: l.EntryWords, Ranks: ranks,
			Corners: l.Corners, First: l.First, Step: l.Step, Start: uint32(start), Captured: r.program.Captured[buffer],
		}
		r.runFixed(fixed.Capture, computed.Groups(entries), computed.Bytes(&params), target)
	}
}
