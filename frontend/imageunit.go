package frontend

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

const maxImageUnits = 32

var (
	imageUnits      = newFeature(since{desktop: 42, es: 31, extensions: "ARB_shader_image_load_store"})
	allImageFormats = newFeature(since{desktop: 10, extensions: "NV_image_formats"})
)

// esImageFormats are those that OpenGL ES 3.1 has for image units.
var esImageFormats = []Enum{
	gl.RGBA32F, gl.RGBA16F, gl.R32F, gl.RGBA8, gl.RGBA8_SNORM,
	gl.RGBA32UI, gl.RGBA16UI, gl.RGBA8UI, gl.R32UI, gl.RGBA32I, gl.RGBA16I, gl.RGBA8I, gl.R32I,
}

// imageUnit is a level of a texture for shaders to load from and store to.
type imageUnit struct {
	texture        *texture
	level, layer   int32
	layered        bool
	access, format Enum
}

func (c *context) emptyImageUnit() imageUnit {
	return imageUnit{access: gl.READ_ONLY, format: choose(c.isES(), gl.R32UI, gl.R8)}
}

func (c *context) setImageUnit(unit int, to imageUnit) {
	if to.texture != nil {
		to.texture.references++
	}
	if old := c.images.imageUnits[unit].texture; old != nil {
		old.release()
	}
	update(c, &c.images.imageUnits[unit], to, dirtyImageUnits)
}

// imageUnitFormat returns a format that the context's image units can have, or nil.
func (c *context) imageUnitFormat(internal Enum) *pixel.Storage {
	s := c.sizedFormat(internal)
	if s == nil || s.ImageClass == gl.NONE || !c.has(allImageFormats) && !slices.Contains(esImageFormats, internal) {
		return nil
	}
	return s
}

// BindImageTexture gives an image unit a level of a texture, or one layer of it, for shaders to load from and
// store to in a format.
func (c *context) BindImageTexture(unit, texture uint32, level int32, layered bool, layer int32, access, format Enum) {
	switch t := c.shared.images.textures.get(texture); {
	case unit >= maxImageUnits:
		c.fail(gl.INVALID_VALUE, "image unit %d is past the last one, %d", unit, maxImageUnits-1)
	case level < 0 || layer < 0:
		c.fail(gl.INVALID_VALUE, "the level (%d) and the layer (%d) must not be negative", level, layer)
	case access != gl.READ_ONLY && access != gl.WRITE_ONLY && access != gl.READ_WRITE:
		c.fail(gl.INVALID_VALUE, "%v is not GL_READ_ONLY, GL_WRITE_ONLY or GL_READ_WRITE", access)
	case c.imageUnitFormat(format) == nil:
		c.fail(gl.INVALID_VALUE, "%v is not a format for an image unit of %v", format, c.level)
	case t == nil && texture != 0:
		c.fail(gl.INVALID_VALUE, "%d is not a texture", texture)
	case t != nil && c.isES() && t.ImmutableLevels() == 0 && t.Target < pixel.TargetBuffer:
		c.fail(gl.INVALID_OPERATION, "texture %d is not immutable", texture)
	default:
		c.setImageUnit(int(unit), imageUnit{t, level, layer, layered, access, format})
	}
}

// BindImageTextures gives each of a run of image units all of a texture's level 0, in its own format. A nil slice
// stands for zeros.
func (c *context) BindImageTextures(first uint32, count int32, textures []uint32) {
	switch {
	case count < 0:
		c.fail(gl.INVALID_VALUE, "count %d is negative", count)
	case int64(first)+int64(count) > maxImageUnits:
		c.fail(gl.INVALID_OPERATION, "image unit %d is past the last one, %d", int64(first)+int64(count)-1, maxImageUnits-1)
	default:
		c.bindEach(first, count, textures, c.bindWholeImage)
	}
}

func (c *context) bindWholeImage(unit, name uint32) {
	if name == 0 {
		c.setImageUnit(int(unit), c.emptyImageUnit())
		return
	}
	t := c.namedTexture(name)
	if t == nil {
		return
	}
	format := t.texelsFormat
	if img := t.Image(0, 0); t.Target != pixel.TargetBuffer {
		if img.Empty() {
			c.fail(gl.INVALID_OPERATION, "level 0 of texture %d has no texels", name)
			return
		}
		format = img.Storage.Internal
	}
	if c.imageUnitFormat(format) == nil {
		c.fail(gl.INVALID_OPERATION, "texture %d has the format %v, which is not one for an image unit", name, format)
		return
	}
	c.setImageUnit(int(unit), imageUnit{texture: t, layered: t.Target.Layered(), access: gl.READ_WRITE, format: format})
}

// shaderFormat returns the format in which a shader reaches the texels of a unit, or nil if it cannot. declared is
// the shader's own, or 0. GL leaves a disagreement with the unit's undefined, and Vulkan wants the shader's.
func (c *context) shaderFormat(u *imageUnit, class pixel.SamplerClass, declared Enum, texels *pixel.Format) *pixel.Storage {
	own, format := c.device.store.Storage(u.format), c.device.store.Storage(cmp.Or(declared, u.format))
	// Drivers let a shader reach sRGB texels as plain bytes, though GL's table does not.
	storable := texels.ImageClass != gl.NONE || texels.Internal == gl.SRGB8_ALPHA8
	if !storable || own.UnitBytes() != texels.UnitBytes() || format.UnitBytes() != texels.UnitBytes() || !class.Reads(format.Format) {
		return nil
	}
	return format
}

// reach finds the layers that a shader's image of some target gets from a unit, or reports that it gets none.
func (u *imageUnit) reach(target pixel.Target) (s store.ShaderImage, ok bool) {
	t, level := u.texture, int(u.level)
	base, last := t.LevelRange()
	// Filters do not count, as in other drivers: programs often leave a mipmapped one on a texture of one level.
	if level < base || level > last || !t.Consistent(base, base) || level > base && !t.Consistent(base, last) {
		return s, false
	}
	s = store.ShaderImage{Target: target, Level: level, Layers: t.Image(0, level).Depth * t.Target.Faces()}
	if !u.layered && t.Target.Layered() {
		if int(u.layer) >= s.Layers {
			return s, false
		}
		s.Layer, s.Layers = int(u.layer), 1
	}
	switch {
	case target.Multisampled() != t.Target.Multisampled():
		return s, false
	case target.Cubic():
		if target == pixel.TargetCube || !u.layered {
			s.Layer, s.Layers = s.Layer-s.Layer%pixel.CubeFaces, pixel.CubeFaces // the cube that has the first layer
		}
		return s, t.Target.Cubic()
	case target == pixel.Target3D:
		return s, t.Target == target
	case !target.Arrayed():
		s.Layers = 1
		return s, true
	}
	return s, t.Target != pixel.Target3D
}

// imageForShader returns what a shader's image of some type and declared format, which may be 0, gets from a unit.
// It is nil if the unit is not valid and the device can bind nothing.
func (c *context) imageForShader(unit int, imageType, declared Enum) *vulkan.View {
	u, class := &c.images.imageUnits[unit], pixel.ClassifySampler(imageType)
	if t := u.texture; t != nil && t.Target != pixel.TargetBuffer {
		if s, ok := u.reach(class.Target); ok {
			img := t.Image(0, s.Level)
			if format := c.shaderFormat(u, class, declared, img.Storage.Format); format != nil && c.deviceStoresTo(t, img, s, format) {
				s.Format = format
				view, err := t.ForShader(s)
				c.succeeded(err)
				return view
			}
		}
	}
	view, err := c.device.store.Sink(class.Target, c.device.store.Storage(cmp.Or(declared, class.PlainFormat())))
	c.succeeded(err)
	return view
}

// deviceStoresTo warns if a valid unit is more than the device can give a shader.
func (c *context) deviceStoresTo(t *texture, img *store.Image, s store.ShaderImage, format *pixel.Storage) bool {
	switch {
	case t.Target.Multisampled() && (img.Samples < 2 || img.Samples > c.maxImageSamples()):
	case img.Storage.Vulkan != img.Storage.Exact() || !c.caps.Supports(format.Exact(), vk.FormatFeatureStorageImage):
		c.warn("on this Vulkan device, shaders cannot reach an image of format %v as %v, so it reads as zeros", img.Internal, format.Internal)
	case t.Target == pixel.Target3D && s.Target != t.Target && !c.caps.StorageImageSlices:
		c.warn("this Vulkan device cannot give a shader one slice of a 3D texture as an image, so it reads as zeros")
	default:
		return true
	}
	return false
}

func (c *context) maxImageSamples() (most int) {
	for _, count := range c.device.store.SampleCounts(c.device.store.Storage(gl.RGBA8)) {
		if c.caps.MultisampleStorageImages && c.caps.Limits.StorageImageSampleCounts&vk.SampleCountFlags(count) != 0 {
			most = count
		}
	}
	return most
}

// imageTexelsForShader is imageForShader for the image of a buffer texture.
func (c *context) imageTexelsForShader(unit int, imageType, declared Enum) store.TexelRange {
	u, class := &c.images.imageUnits[unit], pixel.ClassifySampler(imageType)
	if t := u.texture; t != nil && t.Target == pixel.TargetBuffer && t.texels.buffer != nil {
		format := c.shaderFormat(u, class, declared, pixel.LookupFormat(t.texelsFormat))
		if format != nil && c.caps.FormatFeatures(format.Exact()).Buffer&vk.FormatFeatureStorageTexelBuffer != 0 {
			offset, _ := t.texels.extent()
			gpu := c.bufferForGPU(t.texels.buffer, dirtyImageUnits)
			return store.TexelRange{Buffer: gpu, Format: format.Exact(), Offset: offset, Size: c.texelCount(t) * format.UnitBytes()}
		}
	}
	return store.TexelRange{Format: pixel.LookupFormat(cmp.Or(declared, class.PlainFormat())).Exact()}
}

// imageTexelsWritten follows a command that may have stored to what imageTexelsForShader returned.
func (c *context) imageTexelsWritten(unit int) {
	if t := c.images.imageUnits[unit].texture; t != nil && t.texels.buffer != nil {
		// The unit may not have been valid, and the device must have the contents before it is ahead.
		if c.bufferForGPU(t.texels.buffer, dirtyImageUnits) != nil {
			t.texels.buffer.WrittenByGPU()
		}
	}
}

func init() {
	each := &dimension{noun: "image unit", count: always(maxImageUnits), indexed: true}
	first, second := &model.images.imageUnits[0], &model.images.imageUnits[1]
	addState([]stateRow{
		{gl.IMAGE_BINDING_NAME, imageUnits, computedEach(each, func(c *context, unit int, out *queryResult) {
			if t := c.images.imageUnits[unit].texture; t != nil {
				out.setUint(t.name)
			} else {
				out.setUint(0)
			}
		}), 0, 0},
		{gl.IMAGE_BINDING_LEVEL, imageUnits, scalarEach(each, &first.level, &second.level), 0, 0},
		{gl.IMAGE_BINDING_LAYERED, imageUnits, scalarEach(each, &first.layered, &second.layered), 0, 0},
		{gl.IMAGE_BINDING_LAYER, imageUnits, scalarEach(each, &first.layer, &second.layer), 0, 0},
		{gl.IMAGE_BINDING_ACCESS, imageUnits, scalarEach(each, &first.access, &second.access), 0, 0},
		{gl.IMAGE_BINDING_FORMAT, imageUnits, scalarEach(each, &first.format, &second.format), 0, 0},
		{gl.MAX_IMAGE_SAMPLES, imageUnits, derived((*context).maxImageSamples), 0, 0},
	})
}
