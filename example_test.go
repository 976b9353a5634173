package glvk_test

import (
	"fmt"
	"log"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

func Example() {
	c, err := glvk.NewContext(glvk.Config{Width: 64, Height: 64})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	c.ClearColor(1, 0, 1, 1)
	c.Clear(gl.COLOR_BUFFER_BIT)
	picture, err := c.Image()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Bounds(), picture.At(10, 10))
	// Output: (0,0)-(64,64) {255 0 255 255}
}

func ExampleBytes() {
	c, err := glvk.NewContext(glvk.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	var buffer [1]uint32
	c.GenBuffers(buffer[:])
	c.BindBuffer(gl.ARRAY_BUFFER, buffer[0])
	vertices := glvk.Bytes([]float32{0, 0, 1, 0, 0, 1})
	c.BufferData(gl.ARRAY_BUFFER, len(vertices), vertices, gl.STATIC_DRAW)

	var size [1]int32
	c.GetBufferParameteriv(gl.ARRAY_BUFFER, gl.BUFFER_SIZE, size[:])
	fmt.Println(size[0], c.Err())
	// Output: 24 <nil>
}
