package desktop

import (
	"errors"
	"image"
	"image/color"

	"github.com/glvk/glvk/internal/hud"
)

// ShowsHUD returns a check for Await: that a screen has the panel of GLVK_HUD with some lines for draws and passes, and
// a color beside it.
func ShowsHUD(draws, passes string, background color.NRGBA) func(*image.NRGBA) error {
	want := image.NewNRGBA(image.Rect(0, 0, hud.Width, hud.Height))
	hud.Write(want, []string{"", "", draws, passes})
	const top = (hud.Height-5*hud.LineHeight)/2 + 2*hud.LineHeight
	return func(screen *image.NRGBA) error {
		for y := top; y < top+2*hud.LineHeight; y++ {
			for x := range hud.Width {
				if screen.NRGBAAt(x, y) != want.NRGBAAt(x, y) {
					return errors.New("the screen does not show " + draws + " and " + passes)
				}
			}
		}
		if screen.NRGBAAt(hud.Width, 0) != background || screen.NRGBAAt(0, hud.Height) != background {
			return errors.New("the program's picture is not beside the panel")
		}
		return nil
	}
}
