package software

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// light gives the colors of one face, whose normal it takes, by GL 2.1, section 2.14.1.
func light(l *fixedfunc.Lighting, in *Attributes, face fixedfunc.Face, eye Vec, normal vec3) (primary, secondary Vec) {
	tracked := l.Tracked()
	material := func(p fixedfunc.Property) Vec {
		if tracked>>p.Of(face)&1 != 0 {
			return in[attrib.Color]
		}
		return in[attrib.Material0+p.Of(face)]
	}
	ambient, diffuse := xyz(material(fixedfunc.Ambient)), material(fixedfunc.Diffuse)
	color, specular := xyz(material(fixedfunc.Emission)).plus(ambient.times(xyz(l.Ambient))), vec3{}
	toViewer := vec3{0, 0, 1}
	if l.LocalViewer {
		toViewer = between(eye, Vec{0, 0, 0, 1}).direction()
	}
	for i, on := range l.LightsEnabled {
		if !on {
			continue
		}
		source := &l.Lights[i]
		toLight, strength := reach(source, eye)
		facing := max(normal.dot(toLight), 0)
		color = color.plus(ambient.times(xyz(source.Ambient)).plus(xyz(diffuse).times(xyz(source.Diffuse)).scaled(facing)).scaled(strength))
		if facing > 0 {
			shine := power(normal.dot(toLight.plus(toViewer).direction()), material(fixedfunc.Shininess)[0])
			specular = specular.plus(xyz(material(fixedfunc.Specular)).times(xyz(source.Specular)).scaled(strength * shine))
		}
	}
	if l.ColorControl != gl.SEPARATE_SPECULAR_COLOR {
		color, specular = color.plus(specular), vec3{}
	}
	return color.with(diffuse[3]), specular.with(1)
}

// reach returns the direction from a vertex to a light, and the share of the light that arrives.
func reach(source *fixedfunc.Light, eye Vec) (toLight vec3, strength float32) {
	toLight, strength = xyz(source.Position), 1
	if source.Position[3] != 0 {
		toLight = between(eye, source.Position)
		k, away := &source.Attenuation, toLight.length()
		strength = 1 / (k[0] + away*(k[1]+away*k[2]))
	}
	if toLight = toLight.direction(); source.SpotCutoff == fixedfunc.NoSpot {
		return toLight, strength
	}
	spot := -toLight.dot(xyz(source.SpotDirection).direction())
	if float64(spot) < math.Cos(float64(source.SpotCutoff)*math.Pi/180) {
		return toLight, 0
	}
	return toLight, strength * power(spot, source.SpotExponent)
}

// between is the vector from one point, which may be at infinity, to another.
func between(from, to Vec) vec3 {
	if from[3] == 0 {
		return xyz(from).scaled(-1)
	}
	return xyz(to).scaled(1 / to[3]).plus(xyz(from).scaled(-1 / from[3]))
}

func power(x, y float32) float32 { return float32(math.Pow(float64(max(x, 0)), float64(y))) }
