// Gohost draws through EGL while it does all that two Go runtimes in one process might quarrel over.
package main

/*
#cgo CFLAGS: -D_GNU_SOURCE -std=gnu2x
#cgo LDFLAGS: -lEGL -lOpenGL
#include "../headless.h"

// Each frame fills a batch, and so involves the driver's worker.
static void frame(int color) {
  for (int i = 0; i < 3000; i++) glClearColor(0, 0, 0, 0);
  check_drawing(color);
}

static void visit(void) { CHECK(eglQueryString(display, EGL_VENDOR)); }

static GLenum misuse(void) {
  glGetIntegerv(GL_VIEWPORT, (GLint *)0x10000);
  return glGetError();
}
*/
import "C"

import (
	"bytes"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"runtime/pprof"
	"sync"
	"syscall"
	"time"
)

// This keeps the main thread, which never ends, from the goroutines that end theirs.
func init() { runtime.LockOSThread() }

func main() {
	C.initialize()
	if os.Args[1] == "panic" {
		var nothing *int
		*nothing = 1
	}
	var profile bytes.Buffer
	if err := pprof.StartCPUProfile(&profile); err != nil {
		log.Fatal(err)
	}
	// Only a signal can stop this loop for the collector.
	go func() {
		for {
		}
	}()
	var painters sync.WaitGroup
	for range 2 {
		painters.Go(paint)
	}
	painters.Wait()
	for range 20 {
		endThreadUnderSignals()
	}
	if pprof.StopCPUProfile(); profile.Len() == 0 {
		log.Fatal("there is no profile")
	}
}

func paint() {
	runtime.LockOSThread() // and the thread ends with the goroutine
	C.enter(nil)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGUSR1)
	for color := range 20 {
		C.frame(C.int(color))
		runtime.GC()
		if !recovers() {
			log.Fatal("a fault was no panic")
		}
		if C.misuse() != C.GL_OUT_OF_MEMORY {
			log.Fatal("a bad pointer was no GL error")
		}
		if err := syscall.Kill(os.Getpid(), syscall.SIGUSR1); err != nil {
			log.Fatal(err)
		}
		<-signals
	}
	if err := exec.Command("true").Run(); err != nil {
		log.Fatal(err)
	}
}

// endThreadUnderSignals sends the signal of preemption to a thread for as long as that exists.
func endThreadUnderSignals() {
	thread := make(chan int)
	go func() {
		runtime.LockOSThread()
		C.visit()
		thread <- syscall.Gettid()
	}()
	for id := <-thread; syscall.Tgkill(os.Getpid(), id, syscall.SIGURG) == nil; {
		time.Sleep(time.Microsecond)
	}
}

var nowhere *int

func recovers() (panicked bool) {
	defer func() { panicked = recover() != nil }()
	return *nowhere == 1
}
