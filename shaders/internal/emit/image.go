package emit

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// baseFormats lists the formats of storage images that need no capability.
var baseFormats = []types.Format{
	types.NoFormat, types.RGBA32F, types.RGBA16F, types.R32F, types.RGBA8, types.RGBA8Snorm,
	types.RGBA32I, types.RGBA16I, types.RGBA8I, types.R32I, types.RGBA32UI, types.RGBA16UI, types.RGBA8UI, types.R32UI,
}

// storageImage returns the variable of one of the stage's images, and its type.
func (e *emitter) storageImage(index int) (variable, t id) {
	image := &e.stage.Images[index]
	m := image.Type.Image
	t = e.imageType(m, dimOf(m), storage, image.Uniform.Format)
	if e.images[index] == 0 {
		e.requireIf(m.IsCubeArray(), spirv.CapabilityImageCubeArray)
		e.requireIf(m.Dim == types.DimBuffer, spirv.CapabilityImageBuffer)
		e.requireIf(m.Dim == types.DimMultisample, spirv.CapabilityStorageImageMultisample)
		e.requireIf(m.Dim == types.DimMultisample && m.Arrayed, spirv.CapabilityImageMSArray)
		e.requireIf(!slices.Contains(baseFormats, image.Uniform.Format), spirv.CapabilityStorageImageExtendedFormats)
		e.images[index] = e.descriptor(image.Uniform.Name, spirv.UniformConstant, t, image.Binding)
		memory := image.Uniform.Memory
		if image.Uniform.Format == types.NoFormat {
			memory |= ir.WriteOnly
		}
		for _, decoration := range memoryDecorations(memory) {
			e.module.Decorate(e.images[index], decoration)
		}
	}
	return e.images[index], t
}

// allows reports whether Vulkan lets a function use an image. A parameter may stand for any image of its type.
func allows(image *link.Sampler, f *builtin.Function) bool {
	switch format := image.Uniform.Format; {
	case image.Type != f.Parameters[0].Type, f.Writes && image.Uniform.Memory&ir.ReadOnly != 0:
		return false
	case f.Reads && (image.Uniform.Memory&ir.WriteOnly != 0 || format == types.NoFormat):
		return false
	case f.Atomic:
		return format == types.R32F || format == types.R32I || format == types.R32UI
	}
	return true
}

// imageFunction emits a function of a storage image. Its coordinates are those of the Vulkan image.
func (e *emitter) imageFunction(x *ir.Expr) id {
	f, args := x.Builtin, e.values(x.Args)
	candidates := labelsOf(e.stage.Images, func(image *link.Sampler) bool { return allows(image, f) })
	if index, known := e.module.ScalarConstant(args[0]); known && !slices.Contains(candidates, index) {
		candidates = nil
	}
	return e.oneOf(args[0], candidates, x.Type, func(index int) id { return e.useImage(index, f, x.Type, args[1:]) })
}

func (e *emitter) useImage(index int, f *builtin.Function, result *types.Type, args []id) id {
	variable, t := e.storageImage(index)
	if !f.Reads && !f.Writes {
		e.module.Require(spirv.CapabilityImageQuery)
		if f.Name == "imageSamples" {
			return e.op(spirv.OpImageQuerySamples, result, e.rawOp(spirv.OpLoad, t, variable))
		}
		return e.op(spirv.OpImageQuerySize, result, e.rawOp(spirv.OpLoad, t, variable))
	}
	coordinates, sample, data := args[0], e.integer(0), args[1:]
	var optional []uint32
	if f.Parameters[0].Type.Image.Dim == types.DimMultisample {
		sample, data, optional = data[0], data[1:], []uint32{spirv.ImageSample, data[0]}
	}
	if f.Atomic {
		texel := e.rawOp(spirv.OpImageTexelPointer, e.module.Pointer(spirv.Image, e.typeID(result)), variable, coordinates, sample)
		return e.atomic(strings.TrimPrefix(f.Name, "imageAtomic"), result, texel, data...)
	}
	operands := slices.Concat([]id{e.rawOp(spirv.OpLoad, t, variable), coordinates}, data, optional)
	if f.Reads {
		return e.op(spirv.OpImageRead, result, operands...)
	}
	e.requireIf(e.stage.Images[index].Uniform.Format == types.NoFormat, spirv.CapabilityStorageImageWriteWithoutFormat)
	e.body.Add(spirv.OpImageWrite, operands...)
	return 0
}
