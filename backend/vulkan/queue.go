package vulkan

import (
	"sync"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// batch is the commands of one submission. The queue owns it from send until its serial is done.
type batch struct {
	serial   Serial
	commands native.List
	recorder native.Recorder
	// late holds the pipelines that were still being built when a draw named them.
	late    []*pipeline
	handles []native.Handle
	// bytes is the memory that comes free when the batch is done.
	bytes int
	// changes counts the draws with new fragment state.
	changes int
	present presentation
	// pieces has those that the batch uses first, and recording counts those that are not ready.
	pieces     []*piece
	sentPieces int
	recording  sync.WaitGroup
	// long means that it has a pass worth dividing.
	long bool
}

// queue replays batches and submits them in order, on its own goroutine unless that is turned off.
// Its methods are safe on any goroutine.
type queue struct {
	vk      *native.Device
	counter counter
	batches chan *batch
	pieces  chan *piece
	worker  sync.WaitGroup
	log     *zap.Logger

	outOfDate, panics native.Fault

	// sent is the last serial that was submitted and presented, or dropped.
	sent           atomic.Uint64
	lost, troubled atomic.Bool

	mutex    sync.Mutex
	progress sync.Cond
	err      error
	// using guards the VkQueue, against other Vulkan code too.
	using sync.Locker
	// open keeps the device from closing under a wait.
	open sync.RWMutex
}

const forever time.Duration = -1

func (q *queue) start(device *native.Device, log *zap.Logger, t *tuning) error {
	q.vk, q.log, q.progress.L = device, log, &q.mutex
	q.counter = &fenceCounter{vk: device}
	if t.timelineSemaphore {
		semaphore, err := device.NewSemaphore(true)
		if err != nil {
			return failure("creating the timeline", err)
		}
		q.counter = &semaphoreCounter{device, semaphore}
	}
	if t.submitThread {
		q.pieces = make(chan *piece, mostPieces)
		q.worker.Go(func() {
			for p := range q.pieces {
				q.recordPiece(p)
			}
		})
		q.batches = make(chan *batch, maxBatchesInFlight+1)
		q.worker.Go(func() {
			for b := range q.batches {
				q.submit(b)
			}
		})
	}
	return nil
}

func (q *queue) stop() {
	if q.batches != nil {
		close(q.batches)
		close(q.pieces)
		q.worker.Wait()
	}
	q.waitIdle()
	q.open.Lock()
	defer q.open.Unlock()
	q.counter.close()
	q.counter, q.batches = nil, nil
	q.lost.Store(true)
	q.troubled.Store(true)
}

// send hands a batch over. An urgent one skips the goroutine if that is idle, since waking it takes
// longer than replaying a few commands.
func (q *queue) send(b *batch, urgent bool) {
	if q.batches == nil || urgent && Serial(q.sent.Load()) == b.serial-1 {
		q.submit(b)
	} else {
		q.batches <- b
	}
}

func (q *queue) submit(b *batch) {
	q.finishPieces(b)
	b.handles = b.handles[:0]
	for _, p := range b.late {
		<-p.built
		if b.handles = append(b.handles, p.handle); p.err != nil {
			q.report(p.err)
		}
	}
	// Whatever the error, a batch is missing, and all that was tracked about layouts and contents is wrong.
	if q.guarded("submitting", func() error { return q.replay(b) }) != nil {
		q.lose()
	}
	q.mutex.Lock()
	q.sent.Store(uint64(b.serial))
	q.mutex.Unlock()
	q.progress.Broadcast()
}

func (q *queue) replay(b *batch) error {
	q.using.Lock()
	defer q.using.Unlock()
	if q.lost.Load() {
		return nil
	}
	err := q.counter.submit(b, native.Submission{Wait: b.present.acquired, Signal: b.present.drawn})
	if err == nil && b.present.swapchain != nil {
		err = q.present(&b.present)
	}
	return err
}

// lose gives the device up. Earlier work may still run, so it waits before anything can be freed.
func (q *queue) lose() {
	q.using.Lock()
	defer q.using.Unlock()
	_ = q.vk.WaitIdle() // fails only if the device is lost
	q.lost.Store(true)
	q.troubled.Store(true)
}

func (q *queue) waitIdle() {
	q.using.Lock()
	err := q.vk.WaitIdle()
	q.using.Unlock()
	if err != nil {
		q.lose()
	}
}

func (q *queue) report(err error) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.err == nil {
		q.err = err
	}
	q.troubled.Store(true)
}

func (q *queue) takeError() error {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	err := q.err
	q.err = nil
	q.troubled.Store(false)
	if q.lost.Load() {
		q.troubled.Store(true)
		return ErrDeviceLost
	}
	return err
}

// waitSent waits until the batch of a serial has left the queue's hands.
func (q *queue) waitSent(s Serial) {
	if Serial(q.sent.Load()) >= s {
		return
	}
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for Serial(q.sent.Load()) < s {
		q.progress.Wait()
	}
}

// completed returns the last serial that neither the queue nor the GPU still works on.
func (q *queue) completed() Serial {
	sent := Serial(q.sent.Load())
	if q.lost.Load() {
		return sent
	}
	value, err := q.counter.reached()
	if err != nil {
		q.lose()
		return sent
	}
	return min(value, sent)
}

// wait reports whether a flushed serial was completed within the timeout.
func (q *queue) wait(s Serial, timeout time.Duration) bool {
	q.open.RLock()
	defer q.open.RUnlock()
	if q.counter == nil {
		return true
	}
	// Waiting on the GPU before the submission would never end if that failed.
	if timeout < 0 {
		q.waitSent(s)
	}
	for Serial(q.sent.Load()) < s {
		if timeout == 0 {
			return false
		}
		start := time.Now()
		time.Sleep(min(timeout, 100*time.Microsecond))
		timeout = max(0, timeout-time.Since(start))
	}
	if q.lost.Load() {
		return true
	}
	reached, err := q.counter.wait(s, timeout)
	if err != nil {
		q.lose()
	}
	return reached || err != nil
}
