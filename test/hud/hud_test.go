// Package hud_test looks at GLVK_HUD over the library's windows. The tests of the driver and the replayer have theirs.
package hud_test

import (
	"errors"
	"image"
	"image/color"
	"runtime"
	"strings"
	"testing"

	"github.com/go-gl/glfw/v3.3/glfw"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/desktop"
	"github.com/glvk/glvk/window"
)

var green = color.NRGBA{G: 255, A: 255}

func allGreen(picture *image.NRGBA) error {
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			if picture.NRGBAAt(x, y) != green {
				return errors.New("the picture is not all green")
			}
		}
	}
	return nil
}

func TestPanelIsOnTheScreenAlone(t *testing.T) {
	runtime.LockOSThread() // on X11, GLFW is content with any one thread
	server := desktop.X(t)
	t.Setenv("DISPLAY", strings.TrimPrefix(server.Setting, "DISPLAY="))
	defer glfw.Terminate()
	core, logs := observer.New(zap.WarnLevel)
	device, err := glvk.Open(glvk.Options{Device: "lavapipe", Logger: zap.New(core), Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	shown := desktop.ShowsHUD("draws      0", "passes     1", green)
	for _, run := range []struct {
		setting string
		config  glvk.Config
		check   func(*image.NRGBA) error
	}{
		{"1", glvk.Config{Width: desktop.Width, Height: desktop.Height}, shown},
		{"0", glvk.Config{Width: desktop.Width, Height: desktop.Height}, allGreen},
		{"1", glvk.Config{Width: desktop.Width, Height: desktop.Height, Samples: 4}, shown},
		{"1", glvk.Config{Width: 20, Height: 10}, func(*image.NRGBA) error { return nil }},
	} {
		t.Setenv("GLVK_HUD", run.setting)
		c, err := device.NewContext(run.config)
		if err != nil {
			t.Fatal(err)
		}
		w, err := window.Open(c, "test")
		if err != nil {
			t.Fatal(err)
		}
		w.SetPos(0, 0)
		c.ClearColor(0, 1, 0, 1)
		server.Await(t, func(screen *image.NRGBA) error {
			glfw.PollEvents()
			c.Clear(gl.COLOR_BUFFER_BIT)
			if err := w.SwapBuffers(); err != nil {
				t.Fatal(err)
			}
			return run.check(screen)
		})
		if picture, err := c.DrawImage(); err != nil || allGreen(picture) != nil {
			t.Errorf("%+v: the program reads back another picture than it drew (%v)", run.config, err)
		}
		w.Close()
		c.Close()
	}
	device.Close()
	for _, entry := range logs.All() {
		t.Error(entry.Message)
	}
}
