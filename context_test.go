package glvk_test

import (
	"errors"
	"image/color"
	"strings"
	"sync"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
)

const (
	vertexShader   = "#version 300 es\nlayout(location = 0) in vec4 position;\nvoid main() { gl_Position = position; }"
	fragmentShader = "#version 300 es\nuniform mediump vec4 color;\nout mediump vec4 pixel;\nvoid main() { pixel = color; }"
)

// open returns a validated device and its log, in which an error fails the test.
func open(t *testing.T) (*glvk.Device, *observer.ObservedLogs) {
	t.Helper()
	core, logs := observer.New(zap.DebugLevel)
	device, err := glvk.Open(glvk.Options{Device: "lavapipe", Logger: zap.New(core), Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		device.Close()
		for _, entry := range logs.FilterLevelExact(zap.ErrorLevel).All() {
			t.Error(entry.Message)
		}
	})
	return device, logs
}

func newContext(t *testing.T, device *glvk.Device, config glvk.Config) *glvk.Context {
	t.Helper()
	c, err := device.NewContext(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	return c
}

func expectPixel(t *testing.T, c *glvk.Context, x, y int, want color.NRGBA) {
	t.Helper()
	if picture, err := c.Image(); err != nil {
		t.Error(err)
	} else if got := picture.NRGBAAt(x, y); got != want {
		t.Errorf("pixel (%d, %d) is %v, want %v", x, y, got, want)
	}
}

// drawUpperHalf draws from Go memory in a color whose red channel is given.
func drawUpperHalf(c *glvk.Context, program uint32, red uint8) {
	c.UseProgram(program)
	c.Uniform4f(c.GetUniformLocation(program, "color"), float32(red)/255, 0, 0, 1)
	c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, glvk.Slice([]float32{-1, 0, 1, 0, -1, 1, 1, 1}))
	c.EnableVertexAttribArray(0)
	c.DrawArrays(gl.TRIANGLE_STRIP, 0, 4)
}

func TestImageHasTheTopRowFirst(t *testing.T) {
	device, _ := open(t)
	for _, samples := range []int{0, 4} {
		c := newContext(t, device, glvk.Config{Width: 4, Height: 4, Samples: samples})
		program, err := c.BuildProgram(vertexShader, fragmentShader)
		if err != nil {
			t.Fatal(err)
		}
		drawUpperHalf(c, program, 255)
		expectPixel(t, c, 0, 0, color.NRGBA{255, 0, 0, 255})
		expectPixel(t, c, 0, 3, color.NRGBA{})

		if err := c.Resize(9, 2); err != nil {
			t.Fatal(err)
		}
		c.ClearColor(0, 1, 0, 1)
		c.Clear(gl.COLOR_BUFFER_BIT)
		expectPixel(t, c, 8, 1, color.NRGBA{0, 255, 0, 255})
	}
}

func TestGoroutinesShareADeviceUnderItsLock(t *testing.T) {
	device, _ := open(t)
	first := newContext(t, device, glvk.Config{})
	program, err := first.BuildProgram(vertexShader, fragmentShader)
	if err != nil {
		t.Fatal(err)
	}
	var contexts []*glvk.Context
	for range 4 {
		contexts = append(contexts, newContext(t, device, glvk.Config{Width: 2, Height: 2, Share: first}))
	}
	var group sync.WaitGroup
	for i, c := range contexts {
		group.Go(func() {
			for round := range 10 {
				red := uint8(50*i + round)
				device.Lock()
				drawUpperHalf(c, program, red)
				device.Unlock()
				device.Lock()
				expectPixel(t, c, 0, 0, color.NRGBA{red, 0, 0, 255})
				device.Unlock()
			}
		})
	}
	group.Wait()
}

func TestImpliedDeviceOutlivesItsFirstContext(t *testing.T) {
	first, err := glvk.NewContext(glvk.Config{})
	if err != nil {
		t.Fatal(err)
	}
	second, err := glvk.NewContext(glvk.Config{Width: 1, Height: 1, Share: first})
	if err != nil {
		t.Fatal(err)
	}
	first.Close()
	first.Close()
	second.ClearColor(0, 0, 1, 1)
	second.Clear(gl.COLOR_BUFFER_BIT)
	expectPixel(t, second, 0, 0, color.NRGBA{0, 0, 255, 255})
	second.Close()
	if _, err := second.Image(); err == nil {
		t.Error("a closed context gave a picture")
	}
	if _, err := glvk.NewContext(glvk.Config{Share: second}); err == nil || !strings.Contains(err.Error(), "closed") {
		t.Errorf("sharing with the last, closed context: %v", err)
	}
}

func TestErrorsSayWhatWasWrong(t *testing.T) {
	device, logs := open(t)
	c := newContext(t, device, glvk.Config{Width: 1, Height: 1})
	c.Enable(gl.FLOAT)
	var misuse *frontend.Error
	if _, err := c.Image(); !errors.As(err, &misuse) || misuse.Code != gl.INVALID_ENUM || !strings.Contains(err.Error(), "glEnable: GL_FLOAT") {
		t.Errorf("Image after a misuse: %v", err)
	}
	if logs.FilterMessage("GL error").Len() != 1 {
		t.Error("the caller's logger did not get the error")
	}

	for want, sources := range map[string][2]string{
		"vertex shader":   {"void main() { missing; }", fragmentShader},
		"fragment shader": {vertexShader, "void main() { missing; }"},
		"linking":         {vertexShader, "#version 300 es\nmediump vec4 missing();\nout mediump vec4 pixel;\nvoid main() { pixel = missing(); }"},
	} {
		if _, err := c.BuildProgram(sources[0], sources[1]); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "missing") {
			t.Errorf("want an error about %q and the name, got %v", want, err)
		}
	}
	if err := c.Err(); err != nil {
		t.Errorf("a failed build left a GL error: %v", err)
	}

	for _, config := range []glvk.Config{{Width: -1}, {Width: 1 << 20, Height: 1}, {Samples: -1}, {API: 9}} {
		if _, err := device.NewContext(config); err == nil {
			t.Errorf("%+v made a context", config)
		}
	}
	if _, err := glvk.Open(glvk.Options{Device: "no such device"}); err == nil || !strings.Contains(err.Error(), "no such device") {
		t.Errorf("opening an unknown device: %v", err)
	}
}
