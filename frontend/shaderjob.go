package frontend

import (
	"sync"
	"sync/atomic"
)

// job is a compilation or a link that runs beside the calling thread. Whoever needs it first runs it,
// so a program that asks for the result at once pays for no hand-over.
type job[T any] struct {
	wait func() T
	done atomic.Bool
}

// startJob starts work, which must touch nothing that a GL call can change.
func startJob[T any](c *Context, work func() T) *job[T] {
	j := &job[T]{}
	j.wait = sync.OnceValue(func() T {
		defer j.done.Store(true)
		return work()
	})
	if c.programs.compilerThreads == 0 {
		j.wait()
		return j
	}
	go func() {
		// A panic here would end the host program. OnceValue raises it again in the GL call that waits.
		defer func() { _ = recover() }()
		j.wait()
	}()
	return j
}

func (j *job[T]) finished() bool { return j.done.Load() }

// MaxShaderCompilerThreadsKHR makes shaders compile on the calling thread if count is 0. Any other
// count leaves the number of threads to Go's scheduler.
func (c *Context) MaxShaderCompilerThreadsKHR(count uint32) { c.programs.compilerThreads = count }
