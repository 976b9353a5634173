package hud

import (
	"bytes"
	"image"
	"testing"
	"time"
)

func TestOffUnlessAskedFor(t *testing.T) {
	for setting, want := range map[string]bool{"": false, "0": false, "1": true} {
		if t.Setenv("GLVK_HUD", setting); (New(time.Time{}, Counts{}) != nil) != want {
			t.Errorf("GLVK_HUD=%s: want a panel: %t", setting, want)
		}
	}
}

func TestFiguresAreThoseOfTheLastHalfSecond(t *testing.T) {
	t.Setenv("GLVK_HUD", "1")
	now, counts := time.Unix(0, 0), Counts{Draws: 1000, Passes: 100, Pipelines: 10}
	p := New(now, counts)
	frame := func(milliseconds time.Duration, draws, passes, pipelines uint64, want ...string) {
		t.Helper()
		now, counts = now.Add(milliseconds*time.Millisecond), Counts{counts.Draws + draws, counts.Passes + passes, counts.Pipelines + pipelines}
		if changed := p.EndFrame(now, counts); changed != (want != nil) {
			t.Fatalf("changed is %t", changed)
		}
		picture := image.NewNRGBA(p.Picture.Rect)
		if Write(picture, want); want != nil && !bytes.Equal(picture.Pix, p.Picture.Pix) {
			t.Errorf("the panel does not show %q", want)
		}
	}
	frame(250, 7, 1, 2, "frame  250.0 ms    4 fps", "worst  250.0 ms", "draws      7", "passes     1", "pipelines +2 of 12")
	frame(100, 10, 2, 0)
	frame(300, 20, 2, 1)
	frame(200, 60, 5, 0, "frame  200.0 ms    5 fps", "worst  300.0 ms", "draws     30", "passes     3", "pipelines +1 of 13")
}

func TestPanelIsCutToASmallFrameAndGrowsInALargeOne(t *testing.T) {
	t.Setenv("GLVK_HUD", "1")
	p := New(time.Time{}, Counts{})
	p.EndFrame(time.Time{}, Counts{})
	for size, want := range map[image.Point]int{{3, 2}: 6, {400, 300}: Width * Height, {400, 1200}: 4 * Width * Height} {
		frame, covered := image.NewNRGBA(image.Rectangle{Max: size}), 0
		p.DrawOver(frame)
		for alpha := 3; alpha < len(frame.Pix); alpha += 4 {
			covered += int(frame.Pix[alpha] / 255)
		}
		if covered != want {
			t.Errorf("in %v it covers %d pixels, want %d", size, covered, want)
		}
	}
}
