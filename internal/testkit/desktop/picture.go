package desktop

import (
	"encoding/binary"
	"image"
	"os"
	"testing"
	"time"
)

// Picture returns what an X server's screen shows.
func (s Server) Picture(t *testing.T) *image.NRGBA {
	t.Helper()
	// The file is an X window dump, which ends with the pixels.
	dump, err := os.ReadFile(s.screen)
	if err != nil {
		t.Fatal(err)
	}
	const headerSize, colorCount, colorBytes = 0, 19 * 4, 12
	pixels := dump[binary.BigEndian.Uint32(dump[headerSize:])+colorBytes*binary.BigEndian.Uint32(dump[colorCount:]):]
	picture := image.NewNRGBA(image.Rect(0, 0, Width, Height))
	for i := 0; i < len(picture.Pix); i += 4 {
		copy(picture.Pix[i:], []byte{pixels[i+2], pixels[i+1], pixels[i], 255})
	}
	return picture
}

// Await looks at the screen until check finds no fault in it, and returns that picture. It gives up after some minutes.
func (s Server) Await(t *testing.T, check func(screen *image.NRGBA) error) *image.NRGBA {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(50 * time.Millisecond) {
		screen := s.Picture(t)
		if err := check(screen); err == nil {
			return screen
		} else if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
}
