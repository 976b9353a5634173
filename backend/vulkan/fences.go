package vulkan

import (
	"slices"
	"sync"
	"time"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// counter follows the serial that the GPU has reached. It is safe on any goroutine, but submissions take turns.
type counter interface {
	// submit adds to a submission what will tell of its end, and makes it.
	submit(b *batch, s native.Submission) error
	reached() (Serial, error)
	// wait takes a serial that was submitted.
	wait(s Serial, timeout time.Duration) (bool, error)
	// close needs an idle queue.
	close()
}

// semaphoreCounter is a timeline semaphore.
type semaphoreCounter struct {
	vk     *native.Device
	handle native.Handle
}

func (c *semaphoreCounter) submit(b *batch, s native.Submission) error {
	s.Timeline, s.Serial = c.handle, uint64(b.serial)
	return c.vk.Submit(&b.recorder, &b.commands, b.handles, s)
}

func (c *semaphoreCounter) reached() (Serial, error) {
	value, err := c.vk.Counter(c.handle)
	return Serial(value), err
}

func (c *semaphoreCounter) wait(s Serial, timeout time.Duration) (bool, error) {
	return c.vk.Wait(c.handle, uint64(s), timeout)
}

func (c *semaphoreCounter) close() { c.vk.Destroy(native.KindSemaphore, c.handle) }

// fenceCounter gives each submission a fence.
type fenceCounter struct {
	vk *native.Device

	mutex sync.Mutex
	done  Serial
	// fences is in the order of their serials.
	fences []*fence
}

type fence struct {
	handle native.Handle
	serial Serial
	// waiters keep the fence from being reset under them.
	waiters int
}

func (c *fenceCounter) submit(b *batch, s native.Submission) error {
	f, err := c.take()
	if err != nil {
		return err
	}
	s.Fence, f.serial = f.handle, b.serial
	if err := c.vk.Submit(&b.recorder, &b.commands, b.handles, s); err != nil {
		c.vk.Destroy(native.KindFence, f.handle)
		return err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.fences = append(c.fences, f)
	return nil
}

// take returns a fence that is in no use and not signaled.
func (c *fenceCounter) take() (f *fence, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	index := slices.IndexFunc(c.fences, func(f *fence) bool { return f.serial <= c.done && f.waiters == 0 })
	if index < 0 {
		f = new(fence)
		f.handle, err = c.vk.NewFence()
		return f, err
	}
	f = c.fences[index]
	if err = c.vk.ResetFence(f.handle); err == nil {
		c.fences = slices.Delete(c.fences, index, index+1)
	}
	return f, err
}

func (c *fenceCounter) reached() (Serial, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, f := range c.fences {
		if f.serial <= c.done {
			continue
		}
		if signaled, err := c.vk.WaitFence(f.handle, 0); !signaled {
			return c.done, err
		}
		c.done = f.serial
	}
	return c.done, nil
}

func (c *fenceCounter) wait(s Serial, timeout time.Duration) (bool, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	// A fence is reset only once it is seen to be signaled itself, so each is waited for in turn.
	for c.done < s {
		index := slices.IndexFunc(c.fences, func(f *fence) bool { return f.serial > c.done })
		if index < 0 {
			break // its submission failed
		}
		f, start := c.fences[index], time.Now()
		f.waiters++
		c.mutex.Unlock()
		signaled, err := c.vk.WaitFence(f.handle, timeout)
		c.mutex.Lock()
		if f.waiters--; !signaled {
			return false, err
		}
		if c.done = max(c.done, f.serial); timeout > 0 {
			timeout = max(0, timeout-time.Since(start))
		}
	}
	return true, nil
}

func (c *fenceCounter) close() {
	for _, f := range c.fences {
		c.vk.Destroy(native.KindFence, f.handle)
	}
}
