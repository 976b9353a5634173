package vk

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A format's name spells out its components, so it checks the table that came from the registry.
func TestFactsAgreeWithNames(t *testing.T) {
	component := regexp.MustCompile(`[RGBADSXE](\d+)`)
	blockFamily := regexp.MustCompile(`^(?:BC|ETC2|EAC|ASTC_(\d+)x(\d+))`)
	number := func(text string) int { n, _ := strconv.Atoi(text); return n }
	for f := FormatUndefined + 1; f <= FormatASTC12x12SrgbBlock; f++ {
		name := strings.TrimPrefix(f.String(), "VK_FORMAT_")
		width, height, bits := 1, 1, 0
		switch family := blockFamily.FindStringSubmatch(name); {
		case family == nil:
			for _, match := range component.FindAllStringSubmatch(name, -1) {
				bits += number(match[1])
			}
		case family[1] != "":
			width, height, bits = number(family[1]), number(family[2]), 128
		case regexp.MustCompile(`^(BC[14]|ETC2_R8G8B8(A1)?|EAC_R11)_`).MatchString(name):
			width, height, bits = 4, 4, 64
		default:
			width, height, bits = 4, 4, 128
		}
		if w, h := f.BlockExtent(); w != width || h != height || f.BlockSize()*8 != bits || f.Compressed() != (width > 1) {
			t.Errorf("%v has %d bytes in %dx%d, want %d bits in %dx%d", f, f.BlockSize(), w, h, bits, width, height)
		}
		if integer := strings.Contains(name, "INT") && name[0] != 'D'; f.Integer() != integer {
			t.Errorf("%v: Integer is %t", f, f.Integer())
		}
		twin := f.SRGBTwin()
		if strings.Contains(name, "SRGB") && (twin.SRGBTwin() != f || twin.String() != strings.Replace(f.String(), "SRGB", "UNORM", 1)) {
			t.Errorf("%v has the twin %v", f, twin)
		}
	}
}

// The sizes are those of the specification's rules for copies between buffers and images.
func TestCopySize(t *testing.T) {
	aspects := [...]ImageAspectFlags{ImageAspectColor, ImageAspectDepth, ImageAspectStencil, ImageAspectDepth | ImageAspectStencil}
	for format, want := range map[Format][len(aspects)]int{
		FormatR8G8B8Unorm:      {3, 0, 0, 0},
		FormatBC7UnormBlock:    {16, 0, 0, 0},
		FormatD16Unorm:         {0, 2, 0, 0},
		FormatX8D24UnormPack32: {0, 4, 0, 0},
		FormatD32Sfloat:        {0, 4, 0, 0},
		FormatS8Uint:           {0, 0, 1, 0},
		FormatD16UnormS8Uint:   {0, 2, 1, 0},
		FormatD24UnormS8Uint:   {0, 4, 1, 0},
		FormatD32SfloatS8Uint:  {0, 4, 1, 0},
		FormatUndefined:        {},
		Format(1000156000):     {},
	} {
		for index, aspect := range aspects {
			if got := format.CopySize(aspect); got != want[index] {
				t.Errorf("%v, aspects %#x: got %d, want %d", format, aspect, got, want[index])
			}
		}
	}
}
