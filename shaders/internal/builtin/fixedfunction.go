package builtin

import (
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// FixedUnits is the number of lights, clip planes, texture units and texture coordinates of fixed-function GL.
const FixedUnits = 8

// ModelViewProjection is the uniform that ftransform applies.
const ModelViewProjection = "gl_ModelViewProjectionMatrix"

var fixedFunction = language.FixedFunction.Rule

// attributeSlots says which of GL's attributes each built-in vertex input is.
var attributeSlots = [IDCount]int{
	Vertex: attrib.Position, Normal: attrib.Normal, Color: attrib.Color, SecondaryColor: attrib.SecondaryColor, FogCoord: attrib.FogCoord,
}

// Slot returns the attribute that a built-in input of a vertex shader reads, if it reads one.
func (id ID) Slot() (slot int, isAttribute bool) { return attributeSlots[id], attributeSlots[id] != 0 }

// Faces returns the outputs that a fragment shader's color comes from, or None for any other input.
func (id ID) Faces() (front, back ID) {
	switch id {
	case Color:
		return FrontColor, BackColor
	case SecondaryColor:
		return FrontSecondaryColor, BackSecondaryColor
	}
	return None, None
}

// StateTypes holds the structures of the built-in uniforms, by name.
var StateTypes = map[string]*types.Type{}

// stateStruct takes groups of members, each a type and its names.
func stateStruct(name string, groups ...string) *types.Type {
	var fields []types.Field
	for _, group := range groups {
		words := strings.Fields(group)
		for _, member := range words[1:] {
			fields = append(fields, types.Field{Name: member, Type: types.Named(words[0])})
		}
	}
	StateTypes[name] = types.NewStruct(name, fields)
	return StateTypes[name]
}

func init() {
	addFixedInterface()
	addFixedState()
	for _, name := range []string{"gl_MaxLights", "gl_MaxTextureCoords", "gl_MaxTextureUnits"} {
		Constants[name] = scalar(fixedFunction, func(*limits) int { return FixedUnits })
	}
}

func addFixedInterface() {
	add := func(t *types.Type, inputIn, outputIn language.Stages, ids ...ID) {
		for _, id := range ids {
			name := id.String()
			if outputIn != 0 {
				variables[name] = append(variables[name], Variable{ID: id, Type: t, Output: true, Rule: fixedFunction.In(outputIn)})
			}
			if inputIn != 0 {
				variables[name] = append(variables[name], Variable{ID: id, Type: t, Rule: fixedFunction.In(inputIn)})
			}
		}
	}
	for unit := range FixedUnits {
		id := MultiTexCoord0 + ID(unit)
		identities[id].name, attributeSlots[id] = "gl_MultiTexCoord"+strconv.Itoa(unit), attrib.TexCoord0+unit
		add(types.Vec4, vertex, 0, id)
	}
	add(types.Vec4, vertex, 0, Vertex)
	add(types.Vector(types.Float, 3), vertex, 0, Normal)
	add(types.FloatType, vertex, 0, FogCoord)
	add(types.Vec4, vertex|fragment, 0, Color, SecondaryColor)
	add(types.Vec4, 0, beforeRaster, ClipVertex, FrontColor, BackColor, FrontSecondaryColor, BackSecondaryColor)
	add(types.ArrayOf(types.Vec4, 0), fragment, beforeRaster, TexCoord)
	add(types.FloatType, fragment, beforeRaster, FogFragCoord)
}

func addFixedState() {
	add := func(t *types.Type, names ...string) {
		for _, name := range names {
			variables["gl_"+name] = []Variable{{ID: State, Type: t, Uniform: true, Rule: fixedFunction}}
		}
	}
	each := func(t *types.Type) *types.Type { return types.ArrayOf(t, FixedUnits) }
	mat4 := types.Matrix(types.Float, 4, 4)
	for _, form := range []string{"", "Inverse", "Transpose", "InverseTranspose"} {
		add(mat4, "ModelViewMatrix"+form, "ProjectionMatrix"+form, "ModelViewProjectionMatrix"+form)
		add(each(mat4), "TextureMatrix"+form)
	}
	add(types.Matrix(types.Float, 3, 3), "NormalMatrix")
	add(types.FloatType, "NormalScale")
	add(each(types.Vec4), "ClipPlane", "TextureEnvColor",
		"EyePlaneS", "EyePlaneT", "EyePlaneR", "EyePlaneQ", "ObjectPlaneS", "ObjectPlaneT", "ObjectPlaneR", "ObjectPlaneQ")
	add(stateStruct("gl_PointParameters", "float size sizeMin sizeMax fadeThresholdSize",
		"float distanceConstantAttenuation distanceLinearAttenuation distanceQuadraticAttenuation"), "Point")
	add(stateStruct("gl_MaterialParameters", "vec4 emission ambient diffuse specular", "float shininess"), "FrontMaterial", "BackMaterial")
	add(each(stateStruct("gl_LightSourceParameters", "vec4 ambient diffuse specular position halfVector", "vec3 spotDirection",
		"float spotExponent spotCutoff spotCosCutoff constantAttenuation linearAttenuation quadraticAttenuation")), "LightSource")
	add(stateStruct("gl_LightModelParameters", "vec4 ambient"), "LightModel")
	add(stateStruct("gl_LightModelProducts", "vec4 sceneColor"), "FrontLightModelProduct", "BackLightModelProduct")
	add(each(stateStruct("gl_LightProducts", "vec4 ambient diffuse specular")), "FrontLightProduct", "BackLightProduct")
	add(stateStruct("gl_FogParameters", "vec4 color", "float density start end scale"), "Fog")
}
