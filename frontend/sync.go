package frontend

import (
	"math"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
)

// Sync is GL's GLsync: the name of a fence. It is never an address, and 0 names nothing.
type Sync uintptr

type fence struct {
	object
	serial vulkan.Serial
}

// Flush hands all earlier commands to the device.
func (c *context) Flush() {
	c.showFront()
	c.gpu.Flush()
	c.gpu.AwaitDmaBufs()
	c.pollBackend()
}

// Finish returns when the device has done all earlier commands.
func (c *context) Finish() {
	c.showFront()
	c.gpu.Finish()
	c.pollBackend()
}

func (c *context) findFence(sync Sync) *fence {
	if sync > math.MaxUint32 {
		return nil
	}
	return c.shared.programs.syncs.get(uint32(sync))
}

// fenceNamed returns a fence, or fails and returns nil.
func (c *context) fenceNamed(sync Sync) *fence {
	f := c.findFence(sync)
	if f == nil {
		c.fail(gl.INVALID_VALUE, "%#x is not the name of a sync object", uintptr(sync))
	}
	return f
}

// FenceSync makes a fence that is signaled when the device has done all earlier commands. A wait on it
// submits them if nothing has yet, so the wait ends without a flush, in any context.
func (c *context) FenceSync(condition Enum, flags uint32) Sync {
	switch {
	case condition != gl.SYNC_GPU_COMMANDS_COMPLETE:
		c.fail(gl.INVALID_ENUM, "%v is not GL_SYNC_GPU_COMMANDS_COMPLETE", condition)
	case flags != 0:
		c.fail(gl.INVALID_VALUE, "the flags %#x are not 0", flags)
	default:
		syncs := &c.shared.programs.syncs
		name := syncs.reserveOne()
		syncs.put(name, &fence{object{name: name}, c.gpu.Pending()})
		return Sync(name)
	}
	return 0
}

// IsSync reports whether a name is a fence's.
func (c *context) IsSync(sync Sync) bool { return c.findFence(sync) != nil }

// DeleteSync deletes a fence.
func (c *context) DeleteSync(sync Sync) {
	if sync != 0 && c.fenceNamed(sync) != nil {
		c.shared.programs.syncs.remove(uint32(sync))
	}
}

// ClientWaitSync waits for a fence for at most timeout nanoseconds, and says how the wait ended.
func (c *context) ClientWaitSync(sync Sync, flags uint32, timeout uint64) Enum {
	switch f := c.fenceNamed(sync); {
	case f == nil:
	case flags&^gl.SYNC_FLUSH_COMMANDS_BIT != 0:
		c.fail(gl.INVALID_VALUE, "the flags %#x hold more than GL_SYNC_FLUSH_COMMANDS_BIT", flags)
	case c.gpu.Wait(f.serial, 0):
		return gl.ALREADY_SIGNALED
	case timeout > 0 && c.gpu.Wait(f.serial, time.Duration(min(timeout, math.MaxInt64))):
		return gl.CONDITION_SATISFIED
	default:
		return gl.TIMEOUT_EXPIRED
	}
	return gl.WAIT_FAILED
}

// WaitSync makes later commands wait for a fence. They always do, because all contexts of a device
// share one ordered command list.
func (c *context) WaitSync(sync Sync, flags uint32, timeout uint64) {
	switch {
	case c.fenceNamed(sync) == nil:
	case flags != 0:
		c.fail(gl.INVALID_VALUE, "the flags %#x are not 0", flags)
	case timeout != gl.TIMEOUT_IGNORED:
		c.fail(gl.INVALID_VALUE, "the timeout %d is not GL_TIMEOUT_IGNORED", timeout)
	}
}

// GetSynciv returns a parameter of a fence.
func (c *context) GetSynciv(sync Sync, pname Enum, values []int32) (count int, ok bool) {
	if pname == gl.SYNC_STATUS && c.failIfLost() {
		return answer(values, gl.SIGNALED), true
	}
	switch f := c.fenceNamed(sync); {
	case f == nil:
	case pname == gl.OBJECT_TYPE:
		return answer(values, gl.SYNC_FENCE), true
	case pname == gl.SYNC_CONDITION:
		return answer(values, gl.SYNC_GPU_COMMANDS_COMPLETE), true
	case pname == gl.SYNC_FLAGS:
		return answer(values, 0), true
	case pname == gl.SYNC_STATUS && c.gpu.Wait(f.serial, 0):
		return answer(values, gl.SIGNALED), true
	case pname == gl.SYNC_STATUS:
		return answer(values, gl.UNSIGNALED), true
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a sync object", pname)
	}
	return 0, false
}
