package software

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/matrix"
)

// Attributes is the inputs of one vertex, with its materials.
type Attributes [attrib.Count]Vec

// Stage is the fixed vertex stage of GL 2.1, sections 2.11 to 2.14, for as long as its state stays the same.
type Stage struct {
	state       *fixedfunc.State
	toClip      matrix.Matrix
	normals     [9]float32
	normalScale float32
}

// NewStage prepares for some vertices.
func NewStage(state *fixedfunc.State) Stage {
	s := Stage{state: state, normals: state.ModelView.Top.Normal(), normalScale: 1}
	s.toClip.SetProduct(&state.Projection.Top, &state.ModelView.Top)
	if state.RescaleNormal {
		s.normalScale = state.NormalScale()
	}
	return s
}

// Place gives a vertex only its position and clip distances, and returns its eye coordinates.
func (s *Stage) Place(position Vec, out *Vertex) (eye Vec) {
	eye, out.Position = s.state.ModelView.Top.Point(position), s.toClip.Point(position)
	for i, plane := range s.state.ClipPlanes {
		out.ClipDistances[i] = Dot(plane, eye)
	}
	return eye
}

// Transform makes a vertex, with texture coordinates for the first so many units. Its colors are not clamped, and
// its fog coordinate is the true distance.
func (s *Stage) Transform(in *Attributes, units int, out *Vertex) {
	eye, normal := s.Place(in[attrib.Position], out), s.normal(in[attrib.Normal])
	color, secondary := in[attrib.Color], in[attrib.SecondaryColor]
	if l := &s.state.Lighting; l.Enabled {
		color, secondary = light(l, in, fixedfunc.Front, eye, normal)
	}
	out.Colors, out.SecondaryColors = [2]Vec{color, color}, [2]Vec{secondary, secondary}
	if l := &s.state.Lighting; l.Enabled && l.TwoSide {
		out.Colors[fixedfunc.Back], out.SecondaryColors[fixedfunc.Back] = light(l, in, fixedfunc.Back, eye, normal.scaled(-1))
	}
	if out.Fog = in[attrib.FogCoord][0]; s.state.Fog.Source != gl.FOG_COORD {
		out.Fog = xyz(eye).length()
	}
	for unit := range units {
		coordinates := in[attrib.TexCoord0+unit]
		for i, on := range s.state.Units[unit].Generating {
			if on {
				coordinates[i] = generate(&s.state.Units[unit].Generators[i], i, in[attrib.Position], eye, normal)
			}
		}
		out.TexCoords[unit] = s.state.TextureMatrices[unit].Top.Point(coordinates)
	}
}

func (s *Stage) normal(given Vec) (normal vec3) {
	for row := range normal {
		normal[row] = s.normals[row]*given[0] + s.normals[3+row]*given[1] + s.normals[6+row]*given[2]
	}
	if s.state.Normalize {
		return normal.direction()
	}
	return normal.scaled(s.normalScale)
}

func generate(g *fixedfunc.Generator, coordinate int, object, eye Vec, normal vec3) float32 {
	switch g.Mode {
	case gl.OBJECT_LINEAR:
		return Dot(g.ObjectPlane, object)
	case gl.EYE_LINEAR:
		return Dot(g.EyePlane, eye)
	case gl.NORMAL_MAP:
		return normal[coordinate]
	}
	toVertex := xyz(eye).direction()
	reflection := toVertex.plus(normal.scaled(-2 * normal.dot(toVertex)))
	if g.Mode == gl.REFLECTION_MAP {
		return reflection[coordinate]
	}
	return reflection.plus(vec3{0, 0, 1}).direction()[coordinate]/2 + 0.5
}
