package egl

import (
	"errors"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/session"
)

// The enums of ANDROID_native_fence_sync.
const (
	syncNativeFence         = 0x3144
	syncNativeFenceFD       = 0x3145
	syncNativeFenceSignaled = 0x3146
	noNativeFenceFD         = -1
)

// fence is a sync object. Its kind says which of point and file it has.
type fence struct {
	kind, condition int
	point           session.Fence
	file            session.NativeFence
}

func (f *fence) close() {
	if f.kind == syncNativeFence {
		f.file.Close()
	}
}

func (f *fence) wait(c *call, timeout time.Duration) (passed bool, err error) {
	if f.kind == syncNativeFence {
		return c.WaitNative(f.file, timeout)
	}
	return c.Wait(f.point, timeout), nil
}

func createSync(c *call, n *native, kind uint32, list *int) (handle, error) {
	return createFence(c, n, kind, list, badParameter)
}

func createSyncKHR(c *call, n *native, kind uint32, list *int32) (handle, error) {
	return createFence(c, n, kind, list, badAttribute)
}

// createFence serves EGL 1.5 and KHR_fence_sync, which differ in the error for an unknown kind.
func createFence[T int32 | int](c *call, n *native, kind uint32, list *T, badKind code) (handle, error) {
	d, err := n.initialized()
	if err != nil {
		return 0, badDisplay.because("the display is not initialized")
	}
	if kind != syncFence && (kind != syncNativeFence || !session.SupportsNativeFences()) {
		return 0, badKind.because("%#x is no kind of sync object that the display has", kind)
	}
	f := &fence{kind: int(kind), condition: syncPriorCommandsComplete, file: noNativeFenceFD}
	for name, value := range session.Pairs(list, none) {
		if kind != syncNativeFence || name != syncNativeFenceFD {
			return 0, badAttribute.attribute(name, value)
		}
		f.file = session.NativeFence(value)
	}
	switch current := c.Thread.Context; {
	case current == nil || d.contexts[current.Handle] == nil:
		return 0, badMatch.because("no context of the display is current")
	case kind == syncFence:
		f.point = current.NewFence()
	case f.file == noNativeFenceFD:
		if f.file, err = current.NewNativeFence(); err != nil {
			return 0, err
		}
	case !f.file.IsOpen():
		return 0, badAttribute.because("%d is not an open file descriptor", f.file)
	default:
		f.condition = syncNativeFenceSignaled
	}
	return d.fences.Add(f), nil
}

func (n *native) fence(h handle) (*fence, error) {
	d, err := n.initialized()
	if err != nil {
		return nil, badDisplay.because("the display is not initialized")
	}
	if f := d.fences[h]; f != nil {
		return f, nil
	}
	return nil, badParameter.because("the sync object does not exist")
}

func destroySync(_ *call, n *native, h handle) error {
	f, err := n.fence(h)
	if err != nil {
		return err
	}
	f.close()
	delete(displays[n].fences, h)
	delete(displays[n].labels, h)
	return nil
}

// clientWaitSync has no use for the flag that asks for a flush, since making a fence flushes.
func clientWaitSync(c *call, n *native, h handle, _ int32, timeout time.Duration) (int, error) {
	f, err := n.fence(h)
	if err != nil {
		return 0, err
	}
	if passed, err := f.wait(c, timeout); !passed {
		return timeoutExpired, err
	}
	return conditionSatisfied, nil
}

// waitSync waits only for the fences of others, since all contexts share one queue.
func waitSync(c *call, n *native, h handle, flags int32) error {
	f, err := n.fence(h)
	switch {
	case err != nil:
		return err
	case c.Thread.Context == nil:
		return badMatch.because("no context is current")
	case flags != 0:
		return badParameter.because("the flags are not 0")
	case f.condition == syncNativeFenceSignaled:
		err = c.Thread.Context.OrderAfter(f.file)
	}
	if errors.Is(err, vulkan.ErrUnfit) {
		return badParameter.because("%v", err)
	}
	return err
}

func getSyncAttrib[T int32 | int](c *call, n *native, h handle, name int32, out *T) error {
	f, err := n.fence(h)
	switch {
	case err != nil:
		return err
	case name == syncType:
		return answer(out, f.kind)
	case name == syncCondition:
		return answer(out, f.condition)
	case name != syncStatus:
		return badAttribute.because("a fence has no attribute %#x", name)
	}
	switch passed, err := f.wait(c, 0); {
	case err != nil:
		return err
	case passed:
		return answer(out, signaled)
	}
	return answer(out, unsignaled)
}

func dupNativeFence(c *call, n *native, h handle) (int, error) {
	c.Result = ^uintptr(0) // a failure returns EGL_NO_NATIVE_FENCE_FD_ANDROID
	f, err := n.fence(h)
	if err != nil {
		return 0, err
	}
	fd, err := f.file.Duplicate()
	if err != nil {
		return 0, badParameter.because("%v", err)
	}
	return fd, nil
}
