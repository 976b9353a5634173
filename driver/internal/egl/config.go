package egl

import (
	"cmp"
	"errors"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/session"
)

type config struct {
	format     session.Format
	attributes session.Attributes
}

// firstConfig is the handle of the config whose ID is 1. Handles outlast eglTerminate, as programs expect.
const firstConfig handle = 0x7d00_0000

func (c *config) handle() handle { return firstConfig + handle(c.attributes[configID]-1) }

// makeConfigs lists the configs of a display, which has no visuals if it has no windows. A picture is converted when
// it is presented, so any format fits any visual. Those with alpha come again for translucent windows, if these have
// a visual of their own.
func makeConfigs(visuals []platform.Visual, pixmaps bool) []*config {
	apis := openGLBit | openGLESBit | openGLES2Bit | openGLES3Bit
	surfaces, used := pbufferBit|swapBehaviorPreservedBit, []platform.Visual{{}}
	if len(visuals) > 0 {
		surfaces, used[0] = surfaces|windowBit, visuals[0]
	}
	if at := slices.IndexFunc(visuals, func(v platform.Visual) bool { return v.Translucent }); at > 0 {
		used = append(used, visuals[at])
	}
	side := session.MaxSide()
	var configs []*config
	for _, visual := range used {
		for _, f := range session.Formats() {
			if visual.Translucent && f.Alpha == 0 {
				continue
			}
			configs = append(configs, &config{f, session.Attributes{
				configID: len(configs) + 1, bufferSize: f.ColorBits(), colorBufferType: rgbBuffer,
				redSize: f.Red, greenSize: f.Green, blueSize: f.Blue, alphaSize: f.Alpha,
				depthSize: f.Depth, stencilSize: f.Stencil, samples: f.Samples, sampleBuffers: min(f.Samples, 1),
				surfaceType:    surfaces | pixmapBit*session.Bit(pixmaps && f.FitsPixmaps()),
				renderableType: apis, conformant: apis, configCaveat: none, transparentType: none,
				nativeVisualID: visual.ID, nativeVisualType: cmp.Or(visual.Type, none), maxSwapInterval: 1,
				maxPbufferWidth: side, maxPbufferHeight: side, maxPbufferPixels: min(side*side, 1<<31-1),
				bindToTextureRGB: session.Bit(f.Samples == 0 && f.Alpha == 0), bindToTextureRGBA: session.Bit(f.Samples == 0 && f.Alpha > 0),
			}})
		}
	}
	return configs
}

// criteria is table 3.4 of the EGL 1.5 specification.
var criteria = map[int]session.Criterion{
	bufferSize: {Rule: session.AtLeast}, redSize: {Rule: session.AtLeast}, greenSize: {Rule: session.AtLeast},
	blueSize: {Rule: session.AtLeast}, alphaSize: {Rule: session.AtLeast}, luminanceSize: {Rule: session.AtLeast},
	alphaMaskSize: {Rule: session.AtLeast}, depthSize: {Rule: session.AtLeast}, stencilSize: {Rule: session.AtLeast},
	sampleBuffers: {Rule: session.AtLeast}, samples: {Rule: session.AtLeast},

	bindToTextureRGB: anyValue, bindToTextureRGBA: anyValue, configCaveat: anyValue, configID: anyValue,
	nativeRenderable: anyValue, nativeVisualType: anyValue, minSwapInterval: anyValue, maxSwapInterval: anyValue,

	level:           {Rule: session.Exact},
	colorBufferType: {Rule: session.Exact, Default: rgbBuffer},
	transparentType: {Rule: session.Exact, Default: none},
	conformant:      {Rule: session.Mask},
	renderableType:  {Rule: session.Mask, Default: openGLESBit},
	surfaceType:     {Rule: session.Mask, Default: windowBit},

	transparentRedValue: {}, transparentGreenValue: {}, transparentBlueValue: {},
	maxPbufferWidth: {}, maxPbufferHeight: {}, maxPbufferPixels: {}, nativeVisualID: {},
}

var anyValue = session.Criterion{Rule: session.Exact, Default: session.DontCare}

// legalValues holds the values of the attributes that are enums or booleans.
var legalValues = map[int][]int{
	bindToTextureRGB: {0, 1}, bindToTextureRGBA: {0, 1}, nativeRenderable: {0, 1},
	colorBufferType: {rgbBuffer, luminanceBuffer},
	configCaveat:    {none, slowConfig, nonConformantConfig},
	transparentType: {none, transparentRGB},
}

func (d *display) config(h handle) (*config, error) {
	if index := h - firstConfig; index < handle(len(d.configs)) {
		return d.configs[index], nil
	}
	return nil, badConfig
}

func (n *native) config(h handle) (*display, *config, error) {
	d, err := n.initialized()
	if err != nil {
		return nil, nil, err
	}
	c, err := d.config(h)
	return d, c, err
}

func listConfigs(configs []*config, out *handle, room int32, count *int32) error {
	if out == nil || count == nil {
		return answer(count, len(configs))
	}
	configs = configs[:min(len(configs), max(int(room), 0))]
	for i, c := range configs {
		unsafe.Slice(out, len(configs))[i] = c.handle()
	}
	return answer(count, len(configs))
}

func getConfigs(_ *call, n *native, out *handle, room int32, count *int32) error {
	d, err := n.initialized()
	if err != nil {
		return err
	}
	return listConfigs(d.configs, out, room, count)
}

func readWanted(list *int32) (session.Attributes, error) {
	wanted := session.Attributes{}
	for name, value := range session.Pairs(list, none) {
		criterion, known := criteria[name]
		legal, limited := legalValues[name]
		switch {
		case value == session.DontCare && (name == level || name == matchNativePixmap):
			return nil, badAttribute.attribute(name, value)
		case name == matchNativePixmap:
		case !known,
			value != session.DontCare && limited && !slices.Contains(legal, value),
			value < session.DontCare && criterion.Rule == session.AtLeast:
			return nil, badAttribute.attribute(name, value)
		}
		wanted[name] = value
	}
	return wanted, nil
}

func chooseConfig(_ *call, n *native, list *int32, out *handle, room int32, count *int32) error {
	d, err := n.initialized()
	if err != nil {
		return err
	}
	wanted, err := readWanted(list)
	if err != nil {
		return err
	}
	if surfaces, given := wanted[surfaceType]; d.connection == nil || given && surfaces&windowBit == 0 {
		delete(wanted, nativeVisualType)
	}
	if pixmap, given := wanted[matchNativePixmap]; given && pixmap != none {
		native, err := session.OpenPixmap(d.connection, platform.Handle(pixmap))
		if errors.Is(err, platform.ErrNoPixmap) {
			return err
		} else if err != nil {
			return listConfigs(nil, out, room, count)
		}
		native.Close()
		wanted[surfaceType] = max(wanted[surfaceType], 0) | pixmapBit
	}
	chosen := slices.DeleteFunc(slices.Clone(d.configs), func(c *config) bool { return !c.matches(wanted) })
	slices.SortStableFunc(chosen, func(a, b *config) int {
		colors := []int{redSize, greenSize, blueSize, alphaSize}
		order := b.attributes.WantedBits(wanted, colors...) - a.attributes.WantedBits(wanted, colors...)
		for _, smaller := range []int{bufferSize, samples, depthSize, stencilSize} {
			order = cmp.Or(order, a.attributes[smaller]-b.attributes[smaller])
		}
		return order
	})
	return listConfigs(chosen, out, room, count)
}

func (c *config) matches(wanted session.Attributes) bool {
	if id, given := wanted[configID]; given && id != session.DontCare {
		return c.attributes[configID] == id
	}
	return c.attributes.Satisfy(criteria, wanted)
}

func getConfigAttrib(_ *call, n *native, h handle, name int32, value *int32) error {
	_, c, err := n.config(h)
	if err != nil {
		return err
	}
	if _, known := criteria[int(name)]; !known {
		return badAttribute.because("a config has no attribute %#x", name)
	}
	return answer(value, c.attributes[int(name)])
}
