package pixel

// Bit locates a pixel of a bitmap.
func (p *Pixels) Bit(x, y, z int) (at *byte, mask byte) {
	x += int(p.firstBit)
	if at = &p.Data[z*p.ImagePitch+y*p.RowPitch+x/8]; p.LSBFirst {
		return at, 1 << (x % 8)
	}
	return at, 0x80 >> (x % 8)
}

func (p *Pixels) isSet(x, y, z int) bool {
	at, mask := p.Bit(x, y, z)
	return *at&mask != 0
}

func (p *Pixels) decodeBits(out []texel, y, z int) {
	channel := p.Layout.fields[0].channel
	for x := range out {
		if out[x][channel] = 0; p.isSet(x, y, z) {
			out[x][channel] = 1
		}
	}
}

// encodeBits leaves the other bits of the first and the last byte alone.
func (p *Pixels) encodeBits(in []texel, y, z int) {
	channel := p.Layout.fields[0].channel
	for x := range in {
		at, mask := p.Bit(x, y, z)
		if *at &^= mask; int64(in[x][channel])&1 != 0 {
			*at |= mask
		}
	}
}

// Patch is a rectangle of a bitmap in which every bit is set. Right and Top lie just outside it.
type Patch struct{ Left, Bottom, Right, Top int32 }

// AppendPatches covers the set bits of an area of a bitmap, each exactly once. A run of bits joins the one
// below it if they are alike, so a stroke of a glyph is mostly one patch.
func (p *Pixels) AppendPatches(patches []Patch, area Box) []Patch {
	// open is the first patch that may reach the row below. Those that do are in order from left to right.
	open := len(patches)
	for y := area.Y; y < area.Y+area.Height; y++ {
		below, end := open, len(patches)
		for x := area.X; x < area.X+area.Width; x++ {
			left := x
			for x < area.X+area.Width && p.isSet(x, y, 0) {
				x++
			}
			if x == left {
				continue
			}
			run := Patch{int32(left), int32(y), int32(x), int32(y + 1)}
			for below < end && patches[below].Left < run.Left {
				below++
			}
			if below < end && patches[below].Left == run.Left && patches[below].Right == run.Right {
				run.Bottom, patches[below].Top = patches[below].Bottom, patches[below].Bottom
			}
			patches = append(patches, run)
		}
		// Those that have grown were left empty.
		kept := open
		for _, patch := range patches[open:end] {
			if patch.Top != patch.Bottom {
				patches[kept] = patch
				kept++
			}
		}
		patches, open = append(patches[:kept], patches[end:]...), kept
	}
	return patches
}
