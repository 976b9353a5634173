package fixedfunc

import (
	"fmt"
	"slices"

	gl "github.com/glvk/glvk/glenum"
)

// combine returns a function of the sources' colors.
func combine(function uint16, sources ...uint16) Combiner {
	c := Combiner{Function: function, Scale: 1}
	for i, source := range sources {
		c.Sources[i], c.Operands[i] = source, gl.SRC_COLOR
	}
	return c
}

// forAlpha returns the same function of the sources' alphas.
func (c Combiner) forAlpha() Combiner {
	for i, source := range c.Sources {
		if source != 0 {
			c.Operands[i] = gl.SRC_ALPHA
		}
	}
	return c
}

func (c *Combiner) arguments() int {
	switch c.Function {
	case gl.REPLACE:
		return 1
	case gl.INTERPOLATE:
		return 3
	}
	return 2
}

// trimmed drops the arguments that the function ignores, so that they make no new key.
func (c Combiner) trimmed() Combiner {
	clear(c.Sources[c.arguments():])
	clear(c.Operands[c.arguments():])
	return c
}

// combiners gives every mode in the terms of GL_COMBINE, by GL 2.1, tables 3.21 and 3.22. A texture without
// alpha samples as 1 there, so to multiply by it is to leave it out.
func (e *Environment) combiners(base gl.Enum) (rgb, alpha Combiner) {
	if e.Mode == gl.COMBINE {
		return e.RGB.trimmed(), e.Alpha.trimmed()
	}
	keep, replace := combine(gl.REPLACE, gl.PREVIOUS), combine(gl.REPLACE, gl.TEXTURE)
	rgb = combine(gl.MODULATE, gl.TEXTURE, gl.PREVIOUS)
	alpha = rgb
	switch e.Mode {
	case gl.REPLACE:
		rgb, alpha = replace, keep
		if base == gl.RGBA || base == gl.ALPHA || base == gl.LUMINANCE_ALPHA || base == gl.INTENSITY {
			alpha = replace
		}
	case gl.DECAL:
		rgb, alpha = combine(gl.INTERPOLATE, gl.TEXTURE, gl.PREVIOUS, gl.TEXTURE), keep
		rgb.Operands[2] = gl.SRC_ALPHA
		if base == gl.LUMINANCE || base == gl.LUMINANCE_ALPHA || base == gl.INTENSITY {
			rgb = keep // undefined
		}
	case gl.BLEND:
		rgb = combine(gl.INTERPOLATE, gl.CONSTANT, gl.PREVIOUS, gl.TEXTURE)
	case gl.ADD:
		rgb = combine(gl.ADD, gl.TEXTURE, gl.PREVIOUS)
	}
	if base == gl.INTENSITY && e.Mode != gl.DECAL {
		alpha = rgb
	} else if base == gl.ALPHA {
		rgb = keep
	}
	return rgb, alpha.forAlpha()
}

var combineFunctions = map[uint16]string{
	gl.REPLACE:     "%s",
	gl.MODULATE:    "%s * %s",
	gl.ADD:         "%s + %s",
	gl.ADD_SIGNED:  "%s + %s - 0.5",
	gl.INTERPOLATE: "mix(%[2]s, %[1]s, %[3]s)",
	gl.SUBTRACT:    "%s - %s",
	gl.DOT3_RGB:    "vec4(4.0 * dot(%s.rgb - 0.5, %s.rgb - 0.5))",
	gl.DOT3_RGBA:   "vec4(4.0 * dot(%s.rgb - 0.5, %s.rgb - 0.5))",
}

var combineOperands = map[uint16]string{
	gl.SRC_COLOR: "%s", gl.ONE_MINUS_SRC_COLOR: "(1.0 - %s)", gl.SRC_ALPHA: "%s.aaaa", gl.ONE_MINUS_SRC_ALPHA: "(1.0 - %s.aaaa)",
}

func (w *fragmentWriter) applyUnit(unit int) {
	u := &w.units[unit]
	for _, source := range slices.Concat(u.rgb.Sources[:], u.alpha.Sources[:]) {
		// ARB_texture_env_crossbar: to name a unit that is off turns this one off too.
		if other := source - gl.TEXTURE0; other < Units && w.units[other].target == NoTarget {
			return
		}
	}
	result := w.combined(unit, &u.rgb)
	if u.rgb.Function != gl.DOT3_RGBA {
		result = fmt.Sprintf("vec4((%s).rgb, (%s).a)", result, w.combined(unit, &u.alpha))
	}
	w.line("color = %s;", w.clamped(result))
}

// combined returns a combiner's result in all four components.
func (w *fragmentWriter) combined(unit int, c *Combiner) string {
	var arguments []any
	for i := range c.arguments() {
		arguments = append(arguments, fmt.Sprintf(combineOperands[c.Operands[i]], w.source(unit, c.Sources[i])))
	}
	result := fmt.Sprintf(combineFunctions[c.Function], arguments...)
	if c.Scale != 1 {
		result = fmt.Sprintf("(%s) * %d.0", result, c.Scale)
	}
	return result
}

func (w *fragmentWriter) source(unit int, source uint16) string {
	switch source {
	case gl.TEXTURE:
		return w.texel(unit)
	case gl.CONSTANT:
		return w.clamped(w.state("vec4", "gl_TextureEnvColor[%d]", unit))
	case gl.PRIMARY_COLOR:
		return "primary"
	case gl.PREVIOUS:
		return "color"
	}
	return w.texel(int(source - gl.TEXTURE0))
}
