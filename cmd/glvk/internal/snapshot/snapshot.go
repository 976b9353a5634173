// Package snapshot writes, reads and compares pictures of frames. It ignores alpha, as a screen does.
package snapshot

import (
	"bufio"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/glvk/glvk/cmd/glvk/internal/wholefile"
)

// Name returns the file name that apitrace gives the picture taken at a call.
func Name(call uint64) string { return fmt.Sprintf("%010d.png", call) }

// CallOf undoes Name.
func CallOf(name string) (call uint64, ok bool) {
	call, err := strconv.ParseUint(strings.TrimSuffix(name, ".png"), 10, 64)
	return call, err == nil && Name(call) == name
}

// Write makes a picture opaque and saves it. The file appears whole or not at all.
func Write(path string, picture *image.NRGBA) error {
	for i := 3; i < len(picture.Pix); i += 4 {
		picture.Pix[i] = 0xff
	}
	return wholefile.Write(path, func(file io.Writer) error {
		return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(file, picture)
	})
}

// SizeError gives the size of a picture that was not the one asked for.
type SizeError struct{ Width, Height int }

func (e *SizeError) Error() string { return fmt.Sprintf("the picture is %dx%d", e.Width, e.Height) }

// Read loads a PNG of a known size. It does not decode one of any other, so a false header allocates nothing.
func Read(path string, size image.Point) (*image.NRGBA, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	picture, err := decode(file, size)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if direct, ok := picture.(*image.NRGBA); ok {
		return direct, nil
	}
	converted := image.NewNRGBA(picture.Bounds())
	if opaque, ok := picture.(*image.RGBA); ok { // what a PNG with no alpha decodes to
		converted.Pix = opaque.Pix
	} else {
		draw.Draw(converted, converted.Rect, picture, image.Point{}, draw.Src)
	}
	return converted, nil
}

func decode(file io.ReadSeeker, size image.Point) (image.Image, error) {
	header, err := png.DecodeConfig(file)
	if err != nil {
		return nil, err
	}
	if image.Pt(header.Width, header.Height) != size {
		return nil, &SizeError{header.Width, header.Height}
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	return png.Decode(bufio.NewReader(file))
}

// PSNR returns the peak signal-to-noise ratio of two pictures of one size, in decibels, over red, green
// and blue. It is infinite for equal ones.
func PSNR(a, b *image.NRGBA) float64 {
	var sum int64
	for i := range a.Pix {
		if difference := int64(a.Pix[i]) - int64(b.Pix[i]); i&3 != 3 {
			sum += difference * difference
		}
	}
	if sum == 0 {
		return math.Inf(1)
	}
	return 10 * math.Log10(255*255*float64(len(a.Pix)/4*3)/float64(sum))
}

// Difference returns three pictures side by side: the reference, the actual one, and the reference in
// pale grey with the pixels that differ in red, the stronger the more they do.
func Difference(reference, actual *image.NRGBA) *image.NRGBA {
	width, height := reference.Rect.Dx(), reference.Rect.Dy()
	result := image.NewNRGBA(image.Rect(0, 0, 3*width, height))
	for y := range height {
		row := result.Pix[y*result.Stride:]
		want := reference.Pix[y*reference.Stride:][:4*width]
		got := actual.Pix[y*actual.Stride:][:4*width]
		copy(row, want)
		copy(row[4*width:], got)
		for x := 0; x < 4*width; x += 4 {
			mark := markOf(want[x:x+3], got[x:x+3])
			copy(row[8*width+x:], mark[:])
		}
	}
	return result
}

// markOf returns the pixel that shows how far apart two colors are.
func markOf(want, got []byte) [4]byte {
	const darkestGrey, palestRed, redPerStep = 192, 176, 8
	worst, sum := 0, 0
	for i := range want {
		worst = max(worst, int(want[i])-int(got[i]), int(got[i])-int(want[i]))
		sum += int(want[i])
	}
	if worst == 0 {
		grey := byte(darkestGrey + sum/3/4)
		return [4]byte{grey, grey, grey, 255}
	}
	rest := byte(max(0, palestRed-redPerStep*worst))
	return [4]byte{255, rest, rest, 255}
}
