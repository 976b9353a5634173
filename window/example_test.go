package window_test

import (
	"log"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/window"
)

func Example() {
	c, err := glvk.NewContext(glvk.Config{Width: 640, Height: 480})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	w, err := window.Open(c, "blue")
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	for !w.ShouldClose() {
		c.ClearColor(0, 0.3, 0.8, 1)
		c.Clear(gl.COLOR_BUFFER_BIT)
		if err := w.SwapBuffers(); err != nil {
			log.Fatal(err)
		}
		glfw.PollEvents()
	}
}
