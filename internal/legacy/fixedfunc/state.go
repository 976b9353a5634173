// Package fixedfunc holds the state of fixed-function transformation, lighting, texturing and fog, and turns it
// into shaders: state selects a small key, the key gives GLSL, and all values are uniforms.
//
// It trusts its caller to store only what GL allows. It has no cgo and no device.
package fixedfunc

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/matrix"
)

// The numbers of things that the state has several of.
const (
	Units           = 8
	Lights          = 8
	ClipPlanes      = 8
	ProgramMatrices = 8
)

// Vec is a color, a point or a plane.
type Vec = [4]float32

// State is everything that the fixed stages read, but for textures and attributes.
type State struct {
	ModelView, Projection matrix.Stack
	TextureMatrices       [Units]matrix.Stack
	// ProgramMatrices serve only assembly programs.
	ProgramMatrices [ProgramMatrices]matrix.Stack

	Normalize, RescaleNormal bool
	// ClipPlanes are in eye coordinates.
	ClipPlanes [ClipPlanes]Vec

	Lighting Lighting
	Units    [Units]Unit
	ColorSum bool
	Fog      Fog
	Point    Point
}

// Lighting is the lights, the materials and the model that joins them.
type Lighting struct {
	Enabled              bool
	LocalViewer, TwoSide bool
	ColorControl         gl.Enum
	Ambient              Vec
	LightsEnabled        [Lights]bool
	Lights               [Lights]Light

	// Materials is indexed by Property.Of. A property that follows the color holds the current one.
	Materials                             [MaterialCount]Vec
	ColorMaterial                         bool
	ColorMaterialFace, ColorMaterialParts gl.Enum
}

// Light is one source. Its position and direction are in eye coordinates.
type Light struct {
	Ambient, Diffuse, Specular Vec
	Position, SpotDirection    Vec
	SpotExponent, SpotCutoff   float32
	// Attenuation is the constant, linear and quadratic factors.
	Attenuation [3]float32
}

// NoSpot is the cutoff of a light that shines all around.
const NoSpot = 180

// Face is the side of a polygon.
type Face = int

// The faces.
const (
	Front Face = iota
	Back
)

// Property is a part of a material.
type Property int

// The properties.
const (
	Emission Property = iota
	Ambient
	Diffuse
	Specular
	Shininess
	ColorIndexes

	MaterialCount = 2 * iota
)

// Of returns the index of one face's property.
func (p Property) Of(face Face) int { return 2*int(p) + face }

// Materials has a bit for each index that Property.Of gives.
type Materials uint16

// MaterialsOf returns what a face and a parameter of glMaterial name, or 0 if either is not one.
func MaterialsOf(face, name gl.Enum) Materials {
	var front Materials
	switch name {
	case gl.EMISSION:
		front = 1 << (2 * Emission)
	case gl.AMBIENT:
		front = 1 << (2 * Ambient)
	case gl.DIFFUSE:
		front = 1 << (2 * Diffuse)
	case gl.AMBIENT_AND_DIFFUSE:
		front = 1<<(2*Ambient) | 1<<(2*Diffuse)
	case gl.SPECULAR:
		front = 1 << (2 * Specular)
	case gl.SHININESS:
		front = 1 << (2 * Shininess)
	case gl.COLOR_INDEXES:
		front = 1 << (2 * ColorIndexes)
	}
	switch face {
	case gl.FRONT:
		return front
	case gl.BACK:
		return front << 1
	case gl.FRONT_AND_BACK:
		return front | front<<1
	}
	return 0
}

// Tracked returns the properties that follow the color.
func (l *Lighting) Tracked() Materials {
	if !l.ColorMaterial {
		return 0
	}
	return MaterialsOf(l.ColorMaterialFace, l.ColorMaterialParts)
}

// Target is a kind of texture that a unit can apply. A higher one wins.
type Target uint8

// The targets.
const (
	NoTarget Target = iota
	Target1D
	Target2D
	TargetRectangle
	Target3D
	TargetCube
	TargetCount
)

// Unit is a texture unit's coordinates and environment.
type Unit struct {
	Enabled    [TargetCount]bool
	Generating [4]bool
	Generators [4]Generator
	Environment
}

// Generator makes one texture coordinate. Its eye plane is in eye coordinates.
type Generator struct {
	Mode                  gl.Enum
	ObjectPlane, EyePlane Vec
}

// Environment says how a texture joins the color so far.
type Environment struct {
	Mode  gl.Enum
	Color Vec
	// RGB and Alpha apply in the mode GL_COMBINE.
	RGB, Alpha Combiner
}

// Combiner is a function of up to three arguments. Its enums are narrow to keep keys small.
type Combiner struct {
	Function          uint16
	Sources, Operands [3]uint16
	Scale             uint16
}

// Fog blends fragments with a color by their distance.
type Fog struct {
	Enabled                    bool
	Mode, Source               gl.Enum
	Color                      Vec
	Density, Start, End, Index float32
}

// Point is the size of points, and how distance changes it.
type Point struct {
	Size, Least, Most, FadeThreshold float32
	Attenuation                      [3]float32
}

// Attenuated reports whether distance changes the size.
func (p *Point) Attenuated() bool { return p.Attenuation != [3]float32{1, 0, 0} }

// Init sets GL's initial state.
func (s *State) Init(largestPoint float32) {
	black, white := Vec{0, 0, 0, 1}, Vec{1, 1, 1, 1}
	*s = State{
		Fog:   Fog{Mode: gl.EXP, Source: gl.FRAGMENT_DEPTH, Density: 1, End: 1},
		Point: Point{Size: 1, Most: largestPoint, FadeThreshold: 1, Attenuation: [3]float32{1, 0, 0}},
		Lighting: Lighting{
			ColorControl: gl.SINGLE_COLOR, Ambient: Vec{0.2, 0.2, 0.2, 1},
			ColorMaterialFace: gl.FRONT_AND_BACK, ColorMaterialParts: gl.AMBIENT_AND_DIFFUSE,
		},
	}
	s.ModelView.Top, s.Projection.Top = matrix.Identity, matrix.Identity
	for i := range s.ProgramMatrices {
		s.ProgramMatrices[i].Top = matrix.Identity
	}
	l := &s.Lighting
	for i := range l.Lights {
		l.Lights[i] = Light{
			Ambient: black, Diffuse: black, Specular: black, Position: Vec{0, 0, 1, 0}, SpotDirection: Vec{0, 0, -1},
			SpotCutoff: NoSpot, Attenuation: [3]float32{1, 0, 0},
		}
	}
	l.Lights[0].Diffuse, l.Lights[0].Specular = white, white
	for p, value := range [...]Vec{Emission: black, Ambient: {0.2, 0.2, 0.2, 1}, Diffuse: {0.8, 0.8, 0.8, 1}, Specular: black, ColorIndexes: {0, 1, 1}} {
		l.Materials[Property(p).Of(Front)], l.Materials[Property(p).Of(Back)] = value, value
	}
	for i := range s.Units {
		s.TextureMatrices[i].Top = matrix.Identity
		s.Units[i].init()
	}
}

func (u *Unit) init() {
	for i := range u.Generators {
		u.Generators[i].Mode = gl.EYE_LINEAR
	}
	for i := range 2 {
		u.Generators[i].ObjectPlane[i], u.Generators[i].EyePlane[i] = 1, 1
	}
	u.Environment = Environment{Mode: gl.MODULATE, RGB: combine(gl.MODULATE, gl.TEXTURE, gl.PREVIOUS, gl.CONSTANT)}
	u.Alpha = u.RGB.forAlpha()
	u.RGB.Operands[2] = gl.SRC_ALPHA
}
