package egl

import (
	"errors"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/internal/eglimage"
	"github.com/glvk/glvk/internal/filedesc"
	"github.com/glvk/glvk/internal/store"
)

const dmaBufExtensions = " EGL_EXT_image_dma_buf_import EGL_EXT_image_dma_buf_import_modifiers EGL_MESA_image_dma_buf_export"

// The enums of those extensions.
const (
	linuxDmaBuf = 0x3270
	drmFourCC   = 0x3271

	planeFD, planeOffset, planePitch    = 0x3272, 0x3273, 0x3274
	planeModifierLow, planeModifierHigh = 0x3443, 0x3444

	// implicitModifier is DRM_FORMAT_MOD_INVALID.
	implicitModifier uint64 = 1<<56 - 1
)

// yuvHints has the first and the last value of each hint. They mean nothing to the formats here.
var yuvHints = map[int][2]int{0x327B: {0x327F, 0x3281}, 0x327C: {0x3282, 0x3283}, 0x327D: {0x3284, 0x3285}, 0x327E: {0x3284, 0x3285}}

func ofLaterPlane(name int) bool {
	return name > planePitch && name <= 0x327A || name >= 0x3440 && name <= 0x3442 || name > planeModifierHigh && name <= 0x344A
}

// withDmaBufs checks the display for a function of these extensions.
func (n *native) withDmaBufs() (*display, error) {
	d, err := n.initialized()
	if err == nil && !session.SupportsDmaBufs() {
		return nil, badParameter.because("the Vulkan device cannot share dma-bufs")
	}
	return d, err
}

// findFormat returns a format that the device has, if there is one.
func findFormat(code eglimage.FourCC) (eglimage.DmaBufFormat, bool) {
	for _, f := range eglimage.DmaBufFormats {
		if f.Code == code {
			return f, len(session.DmaBufModifiers(f)) > 0
		}
	}
	return eglimage.DmaBufFormat{}, false
}

func readDmaBuf[T int32 | int](list *T) (given session.Attributes, err error) {
	given = session.Attributes{}
	for name, value := range session.Pairs(list, none) {
		switch bounds, isHint := yuvHints[name]; {
		case isHint && (value < bounds[0] || value > bounds[1]):
			return nil, badAttribute.attribute(name, value)
		case isHint, ofLaterPlane(name),
			slices.Contains([]int{width, height, imagePreserved, drmFourCC, planeFD, planeOffset, planePitch, planeModifierLow, planeModifierHigh}, name):
			given[name] = value
		default:
			return nil, badParameter.attribute(name, value)
		}
	}
	for _, name := range []int{width, height, drmFourCC, planeFD, planeOffset, planePitch} {
		if _, has := given[name]; !has {
			return nil, badParameter.because("attribute %#x is missing", name)
		}
	}
	_, hasLow := given[planeModifierLow]
	if _, hasHigh := given[planeModifierHigh]; hasLow != hasHigh {
		return nil, badParameter.because("half of the modifier is missing")
	}
	return given, nil
}

func importDmaBuf[T int32 | int](n *native, context handle, buffer uint32, list *T) (*session.Image, error) {
	if _, err := n.withDmaBufs(); err != nil {
		return nil, err
	}
	if context != 0 || buffer != 0 {
		return nil, badParameter.because("a dma-buf takes neither a context nor a client buffer")
	}
	given, err := readDmaBuf(list)
	if err != nil {
		return nil, err
	}
	format, known := findFormat(eglimage.FourCC(given[drmFourCC]))
	switch {
	case !known:
		return nil, badMatch.because("the device has no dma-bufs of format %#x", given[drmFourCC])
	case min(given[width], given[height]) < 1 || max(given[width], given[height]) > min(session.MaxSide(), store.MaxImageSize):
		return nil, badParameter.because("an image cannot be %d by %d", given[width], given[height])
	case given[planeOffset] < 0 || given[planePitch] < 1 || given[planeOffset]>>31 != 0 || given[planePitch]>>31 != 0:
		return nil, badAccess.because("the offset or the pitch is out of range")
	}
	for name := range given {
		if ofLaterPlane(name) {
			return nil, badAttribute.because("the format has one plane, and attribute %#x is another's", name)
		}
	}
	file := vulkan.DmaBuf{
		FD: given[planeFD], Offset: uint64(given[planeOffset]), Pitch: uint64(given[planePitch]),
		Modifier: uint64(uint32(given[planeModifierHigh]))<<32 | uint64(uint32(given[planeModifierLow])),
	}
	// Vulkan cannot ask the kernel how a dma-buf is tiled.
	if file.Modifier == implicitModifier {
		file.Modifier = vulkan.LinearModifier
	}
	image, err := session.ImportDmaBuf(format, given[width], given[height], file)
	return image, dmaBufError(err)
}

func dmaBufError(err error) error {
	switch {
	case errors.Is(err, session.ErrDmaBufFormat), errors.Is(err, store.ErrRefused):
		return badMatch.because("%v", err)
	case errors.Is(err, vulkan.ErrUnfit):
		return badAccess.because("%v", err)
	}
	return err
}

// answerList is how both queries give a list: only its length if there is no room.
func answerList[T any](list []T, room int32, out *T, count *int32) error {
	if room < 0 || room > 0 && out == nil {
		return badParameter.because("there is no room for %d values", room)
	}
	if room > 0 && count != nil {
		list = list[:min(len(list), int(room))]
		copy(unsafe.Slice(out, len(list)), list)
	}
	return answer(count, len(list))
}

func queryDmaBufFormats(_ *call, n *native, room int32, out *eglimage.FourCC, count *int32) error {
	if _, err := n.withDmaBufs(); err != nil {
		return err
	}
	var codes []eglimage.FourCC
	for _, f := range eglimage.DmaBufFormats {
		if _, has := findFormat(f.Code); has {
			codes = append(codes, f.Code)
		}
	}
	return answerList(codes, room, out, count)
}

func queryDmaBufModifiers(_ *call, n *native, code eglimage.FourCC, room int32, out *uint64, externalOnly *uint32, count *int32) error {
	if _, err := n.withDmaBufs(); err != nil {
		return err
	}
	format, known := findFormat(code)
	if !known {
		return badParameter.because("the device has no dma-bufs of format %#x", code)
	}
	err := answerList(session.DmaBufModifiers(format), room, out, count)
	if err == nil && room > 0 && externalOnly != nil {
		clear(unsafe.Slice(externalOnly, *count))
	}
	return err
}

func (n *native) exportedImage(h handle) (*session.Image, error) {
	d, err := n.withDmaBufs()
	if err != nil {
		return nil, err
	}
	return d.image(h)
}

// tell stores a result that the program may not want.
func tell[T any](out *T, value T) {
	if out != nil {
		*out = value
	}
}

func exportDmaBufQuery(_ *call, n *native, h handle, code *eglimage.FourCC, planes *int32, modifier *uint64) error {
	image, err := n.exportedImage(h)
	if err != nil {
		return err
	}
	itsCode, itsModifier, err := image.DmaBufFormat()
	if err == nil {
		tell(code, itsCode)
		tell(planes, 1)
		tell(modifier, itsModifier)
	}
	return dmaBufError(err)
}

func exportDmaBuf(_ *call, n *native, h handle, fd, pitch, offset *int32) error {
	image, err := n.exportedImage(h)
	if err != nil {
		return err
	}
	file, err := image.ExportDmaBuf()
	if err != nil {
		return dmaBufError(err)
	}
	if fd != nil {
		own, err := filedesc.Duplicate(file.FD)
		if err != nil {
			return err
		}
		*fd = int32(own)
	}
	tell(pitch, int32(file.Pitch))
	tell(offset, int32(file.Offset))
	return nil
}
