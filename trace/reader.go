package trace

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/glvk/glvk/trace/internal/compress"
)

const latestVersion = 6

// The tags of events, and of the details inside them.
const (
	eventEnter = 0
	eventLeave = 1

	detailEnd       = 0
	detailArgument  = 1
	detailResult    = 2
	detailThread    = 3
	detailBacktrace = 4
	detailFlags     = 5

	flagFake = 1
)

// Calls are reused, but only so many and so large: one huge upload must not pin its memory for good.
const (
	maxSpareCalls = 4
	maxSpareBytes = 32 << 20
)

var (
	// ErrNotTrace means that the input does not start as an apitrace file does.
	ErrNotTrace = errors.New("not an apitrace file")
	// ErrTruncated means that the input stops short, as it does when the recorded program crashes.
	// Every whole call has been returned before it.
	ErrTruncated = errors.New("the trace is cut short")
)

// Reader reads the calls of a trace in the order in which they returned.
type Reader struct {
	source
	version    int
	properties map[string]string

	functions, enums, bitmasks, structs signatures
	stackFrames                         map[uint64]bool
	signatureBytes                      int

	begun     uint64  // how many calls have begun
	open      []*Call // those that have not returned
	openBytes int
	current   *Call
	spare     []*Call
	stack     []node
	outcome   error // what Next returns once the open calls are gone
}

// watchedInput remembers a failure of the input, which would otherwise look like a file that cannot be
// decompressed.
type watchedInput struct {
	io.Reader
	failure error
}

func (w *watchedInput) Read(buffer []byte) (int, error) {
	n, err := w.Reader.Read(buffer)
	if err != nil && err != io.EOF {
		w.failure = err
	}
	return n, err
}

// NewReader reads a trace's header. It recognises the compression by itself.
func NewReader(input io.Reader) (*Reader, error) {
	watched := &watchedInput{Reader: input}
	stream, certain, err := compress.Open(watched)
	r := &Reader{source: source{stream: stream, err: err}, properties: map[string]string{}, stackFrames: map[uint64]bool{}}
	version := r.uint()
	if version == latestVersion {
		r.uint() // the version of the calls' meaning, which repacking keeps
		for name := r.name(); name != ""; name = r.name() {
			r.properties[name] = r.name()
		}
	}
	laterFormat := certain && version <= 2*latestVersion // anything else is some other file's first byte
	switch {
	case r.err != nil && watched.failure != nil:
		return nil, watched.failure
	case r.err != nil, version > latestVersion && !laterFormat:
		return nil, ErrNotTrace
	case version > latestVersion:
		return nil, fmt.Errorf("the trace has format version %d, and the latest that glvk reads is %d", version, latestVersion)
	}
	r.version = int(version)
	return r, nil
}

// Version returns the version of the file's format.
func (r *Reader) Version() int { return r.version }

// Properties returns what the trace says about its recording, such as "process.name".
func (r *Reader) Properties() map[string]string { return r.properties }

// Next returns the next call. Calls that never returned come last, marked as incomplete. After them
// the error is io.EOF for a whole trace, and wraps [ErrTruncated] for one that stops short.
func (r *Reader) Next() (*Call, error) {
	if r.current != nil {
		r.recycle(r.current)
		r.current = nil
	}
	for r.outcome == nil {
		if !r.more() && r.ending == io.EOF {
			r.outcome = io.EOF
			break
		}
		number := r.begun
		var finished *Call
		switch event := r.byte(); event {
		case eventEnter:
			r.enter()
		case eventLeave:
			number = r.uint()
			finished = r.leave(number)
		default:
			r.fail("an event has the unknown type %d", event)
		}
		switch {
		case errors.Is(r.err, io.ErrUnexpectedEOF):
			r.outcome = r.truncation()
		case r.err != nil:
			r.outcome, r.open = fmt.Errorf("cannot read call %d of the trace: %w", number, r.err), nil
		case finished != nil:
			r.current = finished
			return finished, nil
		}
	}
	if len(r.open) == 0 {
		return nil, r.outcome
	}
	r.current, r.open = r.open[0], r.open[1:]
	r.current.Incomplete = true
	return r.current, nil
}

func (r *Reader) truncation() error {
	if r.begun == 0 {
		return fmt.Errorf("%w before its first call", ErrTruncated)
	}
	return fmt.Errorf("%w: call %d is the last that begins", ErrTruncated, r.begun-1)
}

func (r *Reader) enter() {
	if len(r.open) == maxOpenCalls {
		r.fail("more calls are in progress than the limit of %d", maxOpenCalls)
	}
	c := r.newCall()
	if r.version >= 4 {
		c.Thread = r.uint()
	}
	c.function = r.namedSignature(&r.functions)
	if count := len(c.function.members); r.reserve(c, uint64(count), nodeSize) {
		for range count {
			c.arguments = append(c.arguments, node{})
		}
	}
	if r.details(c); r.err == nil {
		r.open = append(r.open, c)
		r.begun++
	}
}

// leave completes an open call. It returns nil for one that never began, which trimming can cause.
func (r *Reader) leave(number uint64) *Call {
	i := len(r.open) - 1
	for i >= 0 && r.open[i].Number != number {
		i--
	}
	if i < 0 || r.err != nil {
		stray := r.newCall()
		r.details(stray)
		r.recycle(stray)
		return nil
	}
	c := r.open[i]
	r.open = slices.Delete(r.open, i, i+1)
	r.details(c)
	return c
}

func (r *Reader) details(c *Call) {
	for detail := r.byte(); detail != detailEnd; detail = r.byte() {
		switch detail {
		case detailArgument:
			i := r.uint()
			if value := r.value(c, 0); i < uint64(len(c.arguments)) {
				c.arguments[i] = value
			}
		case detailResult:
			c.result = r.value(c, 0)
		case detailThread:
			c.Thread = r.uint()
		case detailBacktrace:
			r.skipBacktrace()
		case detailFlags:
			c.Fake = r.uint()&flagFake != 0 || c.Fake
		default:
			r.fail("it has a detail of unknown type %d", detail)
		}
	}
}

func (r *Reader) newCall() *Call {
	if len(r.spare) == 0 {
		return &Call{Number: r.begun, reader: r, bytes: make([]byte, 0, 64)}
	}
	c := r.spare[len(r.spare)-1]
	r.spare = r.spare[:len(r.spare)-1]
	c.Number, c.Thread, c.Fake, c.result, c.size = r.begun, 0, false, node{}, 0
	c.arguments, c.nodes, c.bytes = c.arguments[:0], c.nodes[:0], c.bytes[:0]
	return c
}

func (r *Reader) recycle(c *Call) {
	r.openBytes -= c.size
	if c.size <= maxSpareBytes && len(r.spare) < maxSpareCalls {
		r.spare = append(r.spare, c)
	}
}
