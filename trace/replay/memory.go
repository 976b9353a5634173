package replay

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// DefaultMaxMemory is the value of [Options.MaxMemory] unless it is set.
const DefaultMaxMemory = 8 << 30

// ErrMemoryLimit means that a trace has passed [Options.MaxMemory].
var ErrMemoryLimit = errors.New("the trace's buffers and images take more memory than the limit")

// memoryBudget bounds the sum of what a trace asks for, since a call of a few bytes can ask for 2 GiB. It
// measures and does not predict: only the layers below know what a call costs.
type memoryBudget struct {
	device *frontend.Device
	limit  int64
	// before is what the device had in use when the replay began, which is not the trace's.
	before int64
	// clientArrays is the size of the replay's own copies.
	clientArrays int64
}

func newMemoryBudget(device *frontend.Device, limit int64) memoryBudget {
	return memoryBudget{device: device, limit: cmp.Or(limit, DefaultMaxMemory), before: int64(door.MemoryInUse(device))}
}

func (b *memoryBudget) exceeded() bool {
	return int64(door.MemoryInUse(b.device))-b.before+b.clientArrays > b.limit
}

func (b *memoryBudget) check() error {
	if !b.exceeded() {
		return nil
	}
	// What the trace has deleted is freed only once the device is done with it.
	door.Backend(b.device).Finish()
	if !b.exceeded() {
		return nil
	}
	return fmt.Errorf("%w of %d MiB", ErrMemoryLimit, b.limit>>20)
}
