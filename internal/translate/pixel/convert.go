package pixel

// Conversion describes the copying of a box of pixels from one layout to another.
type Conversion struct {
	Width, Height, Depth int
	// Clamp limits every component to [0, 1].
	Clamp bool
	// SumLuminance makes luminance the sum of red, green and blue, as glReadPixels does, and not red alone.
	SumLuminance bool
}

// texel holds any pixel exactly.
type texel [4]float64

// Convert fills dst from one source, or from a depth source and a stencil source. A component that no
// source has is 0, or 1 for alpha.
func (c Conversion) Convert(dst Pixels, sources ...Pixels) {
	if c.Width == 0 || c.Height == 0 {
		return
	}
	src := &sources[0]
	if len(sources) == 1 && !c.Clamp && !c.SumLuminance && dst.plain() && src.plain() {
		if dst.Layout.Holds(src.Layout) {
			c.copyRows(&dst, src)
			return
		}
		if shuffle, ok := newShuffle(dst.Layout, src.Layout); ok {
			for z := range c.Depth {
				for y := range c.Height {
					shuffle.apply(dst.row(y, z, c.Width), src.row(y, z, c.Width))
				}
			}
			return
		}
	}
	row := make([]texel, c.Width)
	for z := range c.Depth {
		for y := range c.Height {
			clearTexels(row)
			for i := range sources {
				source := &sources[i]
				if source.decodeRow(row, y, z); source.transfer != nil {
					source.transfer.apply(row, source.content, source.indexMask)
				}
			}
			c.adjust(row)
			dst.encodeRow(row, y, z)
		}
	}
}

func (c Conversion) copyRows(dst, src *Pixels) {
	tight := c.Width * dst.Layout.Bytes()
	if dst.RowPitch == tight && src.RowPitch == tight {
		c.Width, c.Height = c.Width*c.Height, 1
	}
	for z := range c.Depth {
		for y := range c.Height {
			copy(dst.row(y, z, c.Width), src.row(y, z, c.Width))
		}
	}
}

func (c Conversion) adjust(row []texel) {
	if !c.Clamp && !c.SumLuminance {
		return
	}
	for i := range row {
		t := &row[i]
		if c.SumLuminance {
			t[channelRed] += t[channelGreen] + t[channelBlue]
		}
		if c.Clamp {
			for n := range t {
				t[n] = clampComponent(t[n], 0, 1)
			}
		}
	}
}

func clearTexels(row []texel) {
	for i := range row {
		row[i] = texel{channelAlpha: 1}
	}
}
