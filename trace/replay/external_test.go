package replay_test

import (
	"os"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/trace/replay"
)

func TestMemoryObjectsReplayAsOrdinaryStorage(t *testing.T) {
	// The recorded descriptor is one that the replayer's process has open for something else.
	unrelated, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	const memory, semaphore, texture, framebuffer, buffer = 1, 2, 3, 4, 5
	w := start()
	w.Call("glCreateMemoryObjectsEXT", 1, []int{memory})
	w.Call("glImportMemoryFdEXT", memory, 1<<20, gl.HANDLE_TYPE_OPAQUE_FD_EXT, int(unrelated.Fd()))
	w.Call("glGenSemaphoresEXT", 1, []int{semaphore})
	w.Call("glImportSemaphoreFdEXT", semaphore, gl.HANDLE_TYPE_OPAQUE_FD_EXT, int(unrelated.Fd()))
	w.Call("glBindBuffer", gl.COPY_READ_BUFFER, buffer)
	w.Call("glBufferStorageMemEXT", gl.COPY_READ_BUFFER, 64, memory, 0)
	w.Call("glCopyBufferSubData", gl.COPY_READ_BUFFER, gl.COPY_READ_BUFFER, 0, 32, 32)
	w.Call("glBindTexture", gl.TEXTURE_2D, texture)
	w.Call("glTexStorageMem2DEXT", gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1, memory, 4096)
	w.Call("glBindFramebuffer", gl.FRAMEBUFFER, framebuffer)
	w.Call("glFramebufferTexture2D", gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
	w.Call("glWaitSemaphoreEXT", semaphore, 0, []int{}, 1, []int{texture}, []int{gl.LAYOUT_GENERAL_EXT})
	clearTo(w, green)
	w.Call("glBindFramebuffer", gl.DRAW_FRAMEBUFFER, 0)
	w.Call("glBlitFramebuffer", 0, 0, 1, 1, 0, 0, 256, 256, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	w.Call("glSignalSemaphoreEXT", semaphore, 0, []int{}, 1, []int{texture}, []int{gl.LAYOUT_GENERAL_EXT})
	w.Call("glDeleteMemoryObjectsEXT", 1, []int{memory})
	w.Swap()

	frames, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
	expectClean(t, report)
	expectColors(t, frames, green)
	if err := unrelated.Close(); err != nil {
		t.Errorf("the replay took a file of the process: %v", err)
	}
}
