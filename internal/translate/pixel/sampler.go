package pixel

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Sampler is the state of a GL sampler object, which every texture also has.
type Sampler struct {
	MinFilter, MagFilter     gl.Enum
	Wrap                     [3]gl.Enum
	MinLOD, MaxLOD, LODBias  float32
	MaxAnisotropy            float32
	CompareMode, CompareFunc gl.Enum
	// Border holds the bits of four floats, or of four integers for an integer texture.
	Border [4]uint32
}

// DefaultSampler returns the state of a new sampler object.
func DefaultSampler() Sampler {
	return Sampler{
		MinFilter: gl.NEAREST_MIPMAP_LINEAR, MagFilter: gl.LINEAR, Wrap: [3]gl.Enum{gl.REPEAT, gl.REPEAT, gl.REPEAT},
		MinLOD: -1000, MaxLOD: 1000, MaxAnisotropy: 1, CompareMode: gl.NONE, CompareFunc: gl.LEQUAL,
	}
}

// Mipmapped reports whether the sampler reads more than the base level.
func (s *Sampler) Mipmapped() bool { return s.MinFilter != gl.NEAREST && s.MinFilter != gl.LINEAR }

// Interpolates reports whether the sampler ever mixes texels.
func (s *Sampler) Interpolates() bool {
	return s.MagFilter != gl.NEAREST || s.MinFilter != gl.NEAREST && s.MinFilter != gl.NEAREST_MIPMAP_NEAREST
}

// SamplerUse is what a Vulkan sampler depends on besides GL's sampler state.
type SamplerUse struct {
	// Target and Storage are the texture's.
	Target  gl.Enum
	Storage *Storage
	// Shadow says that the shader compares depths.
	Shadow bool
	// Seamless says that a cube map is filtered across its faces.
	Seamless bool
}

// baseLevelOnly is the largest level of detail that selects level 0 and still tells minifying from
// magnifying. Vulkan has no filter without mipmaps, and recommends this in its place.
const baseLevelOnly = 0.25

// Vulkan returns the sampler that does what s does in a use.
func (s *Sampler) Vulkan(use SamplerUse) vkdesc.SamplerState {
	state := vkdesc.SamplerState{LodBias: finiteLOD(s.LODBias), MinLod: finiteLOD(s.MinLOD), MaxLod: finiteLOD(s.MaxLOD)}
	if state.MinLod > state.MaxLod {
		state.MinLod, state.MaxLod = state.MaxLod, state.MinLod
	}
	if !s.Mipmapped() {
		state.MinLod, state.MaxLod = min(state.MinLod, baseLevelOnly), min(state.MaxLod, baseLevelOnly)
	}
	// Vulkan lets a comparison be filtered whatever the format.
	if use.Storage.Filterable || use.Shadow {
		if s.MagFilter == gl.LINEAR {
			state.MagFilter = vk.FilterLinear
		}
		if s.MinFilter == gl.LINEAR || s.MinFilter == gl.LINEAR_MIPMAP_NEAREST || s.MinFilter == gl.LINEAR_MIPMAP_LINEAR {
			state.MinFilter = vk.FilterLinear
			state.MaxAnisotropy = s.MaxAnisotropy
		}
		if s.MinFilter == gl.NEAREST_MIPMAP_LINEAR || s.MinFilter == gl.LINEAR_MIPMAP_LINEAR {
			state.MipmapMode = vk.SamplerMipmapModeLinear
		}
	}
	if use.Shadow {
		state.Compare, state.CompareOp = true, vk.CompareOp(s.CompareFunc-gl.NEVER)
	}

	dimensions := 2
	switch use.Target {
	case gl.TEXTURE_1D, gl.TEXTURE_1D_ARRAY:
		dimensions = 1
	case gl.TEXTURE_3D:
		dimensions = 3
	case gl.TEXTURE_CUBE_MAP, gl.TEXTURE_CUBE_MAP_ARRAY:
		state.NonSeamlessCube = !use.Seamless
	}
	for i, address := range []*vk.SamplerAddressMode{&state.AddressU, &state.AddressV, &state.AddressW} {
		if *address = vk.SamplerAddressModeClampToEdge; i < dimensions {
			*address = addressMode(s.Wrap[i])
		}
		// Devices have room for few border colors, so only a sampler that can reach its border gets one.
		if *address == vk.SamplerAddressModeClampToBorder {
			state.Border, state.IntegerBorder = storedBorder(s.Border, use.Storage.Format), use.Storage.Kind.Integer()
		}
	}
	return state
}

func finiteLOD(value float32) float32 { return float32(clampComponent(float64(value), -1000, 1000)) }

func addressMode(wrap gl.Enum) vk.SamplerAddressMode {
	switch wrap {
	case gl.REPEAT:
		return vk.SamplerAddressModeRepeat
	case gl.MIRRORED_REPEAT:
		return vk.SamplerAddressModeMirroredRepeat
	case gl.CLAMP_TO_BORDER:
		return vk.SamplerAddressModeClampToBorder
	case gl.MIRROR_CLAMP_TO_EDGE:
		return vk.SamplerAddressModeMirrorClampToEdge
	}
	return vk.SamplerAddressModeClampToEdge
}

// storedBorder arranges a border color as a texel of the format is stored, because a view's swizzle
// applies to both.
func storedBorder(border [4]uint32, format *Format) (stored [4]uint32) {
	for i, source := range WriteSwizzle(format.Base) {
		stored[i] = border[source-gl.RED]
	}
	return format.ClampColor(stored)
}
