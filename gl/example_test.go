package gl_test

import (
	"fmt"
	"log"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/gl"
)

func Example() {
	context, err := glvk.NewContext(glvk.Config{API: glvk.Core, Width: 16, Height: 16})
	if err != nil {
		log.Fatal(err)
	}
	defer context.Close()
	gl.MakeCurrent(context)
	defer gl.MakeCurrent(nil)

	gl.ClearColor(0, 1, 1, 1)
	gl.Clear(gl.COLOR_BUFFER_BIT)
	pixel := make([]uint8, 4)
	gl.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixel))
	fmt.Println(pixel)
	// Output: [0 255 255 255]
}
