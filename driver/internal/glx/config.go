package glx

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/driver/internal/session"
)

type config struct {
	format     session.Format
	attributes session.Attributes
}

// screen holds a screen's configs. Presenting converts, so any format fits any visual, and the two take
// turns until every visual has a config, and every format one for opaque and one for translucent windows.
type screen struct {
	configs []*config
	// byVisual is the config that a visual stands for: the last one that the program got that visual from.
	byVisual map[x11.ID]*config
}

// A config's handle is its ID above firstConfig, and its ID holds its screen. Programs rely on a handle
// from one connection meaning the same on another.
const (
	firstConfig      handle = 0x7c00_0000
	configsPerScreen        = 1 << 12
)

func (c *config) handle() handle { return firstConfig + handle(c.attributes[fbConfigID]) }
func (c *config) visual() x11.ID { return x11.ID(c.attributes[visualID]) }

func formats() []session.Format {
	var all []session.Format
	for _, variant := range []session.Format{{}, {SRGB: true}, {SingleBuffered: true}} {
		for _, f := range session.Formats() {
			// An X screen is no longer 16 bits deep, and programs that ask for nothing should not get that.
			if f.CanBeSRGB() {
				f.SRGB, f.SingleBuffered = variant.SRGB, variant.SingleBuffered
				f.Accum = 16 // which costs nothing until it is used
				all = append(all, f)
			}
		}
	}
	return all
}

func (d *display) screen(number int) *screen {
	if s := d.screens[number]; s != nil {
		return s
	}
	s := &screen{byVisual: map[x11.ID]*config{}}
	if number < 0 || !d.connection.HasScreen(number) {
		return s
	}
	all, _ := d.connection.Visuals(number) // it fails only for a screen that does not exist
	// Of two configs that are otherwise alike, a program is given the one that comes first here.
	for _, kind := range []platform.Visual{{Type: x11.TrueColor}, {Type: x11.TrueColor, Translucent: true}, {Type: x11.DirectColor}} {
		visuals := slices.DeleteFunc(slices.Clone(all), func(v platform.Visual) bool {
			return v.Type != kind.Type || v.Translucent != kind.Translucent
		})
		formats := slices.DeleteFunc(formats(), func(f session.Format) bool { return kind.Translucent && f.Alpha == 0 })
		count := len(visuals)
		if count > 0 && kind.Type == x11.TrueColor {
			count = max(count, len(formats))
		}
		for i := range min(count, configsPerScreen-len(s.configs)-1) {
			c := newConfig(formats[i%len(formats)], visuals[i%len(visuals)], number, len(s.configs))
			if s.configs = append(s.configs, c); i < len(visuals) {
				s.byVisual[c.visual()] = c
			}
		}
	}
	d.screens[number] = s
	return s
}

func newConfig(f session.Format, visual platform.Visual, screen, index int) *config {
	side, pixmaps := session.MaxSide(), session.Bit(f.FitsPixmaps())
	return &config{f, session.Attributes{
		fbConfigID: screen*configsPerScreen + index + 1, screenNumber: screen, visualID: visual.ID,
		bufferSize: f.ColorBits(), redSize: f.Red, greenSize: f.Green, blueSize: f.Blue, alphaSize: f.Alpha,
		depthSize: f.Depth, stencilSize: f.Stencil, samples: f.Samples, sampleBuffers: min(f.Samples, 1),
		accumRedSize: f.Accum, accumGreenSize: f.Accum, accumBlueSize: f.Accum, accumAlphaSize: f.Accum,
		doubleBuffer: session.Bit(!f.SingleBuffered), framebufferSRGBCapable: session.Bit(f.SRGB),
		useGL: 1, rgba: 1, xRenderable: 1, renderType: rgbaBit, drawableType: windowBit | pbufferBit | pixmapBit*pixmaps,
		xVisualType: trueColor + session.Bit(visual.Type == x11.DirectColor), configCaveat: none, transparentType: none,
		maxPbufferWidth: side, maxPbufferHeight: side, maxPbufferPixels: min(side*side, 1<<31-1),
		bindToTextureRGB: pixmaps, bindToTextureRGBA: pixmaps * min(f.Alpha, 1), yInverted: 1,
		bindToTextureTargets: (texture2DBit | textureRectangleBit) * pixmaps,
	}}
}

func openConfig(c *call, native x11.Display, h handle) (*display, *config, error) {
	d, err := open(c, native)
	if err != nil {
		return nil, nil, err
	}
	if index := h - firstConfig - 1; index < 256*configsPerScreen {
		if configs := d.screen(int(index / configsPerScreen)).configs; int(index%configsPerScreen) < len(configs) {
			return d, configs[index%configsPerScreen], nil
		}
	}
	return nil, nil, badFBConfig
}

// visualConfig returns the config that a visual stands for, or nil.
func (d *display) visualConfig(info *x11.VisualInfo) *config {
	if info == nil {
		return nil
	}
	visual, number := info.Identity()
	return d.screen(number).byVisual[visual]
}

func openVisual(c *call, native x11.Display, info *x11.VisualInfo) (*display, *config, error) {
	d, err := open(c, native)
	if err != nil {
		return nil, nil, err
	}
	if config := d.visualConfig(info); config != nil {
		return d, config, nil
	}
	return nil, nil, badValue.because("the visual does not support GL")
}

func (d *display) visualInfo(c *config) uintptr {
	d.screen(c.attributes[screenNumber]).byVisual[c.visual()] = c
	return d.connection.NewVisualInfo(c.visual())
}

// criteria is table 3.4 of the GLX 1.4 specification.
var criteria = map[int]session.Criterion{
	bufferSize: atLeast, auxBuffers: atLeast, redSize: atLeast, greenSize: atLeast, blueSize: atLeast,
	alphaSize: atLeast, depthSize: atLeast, stencilSize: atLeast, accumRedSize: atLeast, accumGreenSize: atLeast,
	accumBlueSize: atLeast, accumAlphaSize: atLeast, sampleBuffers: atLeast, samples: atLeast,

	fbConfigID: anyValue, doubleBuffer: anyValue, xRenderable: anyValue, xVisualType: anyValue, configCaveat: anyValue,

	level:                  {Rule: session.Exact},
	stereo:                 {Rule: session.Exact},
	transparentType:        {Rule: session.Exact, Default: none},
	renderType:             {Rule: session.Mask, Default: rgbaBit},
	drawableType:           {Rule: session.Mask, Default: windowBit},
	framebufferSRGBCapable: anyValue,

	bindToTextureRGB: anyValue, bindToTextureRGBA: anyValue, bindToMipmapTexture: anyValue, yInverted: anyValue,
	bindToTextureTargets: {Rule: session.Mask},

	transparentIndexValue: {}, transparentRedValue: {}, transparentGreenValue: {}, transparentBlueValue: {},
	transparentAlphaValue: {}, maxPbufferWidth: {}, maxPbufferHeight: {}, maxPbufferPixels: {},
	visualID: {}, screenNumber: {}, useGL: {}, rgba: {},
}

var (
	atLeast  = session.Criterion{Rule: session.AtLeast}
	anyValue = session.Criterion{Rule: session.Exact, Default: session.DontCare}
)

// choose returns the configs that match, the best first.
func (s *screen) choose(wanted session.Attributes) []*config {
	chosen := slices.DeleteFunc(slices.Clone(s.configs), func(c *config) bool {
		if id, given := wanted[fbConfigID]; given && id != session.DontCare {
			return c.attributes[fbConfigID] != id
		}
		return !c.attributes.Satisfy(criteria, wanted)
	})
	slices.SortStableFunc(chosen, func(x, y *config) int {
		a, b, colors := x.attributes, y.attributes, []int{redSize, greenSize, blueSize, alphaSize}
		depth := b[depthSize] - a[depthSize]
		if wanted[depthSize] <= 0 && min(a[depthSize], b[depthSize]) == 0 {
			depth = -depth
		}
		return cmp.Or(b.WantedBits(wanted, colors...)-a.WantedBits(wanted, colors...), a[bufferSize]-b[bufferSize],
			a[doubleBuffer]-b[doubleBuffer], a[samples]-b[samples], depth, a[stencilSize]-b[stencilSize],
			a[xVisualType]-b[xVisualType])
	})
	return chosen
}

func listConfigs(configs []*config, count *int32) uintptr {
	var handles []handle
	for _, c := range configs {
		handles = append(handles, c.handle())
	}
	if count != nil {
		*count = int32(len(handles))
	}
	if len(handles) == 0 {
		return 0
	}
	return x11.NewList(handles)
}

func getFBConfigs(c *call, native x11.Display, number int32, count *int32) uintptr {
	d, err := open(c, native)
	if err != nil {
		return listConfigs(nil, count)
	}
	return listConfigs(d.screen(int(number)).configs, count)
}

func chooseFBConfig(c *call, native x11.Display, number int32, list, count *int32) uintptr {
	d, err := open(c, native)
	if err != nil {
		return listConfigs(nil, count)
	}
	wanted := session.Attributes{}
	for name, value := range session.Pairs(list, 0) {
		// Programs name the attributes of extensions that they have not checked for, and ask for none of it.
		if _, known := criteria[name]; !known && value != 0 && value != session.DontCare {
			return listConfigs(nil, count)
		}
		wanted[name] = value
	}
	return listConfigs(d.screen(int(number)).choose(wanted), count)
}

func chooseVisual(c *call, native x11.Display, number int32, list *int32) (uintptr, error) {
	d, err := open(c, native)
	if err != nil {
		return 0, err
	}
	wanted := session.Attributes{doubleBuffer: 0, renderType: colorIndexBit}
	for at := list; at != nil && *at != 0; at = session.Next(at) {
		switch name := int(*at); name {
		case useGL:
		case rgba:
			wanted[renderType] = rgbaBit
		case doubleBuffer, stereo:
			wanted[name] = 1
		default:
			if _, known := criteria[name]; !known {
				return 0, badValue.because("a visual has no attribute %#x", name)
			}
			at = session.Next(at)
			wanted[name] = int(*at)
		}
	}
	chosen := d.screen(int(number)).choose(wanted)
	if len(chosen) == 0 {
		return 0, badMatch.because("no visual has the attributes %#x", wanted)
	}
	return d.visualInfo(chosen[0]), nil
}

func getVisualFromFBConfig(c *call, native x11.Display, h handle) (uintptr, error) {
	d, config, err := openConfig(c, native, h)
	if err != nil {
		return 0, err
	}
	return d.visualInfo(config), nil
}

func (c *config) answer(name int32, out *int32) int {
	if _, known := criteria[int(name)]; !known || out == nil {
		return resultBadAttribute
	}
	*out = int32(c.attributes[int(name)])
	return resultSuccess
}

func getFBConfigAttrib(c *call, native x11.Display, h handle, name int32, out *int32) int {
	_, config, err := openConfig(c, native, h)
	if err != nil {
		return resultBadVisual
	}
	return config.answer(name, out)
}

func getConfig(c *call, native x11.Display, info *x11.VisualInfo, name int32, out *int32) int {
	d, err := open(c, native)
	if err != nil {
		return resultBadVisual
	}
	config := d.visualConfig(info)
	switch {
	case config != nil && name == visualID && out != nil:
		visual, _ := info.Identity()
		*out = int32(visual)
		return resultSuccess
	case config != nil:
		return config.answer(name, out)
	case name == useGL && out != nil:
		*out = 0
		return resultSuccess
	}
	return resultBadVisual
}
