package pixel

import (
	"math"
)

// Halve fills dst with the next mipmap level of src, whose size the conversion gives, by a box filter.
// The depth is halved only for a volume; otherwise the images are layers.
func (c Conversion) Halve(dst, src Pixels, volume, srgb bool) {
	source, sum := make([]texel, c.Width), make([]texel, max(1, c.Width/2))
	depth, slicesPerImage := c.Depth, 1
	if volume {
		depth, slicesPerImage = max(1, c.Depth/2), 2
	}
	weight := 1 / float64(4*slicesPerImage)
	for z := range depth {
		for y := range max(1, c.Height/2) {
			clear(sum)
			for n := range 2 * slicesPerImage {
				clearTexels(source)
				src.decodeRow(source, min(2*y+n%2, c.Height-1), min(z*slicesPerImage+n/2, c.Depth-1))
				if srgb {
					mapColors(source, srgbToLinear)
				}
				for x := range sum {
					left, right := &source[2*x], &source[min(2*x+1, c.Width-1)]
					for channel := range left {
						sum[x][channel] += (left[channel] + right[channel]) * weight
					}
				}
			}
			if srgb {
				mapColors(sum, linearToSRGB)
			}
			dst.encodeRow(sum, y, z)
		}
	}
}

func mapColors(row []texel, curve func(float64) float64) {
	for i := range row {
		for channel := range channelAlpha {
			row[i][channel] = curve(row[i][channel])
		}
	}
}

func srgbToLinear(value float64) float64 {
	if value <= 0.04045 {
		return value / 12.92
	}
	return math.Pow((value+0.055)/1.055, 2.4)
}

func linearToSRGB(value float64) float64 {
	if value <= 0.0031308 {
		return value * 12.92
	}
	return 1.055*math.Pow(value, 1/2.4) - 0.055
}
