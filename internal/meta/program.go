package meta

import (
	"fmt"

	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/shaders"
)

type shader uint8

const (
	writeNothing shader = iota
	fillColor
	copyColor
	copyDepth
	copyStencilBit
	accumulate
	returnAccumulated
)

const vertexSource = `#version 330
void main() {
	gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`

// fragmentHeader takes the prefix of the vector and sampler types, the cast from words to that
// vector, whether the source is multisampled, and the color's location.
const fragmentHeader = `#version 330
uniform uvec4 words[2];
layout(location = %[4]d) out %[1]svec4 color;
%[1]svec4 given() { return %[2]s(words[0]); }
vec2 place() {
	vec4 map = uintBitsToFloat(words[0]);
	return (gl_FragCoord.xy - vec2(words[1].xy)) * map.xy + map.zw;
}
#if %[3]d
uniform %[1]ssampler2DMS source;
%[1]svec4 fetch() { return texelFetch(source, ivec2(place() * vec2(textureSize(source))), int(words[1].w)); }
#else
uniform %[1]ssampler2D source;
%[1]svec4 fetch() { return textureLod(source, place(), 0.0); }
#endif
`

// words is the shaders' uniform. A fill has its color in the first four words; a copy has these.
type words [8]uint32

const (
	wordScale      = 0 // two floats that turn a pixel's distance from the origin into a texture coordinate
	wordOffset     = 2 // two floats: the texture coordinate of the origin
	wordOrigin     = 4 // x and y in the target
	wordStencilBit = 6
	wordSample     = 7
)

var fragmentMains = [...]string{
	writeNothing:      `void main() {}`,
	fillColor:         `void main() { color = given(); }`,
	copyColor:         `void main() { color = fetch(); }`,
	copyDepth:         `void main() { gl_FragDepth = fetch().r; }`,
	copyStencilBit:    `void main() { if ((fetch().r & words[1].z) == 0u) discard; }`,
	accumulate:        accumulateMain,
	returnAccumulated: returnMain,
}

type programKey struct {
	shader shader
	// kind is that of the values written or read: float, int or uint.
	kind pixel.ComponentKind
	// perSample copies each sample of a multisampled source to the same sample of the target.
	perSample bool
	// location is that of the color that is written.
	location int
}

func (d *Drawer) program(key programKey) (*executable.Executable, error) {
	if p := d.programs[key]; p != nil {
		return p, nil
	}
	prefix, cast, output := "", "uintBitsToFloat", shaders.Float
	switch key.kind {
	case pixel.KindInt:
		prefix, cast, output = "i", "ivec4", shaders.Int
	case pixel.KindUint:
		prefix, cast, output = "u", "uvec4", shaders.Uint
	}
	multisampled := 0
	if key.perSample {
		multisampled = 1
	}
	variant := shaders.Variant{SingleLayer: true}
	if key.shader != writeNothing && key.shader != copyDepth && key.shader != copyStencilBit {
		variant.Attachments[key.location] = output
	}
	p, err := executable.Build(d.device, nil, variant,
		executable.Source{Stage: shaders.Vertex, Text: vertexSource},
		executable.Source{Stage: shaders.Fragment, Text: fmt.Sprintf(fragmentHeader, prefix, cast, multisampled, key.location) + fragmentMains[key.shader]})
	if err != nil {
		return nil, err
	}
	d.programs[key] = p
	return p, nil
}
