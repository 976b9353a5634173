package inspect

import "time"

// Observer hears what a device does that costs time. It is called on the goroutine that records, in the call that
// has the cost, and must not call the device.
type Observer interface {
	PassEnded(Pass)
	// Waited follows a wait of the CPU for work that the device had not finished.
	Waited(WaitCause, time.Duration)
	Copied(kind CopyKind, bytes int)
	// PipelineBuilt tells of a pipeline that a draw or dispatch needed, and that was not built ahead. One that is
	// only linked from compiled shaders costs little.
	PipelineBuilt(onlyLinked bool)
}

// Pass is a render pass that has ended.
type Pass struct {
	Cause                          PassEnd
	Width, Height, Layers, Samples int
	// Loads and Stores count the attachments that were read from memory and written to it. Depth and stencil are two.
	Attachments, Loads, Stores, Resolves int
	Draws                                int
}

// PassEnd is why a render pass ended.
type PassEnd uint8

// The causes.
const (
	TargetsChanged PassEnd = iota
	SampledTarget          // a draw sampled an attachment that the pass wrote, or the reverse
	BufferTransfer         // a copy or a write reached bytes that the pass uses
	ImageTransfer          // a copy, an upload or a read reached an image that the pass uses
	DrawDependency         // a draw used what an earlier one stored or captured, or the reverse
	Dispatched
	MemoryBarrier
	FeedbackChanged // transform feedback stopped, or its buffers or its pipeline changed
	ProvokingVertexChanged
	Resolved // a draw or a clear came after a resolve
	QueryNeeded
	Flushed
	BatchFull
	Awaited // the CPU needed a result
	Presented
)

// String returns a short name for the cause.
func (c PassEnd) String() string {
	return nameOf(c, "targets-changed", "sampled-target", "buffer-transfer", "image-transfer", "draw-dependency", "dispatch", "memory-barrier",
		"feedback-changed", "provoking-vertex-changed", "resolved", "query", "flush", "batch-full", "wait", "present")
}

// WaitCause is why the CPU waited for the device.
type WaitCause uint8

// The causes.
const (
	WaitAsked WaitCause = iota // for a fence, or for all work
	WaitForBuffer
	WaitForImage
	WaitForQuery
	WaitForRoom  // too much work was in flight, or memory or samplers ran out
	WaitForFrame // earlier frames were still to be shown
)

// String returns a short name for the cause.
func (c WaitCause) String() string {
	return nameOf(c, "finish", "buffer", "image", "query", "room", "frame")
}

// CopyKind is a kind of copy that the device makes.
type CopyKind uint8

// The kinds of copy.
const (
	BufferUpload CopyKind = iota
	BufferCopy
	BufferDownload
	ImageUpload
	ImageCopy // or a blit, or a resolve outside a pass
	ImageDownload
)

// String returns a short name for the kind.
func (k CopyKind) String() string {
	return nameOf(k, "buffer-upload", "buffer-copy", "buffer-download", "image-upload", "image-copy", "image-download")
}

func nameOf[T ~uint8](value T, names ...string) string {
	if int(value) >= len(names) {
		return "unknown"
	}
	return names[value]
}
