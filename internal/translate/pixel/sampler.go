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
	// SkipDecode reads sRGB texels as they are.
	SkipDecode bool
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
	// Bias is the texture unit's, which adds to the sampler's.
	Bias float32
	// Unsaturated says that the shader cannot clamp coordinates, so GL_CLAMP must act as GL_CLAMP_TO_EDGE.
	Unsaturated bool
}

// Saturation has a bit for each coordinate that the shader must clamp to [0, 1], and SaturatedMipmaps if
// the level must still follow the coordinates as they were.
type Saturation uint8

// SaturatedMipmaps comes after the bits of the three coordinates.
const SaturatedMipmaps Saturation = 1 << 3

// clampMeetsBorder reports whether GL_CLAMP mixes in the border color. A nearest filter never does, and with
// a border would get it at a coordinate of 1.
func (s *Sampler) clampMeetsBorder(use *SamplerUse) bool {
	return !use.Unsaturated && (use.Storage.Filterable || use.Shadow) && s.MagFilter == gl.LINEAR && s.minifiesLinearly()
}

func (s *Sampler) minifiesLinearly() bool {
	return s.MinFilter == gl.LINEAR || s.MinFilter == gl.LINEAR_MIPMAP_NEAREST || s.MinFilter == gl.LINEAR_MIPMAP_LINEAR
}

// Saturation returns what GL_CLAMP leaves to the shader. A cube map's coordinates never leave their face.
func (s *Sampler) Saturation(use SamplerUse) (saturation Saturation) {
	for i, wrap := range s.Wrap[:use.dimensions()] {
		if wrap == gl.CLAMP && !use.cubic() && s.clampMeetsBorder(&use) {
			saturation |= 1 << i
		}
	}
	if saturation != 0 && s.Mipmapped() {
		saturation |= SaturatedMipmaps
	}
	return saturation
}

func (u *SamplerUse) cubic() bool {
	return u.Target == gl.TEXTURE_CUBE_MAP || u.Target == gl.TEXTURE_CUBE_MAP_ARRAY
}

func (u *SamplerUse) dimensions() int {
	switch u.Target {
	case gl.TEXTURE_1D, gl.TEXTURE_1D_ARRAY:
		return 1
	case gl.TEXTURE_3D:
		return 3
	}
	return 2
}

// baseLevelOnly is the largest level of detail that selects level 0 and still tells minifying from
// magnifying. Vulkan has no filter without mipmaps, and recommends this in its place.
const baseLevelOnly = 0.25

// Vulkan returns the sampler that does what s does in a use.
func (s *Sampler) Vulkan(use SamplerUse) vkdesc.SamplerState {
	state := vkdesc.SamplerState{LodBias: finiteLOD(s.LODBias + use.Bias), MinLod: finiteLOD(s.MinLOD), MaxLod: finiteLOD(s.MaxLOD)}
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
		if s.minifiesLinearly() {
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

	state.NonSeamlessCube = use.cubic() && !use.Seamless
	for i, address := range []*vk.SamplerAddressMode{&state.AddressU, &state.AddressV, &state.AddressW} {
		if *address = vk.SamplerAddressModeClampToEdge; i < use.dimensions() {
			*address = addressMode(s.Wrap[i], s.clampMeetsBorder(&use))
		}
		// Devices have room for few border colors, so only a sampler that can reach its border gets one.
		if *address == vk.SamplerAddressModeClampToBorder {
			state.Border, state.IntegerBorder = storedBorder(s.Border, use.Storage.Format), use.Storage.Kind.Integer()
		}
	}
	return state
}

func finiteLOD(value float32) float32 { return float32(clampComponent(float64(value), -1000, 1000)) }

func addressMode(wrap gl.Enum, clampMeetsBorder bool) vk.SamplerAddressMode {
	if wrap == gl.CLAMP && clampMeetsBorder {
		wrap = gl.CLAMP_TO_BORDER
	}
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
	for i, source := range WriteSwizzle(format.Held) {
		stored[i] = border[source-gl.RED]
	}
	return format.ClampColor(stored)
}
