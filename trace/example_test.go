package trace_test

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/glvk/glvk/trace"
)

// This counts the frames of a recording.
func Example() {
	file, err := os.Open("../examples/demo.trace")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	reader, err := trace.NewReader(file)
	if err != nil {
		log.Fatal(err)
	}
	frames := 0
	for {
		call, err := reader.Next()
		if err == io.EOF {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		if call.Name() == "eglSwapBuffers" {
			frames++
		}
	}
	fmt.Println(frames, "frames")
	// Output: 120 frames
}
