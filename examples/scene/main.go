// Scene shows a lit, textured knot that turns above a floor and casts a shadow. Escape closes it.
package main

import (
	"flag"
	"log"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/window"
)

// GLFW, though not glvk, must stay on the main thread.
func init() { runtime.LockOSThread() }

func main() {
	frames := flag.Int("frames", 0, "exit after this many frames")
	flag.Parse()
	if err := run(*frames); err != nil {
		log.Fatal(err)
	}
}

func run(frames int) error {
	c, err := glvk.NewContext(glvk.Config{Width: 960, Height: 540, Samples: 4})
	if err != nil {
		return err
	}
	defer c.Close()
	w, err := window.Open(c, "glvk")
	if err != nil {
		return err
	}
	defer w.Close()
	s, err := newScene(c)
	if err != nil {
		return err
	}
	for frame := 0; !w.ShouldClose() && w.GetKey(glfw.KeyEscape) != glfw.Press && (frames == 0 || frame < frames); frame++ {
		s.draw(glfw.GetTime())
		if err := c.Err(); err != nil {
			return err
		}
		if err := w.SwapBuffers(); err != nil {
			return err
		}
		glfw.PollEvents()
	}
	return nil
}
