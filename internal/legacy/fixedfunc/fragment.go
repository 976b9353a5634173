package fixedfunc

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
)

// FragmentKey is all that the fixed fragment stage's code depends on.
type FragmentKey struct {
	units [Units]unitKey
	// fog is the mode, or 0.
	fog             uint16
	colorSum, clamp bool
	// Pixels says what a pixel rectangle's image replaces.
	Pixels PixelImage
}

type unitKey struct {
	target Target
	signed bool
	// shadow is the depth texture mode of a texture that compares, or 0.
	shadow     uint16
	rgb, alpha Combiner
}

// Texture is what a unit applies.
type Texture struct {
	// Target is NoTarget if the unit is off, or its texture is incomplete.
	Target Target
	// Base is the base format, or for depth the depth texture mode.
	Base     gl.Enum
	Compares bool
	// Signed says that the texels are signed and normalized. They keep their sign whatever is clamped.
	Signed bool
}

// FragmentKey selects the fragment shader. Clamp says whether colors are kept within [0, 1].
func (s *State) FragmentKey(textures *[Units]Texture, fixedVertex, clamp bool) FragmentKey {
	key := FragmentKey{colorSum: s.ColorSum, clamp: clamp}
	if fixedVertex && s.Lighting.Enabled {
		key.colorSum = s.Lighting.ColorControl == gl.SEPARATE_SPECULAR_COLOR
	}
	if s.Fog.Enabled {
		key.fog = uint16(s.Fog.Mode)
	}
	for i, texture := range textures {
		if texture.Target == NoTarget {
			continue
		}
		u := &key.units[i]
		u.target, u.signed = texture.Target, texture.Signed
		u.rgb, u.alpha = s.Units[i].combiners(texture.Base)
		if texture.Compares {
			u.shadow = uint16(texture.Base)
		}
	}
	return key
}

// Inputs returns the varyings that the shader reads.
func (k *FragmentKey) Inputs() Varyings {
	inputs := ColorVarying
	if k.colorSum {
		inputs |= SecondaryVarying
	}
	if k.fog != 0 {
		inputs |= FogVarying
	}
	for i := range k.units {
		if k.units[i].target != NoTarget {
			inputs |= TexCoordVarying << i
		}
	}
	return inputs
}

type fragmentWriter struct {
	writer
	*FragmentKey
}

// Source writes the shader, by GL 2.1, sections 3.8.13 to 3.10.
func (k *FragmentKey) Source() Source {
	w := fragmentWriter{FragmentKey: k}
	primary := "gl_Color"
	switch k.Pixels {
	case ColorImage:
		primary = w.clamped(w.pixelUnderFragment())
	case DepthImage:
		w.line("gl_FragDepth = %s.r;", w.pixelUnderFragment())
	}
	w.line("vec4 primary = %s, color = primary;", primary)
	for i := range k.units {
		if k.units[i].target != NoTarget {
			w.applyUnit(i)
		}
	}
	if k.colorSum {
		w.line("color.rgb = %s;", w.clamped("color.rgb + gl_SecondaryColor.rgb"))
	}
	if k.fog != 0 {
		w.line("color.rgb = mix(%s.rgb, color.rgb, clamp(%s, 0.0, 1.0));", w.clamped(w.state("vec4", "gl_Fog.color")), w.fogFactor())
	}
	w.line("gl_FragColor = color;")
	return w.finish()
}

func (w *fragmentWriter) clamped(value string) string {
	if w.clamp {
		return "clamp(" + value + ", 0.0, 1.0)"
	}
	return value
}

func (w *fragmentWriter) fogFactor() string {
	if w.fog == gl.LINEAR {
		return fmt.Sprintf("(%s - gl_FogFragCoord) * %s", w.state("float", "gl_Fog.end"), w.state("float", "gl_Fog.scale"))
	}
	w.line("float depth = %s * gl_FogFragCoord;", w.state("float", "gl_Fog.density"))
	if w.fog == gl.EXP2 {
		return "exp(-depth * depth)"
	}
	return "exp(-depth)"
}

var samplerTypes = [TargetCount]string{
	Target1D: "sampler1D", Target2D: "sampler2D", TargetRectangle: "sampler2DRect", Target3D: "sampler3D", TargetCube: "samplerCube",
}

// depthColors spreads a comparison's result by the depth texture mode.
var depthColors = map[uint16]string{
	gl.LUMINANCE: "vec4(vec3(%s), 1)", gl.INTENSITY: "vec4(%s)", gl.ALPHA: "vec4(0, 0, 0, %s)", gl.RED: "vec4(%s, 0, 0, 1)",
}

func (w *fragmentWriter) texel(unit int) string {
	return w.shared("vec4", fmt.Sprint("texel", unit), func() string {
		u, sampler := &w.units[unit], fmt.Sprint("glvk_Texture", unit)
		typ, lookup := samplerTypes[u.target], fmt.Sprintf("textureProj(%s, gl_TexCoord[%d])", sampler, unit)
		switch {
		case u.target == TargetCube && u.shadow != 0:
			lookup = fmt.Sprintf("texture(%s, gl_TexCoord[%d])", sampler, unit)
		case u.target == TargetCube:
			lookup = fmt.Sprintf("texture(%s, gl_TexCoord[%d].stp)", sampler, unit)
		}
		if u.shadow != 0 {
			typ, lookup = typ+"Shadow", fmt.Sprintf(depthColors[u.shadow], lookup)
		}
		fmt.Fprintf(&w.declarations, "uniform %s %s;\n", typ, sampler)
		w.Samplers = append(w.Samplers, Sampler{sampler, unit})
		if u.signed {
			return lookup
		}
		return w.clamped(lookup)
	})
}
