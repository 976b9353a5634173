package replay_test

import (
	"fmt"
	"log"
	"os"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// This draws the first frame of a recording.
func ExampleRun() {
	file, err := os.Open("../../examples/demo.trace")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	reader, err := trace.NewReader(file)
	if err != nil {
		log.Fatal(err)
	}
	device, err := glvk.Open(glvk.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer device.Close()

	report, err := replay.Run(reader, device, replay.Options{EndFrame: func(frame replay.Frame) error {
		picture, err := frame.Surface.Image()
		if err != nil {
			return err
		}
		fmt.Println(picture.Bounds())
		return replay.ErrStop
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Draws, "draws; faithful:", report.Faithful())
	// Output:
	// (0,0)-(640,400)
	// 7 draws; faithful: true
}
