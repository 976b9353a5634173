package pixel

import (
	"bytes"
	"math"

	gl "github.com/glvk/glvk/glenum"
)

// Repeated returns rows of some width, any number of them, in which each pixel is the first of p.
func (p Pixels) Repeated(width int) Pixels {
	return Pixels{Layout: p.Layout, Data: bytes.Repeat(p.Data[:p.Layout.Bytes()], width)}
}

// ClearValue returns the first of some pixels as Vulkan's clears take it for an image of the format.
func (f *Format) ClearValue(p Pixels) (color [4]uint32, depth float32, stencil uint32) {
	value := []texel{{channelAlpha: 1}}
	p.decodeRow(value, 0, 0)
	for i, source := range WriteSwizzle(f.Held) {
		switch component := value[0][source-gl.RED]; f.Kind {
		case KindUint:
			color[i] = uint32(clampComponent(component, 0, math.MaxUint32))
		case KindInt:
			color[i] = uint32(int32(clampComponent(component, math.MinInt32, math.MaxInt32)))
		default:
			color[i] = math.Float32bits(float32(component))
		}
	}
	return f.ClampColor(color), float32(value[0][channelDepth]), uint32(int64(value[0][channelStencil])) & math.MaxUint8
}
