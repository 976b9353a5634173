package frontend

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// job is a compilation or a link that runs beside the calling thread. Whoever needs it first runs it,
// so a program that asks for the result at once pays for no hand-over.
type job[T any] struct {
	wait func() T
	done atomic.Bool
}

// maxWaitingJobs bounds what a program can pile up. Past it, a job runs on the calling thread.
const maxWaitingJobs = 1024

// Each background job of the process holds a place in waitingJobs, and one in runningJobs while it works,
// so that only a few compilers' memory is in use at a time.
var (
	waitingJobs = make(chan struct{}, maxWaitingJobs)
	runningJobs = make(chan struct{}, runtime.GOMAXPROCS(0))
)

// startJob starts work, which must touch nothing that a GL call can change.
func startJob[T any](c *context, work func() T) *job[T] {
	j := &job[T]{}
	j.wait = sync.OnceValue(func() T {
		defer j.done.Store(true)
		return work()
	})
	if c.programs.compilerThreads == 0 {
		j.wait()
		return j
	}
	select {
	case waitingJobs <- struct{}{}:
		go j.runInBackground()
	default:
		j.wait()
	}
	return j
}

func (j *job[T]) runInBackground() {
	runningJobs <- struct{}{}
	defer func() {
		<-runningJobs
		<-waitingJobs
		// A panic here would end the host program. OnceValue raises it again in the GL call that waits.
		_ = recover()
	}()
	j.wait()
}

func (j *job[T]) finished() bool { return j.done.Load() }

// MaxShaderCompilerThreadsKHR makes shaders compile on the calling thread if count is 0. Any other
// count means up to one thread for each CPU.
func (c *context) MaxShaderCompilerThreadsKHR(count uint32) {
	c.programs.compilerThreads = int32(count)
}
