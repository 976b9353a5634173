package meta

import (
	"math"

	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// The first words are the factors of Accumulation, or of ReturnAccumulated, and the last four are what is added.
const (
	accumulateMain = `uniform sampler2D colors;
void main() {
	ivec2 at = ivec2(gl_FragCoord.xy);
	vec4 factors = uintBitsToFloat(words[0]);
	vec4 kept = vec4(texelFetch(source, at, 0)) * factors.x;
	vec4 added = texelFetch(colors, at - ivec2(words[0].zw), 0) * factors.y + uintBitsToFloat(words[1]);
	color = ivec4(round(clamp(kept + added * 32767.0, -32767.0, 32767.0)));
}`
	returnMain = `uniform isampler2D sums;
void main() {
	color = clamp(vec4(texelFetch(sums, ivec2(gl_FragCoord.xy), 0)) * uintBitsToFloat(words[0].x) / 32767.0, 0.0, 1.0);
}`
)

// Accumulation makes an area of a surface's accumulation buffer Keep times itself, plus Take times the colors of an
// image, plus Add. The result stays within [-1, 1].
type Accumulation struct {
	Surface *store.Surface
	Area    pixel.Box
	// Colors covers the area, and holds no integers.
	Colors     *store.Image
	Keep, Take float32
	Add        [4]float32
}

// Accumulate does an accumulation.
func (d *Drawer) Accumulate(a Accumulation) (err error) {
	buffer, before := a.Surface.Accumulation()
	m := draw{programKey: programKey{shader: accumulate, kind: pixel.KindInt}, target: buffer, area: a.Area, colorMask: everyComponent}
	m.words[0], m.words[1] = math.Float32bits(a.Keep), math.Float32bits(a.Take)
	for i, value := range a.Add {
		m.words[4+i] = math.Float32bits(value)
	}
	if a.Colors.Samples > 1 {
		if a.Colors, err = d.device.Extract(a.Colors, a.Area, 0); err != nil {
			return err
		}
		defer a.Colors.Free()
		m.words[2], m.words[3] = uint32(a.Area.X), uint32(a.Area.Y)
	}
	if a.Keep != 0 {
		if err := d.device.Copy(before, a.Area, buffer, a.Area); err != nil {
			return err
		}
	}
	colors, err := d.unfiltered(a.Colors)
	if err != nil {
		return err
	}
	if m.source, err = d.unfiltered(before); err != nil {
		return err
	}
	m.second = colors.View
	return d.draw(&m)
}

// ReturnAccumulated writes an area of a surface's accumulation buffer, times a factor, to one of its color
// buffers through a write mask.
func (d *Drawer) ReturnAccumulated(dst *store.Image, s *store.Surface, area pixel.Box, factor float32, mask uint8) (err error) {
	buffer, _ := s.Accumulation()
	m := draw{programKey: programKey{shader: returnAccumulated, kind: pixel.KindFloat}, target: dst, area: area, colorMask: mask}
	m.words[0] = math.Float32bits(factor)
	if m.source, err = d.unfiltered(buffer); err != nil {
		return err
	}
	return d.draw(&m)
}

func (d *Drawer) unfiltered(img *store.Image) (store.Binding, error) {
	view, err := d.device.LayerForSampling(img, 0, vk.ImageAspectColor, pixel.Swizzle(img.Storage.Held, pixel.IdentitySwizzle()), false)
	return store.Binding{View: view, Sampler: d.device.GPU.Sampler(vkdesc.SamplerState{})}, err
}

// ClearAccumulated fills an area of a surface's accumulation buffer with a color within [-1, 1].
func (d *Drawer) ClearAccumulated(s *store.Surface, area pixel.Box, color [4]float32) error {
	var sums [4]uint32
	for i, value := range color {
		sums[i] = uint32(int32(math.Round(float64(value) * math.MaxInt16)))
	}
	buffer, _ := s.Accumulation()
	return d.ClearColor(buffer, area, sums, everyComponent, false)
}
