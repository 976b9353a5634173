// Package hud makes the panel of figures that GLVK_HUD=1 shows over a window. It knows no device: whoever presents a
// frame gives it the counters, and puts its picture on the screen but never in the program's own buffers.
package hud

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os"
	"time"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"
)

// period is how long figures stay, so that they can be read.
const period = 500 * time.Millisecond

// The panel's measures, in pixels.
const (
	margin, columnWidth, LineHeight = 4, 7, 13
	Width, Height                   = 2*margin + 24*columnWidth, 2*margin + 5*LineHeight
)

// Counts are a device's totals since it was opened.
type Counts struct{ Draws, Passes, Pipelines uint64 }

// Panel sums up the frames of one window.
type Panel struct {
	// Picture is opaque, with its top row first.
	Picture *image.NRGBA

	// The frames that are not shown yet began at start, with the counts before. The last of them ended at last.
	start, last time.Time
	before      Counts
	frames      int
	longest     time.Duration
	shown       bool
}

// New returns a panel for a window that is about to draw its first frame, or nil unless GLVK_HUD asks for one.
func New(now time.Time, counts Counts) *Panel {
	if setting := os.Getenv("GLVK_HUD"); setting == "" || setting == "0" {
		return nil
	}
	return &Panel{Picture: image.NewNRGBA(image.Rect(0, 0, Width, Height)), start: now, last: now, before: counts}
}

// EndFrame counts a frame, and reports whether the picture has changed, as it does at the first.
func (p *Panel) EndFrame(now time.Time, counts Counts) (changed bool) {
	p.frames++
	p.longest, p.last = max(p.longest, now.Sub(p.last)), now
	if p.shown && now.Sub(p.start) < period {
		return false
	}
	Write(p.Picture, p.lines(counts))
	p.start, p.before, p.frames, p.longest, p.shown = now, counts, 0, 0, true
	return true
}

func (p *Panel) lines(counts Counts) []string {
	frames := float64(p.frames)
	mean := max(p.last.Sub(p.start).Seconds()/frames, 1e-6)
	return []string{
		fmt.Sprintf("frame %6.1f ms %4.0f fps", 1e3*mean, min(1/mean, 9999)),
		fmt.Sprintf("worst %6.1f ms", 1e3*p.longest.Seconds()),
		fmt.Sprintf("draws %6.0f", float64(counts.Draws-p.before.Draws)/frames),
		fmt.Sprintf("passes %5.0f", float64(counts.Passes-p.before.Passes)/frames),
		fmt.Sprintf("pipelines %+d of %d", int64(counts.Pipelines-p.before.Pipelines), counts.Pipelines),
	}
}

// Write fills a panel's picture with lines of text.
func Write(picture *image.NRGBA, lines []string) {
	draw.Draw(picture, picture.Rect, image.NewUniform(color.Black), image.Point{}, draw.Src)
	pen := font.Drawer{Dst: picture, Src: image.White, Face: basicfont.Face7x13}
	for i, line := range lines {
		pen.Dot = fixed.P(margin, margin+i*LineHeight+basicfont.Face7x13.Ascent)
		pen.DrawString(line)
	}
}

// Scale returns how many of a window's pixels each side of a panel's pixel takes.
func Scale(windowHeight int) int { return max(1, windowHeight/600) }

// DrawOver puts the panel in the top left corner of a frame.
func (p *Panel) DrawOver(frame *image.NRGBA) {
	scale := Scale(frame.Rect.Dy())
	for y := range min(Height*scale, frame.Rect.Dy()) {
		for x := range min(Width*scale, frame.Rect.Dx()) {
			frame.SetNRGBA(x, y, p.Picture.NRGBAAt(x/scale, y/scale))
		}
	}
}
