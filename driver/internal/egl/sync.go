package egl

import (
	"time"

	"github.com/glvk/glvk/driver/internal/session"
)

func createSync(c *call, n *native, kind uint32, list *int) (handle, error) {
	return createFence(c, n, kind, list != nil && *list != none, badParameter)
}

func createSyncKHR(c *call, n *native, kind uint32, list *int32) (handle, error) {
	return createFence(c, n, kind, list != nil && *list != none, badAttribute)
}

// createFence serves EGL 1.5 and KHR_fence_sync, which differ in the error for an unknown kind.
func createFence(c *call, n *native, kind uint32, hasAttributes bool, badKind code) (handle, error) {
	d, err := n.initialized()
	switch current := c.Thread.Context; {
	case err != nil:
		return 0, badDisplay.because("the display is not initialized")
	case kind != syncFence:
		return 0, badKind.because("%#x is not EGL_SYNC_FENCE", kind)
	case hasAttributes:
		return 0, badAttribute.because("a fence has no attributes")
	case current == nil || d.contexts[current.Handle] == nil:
		return 0, badMatch.because("no context of the display is current")
	default:
		fence := current.NewFence()
		return d.fences.Add(&fence), nil
	}
}

func (n *native) fence(h handle) (*session.Fence, error) {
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
	if _, err := n.fence(h); err != nil {
		return err
	}
	delete(displays[n].fences, h)
	delete(displays[n].labels, h)
	return nil
}

// clientWaitSync has no use for the flag that asks for a flush, since making a fence flushes.
func clientWaitSync(c *call, n *native, h handle, _ int32, timeout time.Duration) (int, error) {
	f, err := n.fence(h)
	switch {
	case err != nil:
		return 0, err
	case c.Wait(*f, timeout):
		return conditionSatisfied, nil
	}
	return timeoutExpired, nil
}

// waitSync need not wait, since all contexts share one queue.
func waitSync(c *call, n *native, h handle, flags int32) error {
	_, err := n.fence(h)
	switch {
	case err != nil:
		return err
	case c.Thread.Context == nil:
		return badMatch.because("no context is current")
	case flags != 0:
		return badParameter.because("the flags are not 0")
	}
	return nil
}

func getSyncAttrib[T int32 | int](c *call, n *native, h handle, name int32, out *T) error {
	f, err := n.fence(h)
	switch {
	case err != nil:
		return err
	case name == syncType:
		return answer(out, syncFence)
	case name == syncCondition:
		return answer(out, syncPriorCommandsComplete)
	case name != syncStatus:
		return badAttribute.because("a fence has no attribute %#x", name)
	case c.Wait(*f, 0):
		return answer(out, signaled)
	}
	return answer(out, unsignaled)
}
