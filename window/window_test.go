package window_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/window"
)

// TestMain runs the tests again under an X server of their own.
func TestMain(m *testing.M) {
	const inside = "GLVK_TEST_IN_XVFB"
	if os.Getenv(inside) != "" {
		os.Exit(m.Run())
	}
	child := exec.Command("xvfb-run", append([]string{"--auto-servernum", "--server-args=-noreset -screen 0 640x480x24"}, os.Args...)...)
	child.Env, child.Stdout, child.Stderr = append(os.Environ(), inside+"=1"), os.Stdout, os.Stderr
	if err := child.Run(); err != nil {
		fmt.Fprintln(os.Stderr, "xvfb-run:", err)
		os.Exit(1)
	}
}

func TestFramebufferFollowsTheWindow(t *testing.T) {
	runtime.LockOSThread() // on X11, GLFW is content with any one thread
	core, logs := observer.New(zap.WarnLevel)
	device, err := glvk.Open(glvk.Options{Device: "lavapipe", Logger: zap.New(core), Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	c, err := device.NewContext(glvk.Config{Width: 64, Height: 48, Samples: 4})
	if err != nil {
		t.Fatal(err)
	}
	w, err := window.Open(c, "test")
	if err != nil {
		t.Fatal(err)
	}
	for _, size := range [][2]int{{64, 48}, {200, 100}, {30, 90}} {
		w.SetSize(size[0], size[1])
		var got [2]int
		for deadline := time.Now().Add(30 * time.Second); got != size; got[0], got[1] = c.Size() {
			if time.Now().After(deadline) {
				t.Fatalf("the framebuffer is %v in a window of %v", got, size)
			}
			glfw.PollEvents()
			c.Clear(gl.COLOR_BUFFER_BIT)
			if err := w.SwapBuffers(); err != nil {
				t.Fatal(err)
			}
		}
	}

	c.Close()
	if err := w.SwapBuffers(); err == nil {
		t.Error("a window showed a closed context")
	}
	w.Close()
	w.Close()
	if err := w.SwapBuffers(); err == nil {
		t.Error("a closed window was swapped")
	}
	device.Close()
	for _, entry := range logs.All() {
		t.Error(entry.Message)
	}
}
