package vulkan_test

import (
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/vk"
)

const swiftShaderManifest = "/usr/lib/chromium/vk_swiftshader_icd.json"

// rig is a validated device that draws to one row of 32-bit integers.
type rig struct {
	*vulkan.Device
	t      testing.TB
	target *vulkan.Image
}

const side = 64

// stageFeatures have their fallbacks above the backend, and the shaders here need them.
var stageFeatures = []string{"vertex-stores", "geometry-shader", "tessellation-shader"}

// eachDevice runs a test on lavapipe, on lavapipe with every fallback, and on SwiftShader.
func eachDevice(t *testing.T, test func(*testing.T, *rig)) {
	t.Run("lavapipe", func(t *testing.T) { test(t, newRig(t, vulkan.Options{Device: "lavapipe", Validate: true})) })
	t.Run("fallbacks", func(t *testing.T) {
		test(t, newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{"all"}, Keep: stageFeatures}))
	})
	t.Run("swiftshader", func(t *testing.T) {
		t.Setenv("VK_ICD_FILENAMES", swiftShaderManifest)
		test(t, newRig(t, vulkan.Options{Device: "swiftshader", Validate: true}))
	})
}

// newRig also checks that closing the device, with nothing released, frees everything.
func newRig(t testing.TB, o vulkan.Options) *rig {
	o.OnMessage = func(message string) { t.Errorf("validation layer: %s", message) }
	if o.CacheDir == "" {
		o.CacheDir = "off"
	}
	d := must(vulkan.Open(key.Key{}, o))
	t.Cleanup(func() {
		if d.Finish(); !d.Lost() {
			if err := d.TakeError(); err != nil {
				t.Errorf("latched error: %v", err)
			}
		}
		d.Close()
		if s := d.Stats(); s.Objects != 0 || s.Allocations != 0 || s.MemoryBytes != 0 {
			t.Errorf("left after Close: %+v", s)
		}
	})
	r := &rig{Device: d, t: t}
	r.target = r.row()
	r.drawTo(r.target)
	d.SetViewport(vk.Viewport{Width: side, Height: 1, MaxDepth: 1})
	d.SetTopology(vk.PrimitiveTopologyPointList, false)
	return r
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var wholeRow = vulkan.Region{Width: side, Height: 1}

func (r *rig) row() *vulkan.Image {
	return must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: side}))
}

func view(i *vulkan.Image) *vulkan.View {
	return i.View(vulkan.ViewDescription{Type: vk.ImageViewType2D})
}

func (r *rig) drawTo(i *vulkan.Image) {
	r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{view(i)}, Width: side, Height: 1})
}

func (r *rig) read(i *vulkan.Image) []uint32 { return words(r.ReadImage(i, wholeRow)) }

func words(data []byte) []uint32 {
	values := make([]uint32, len(data)/4)
	must(binary.Decode(data, binary.LittleEndian, values))
	return values
}

func bytesOf(values ...uint32) []byte { return must(binary.Append(nil, binary.LittleEndian, values)) }

var compiled = map[string][]uint32{}

// spirv compiles with glslang, so that these tests do not depend on our own compiler.
func (r *rig) spirv(stage, source string) []uint32 {
	if compiled[source] == nil {
		path := filepath.Join(r.t.TempDir(), "shader.spv")
		command := exec.Command("glslangValidator", "-V", "--stdin", "-S", stage, "-o", path)
		command.Stdin = strings.NewReader("#version 450\n" + source)
		if output, err := command.CombinedOutput(); err != nil {
			r.t.Fatalf("glslangValidator: %v\n%s", err, output)
		}
		compiled[source] = words(must(os.ReadFile(path)))
	}
	return compiled[source]
}

// program makes vertex n write an expression's value to pixel n.
func (r *rig) program(declarations, value string, vertex vulkan.StageDescription) *vulkan.Program {
	vertex.SPIRV = r.spirv("vert", declarations+`
		layout(location = 0) flat out uint value;
		void main() {
			int n = gl_VertexIndex;
			value = `+value+`;
			gl_Position = vec4((n + 0.5) / 32 - 1, 0, 0, 1);
			gl_PointSize = 1;
		}`)
	fragment := r.spirv("frag", `layout(location = 0) flat in uint value; layout(location = 0) out uint pixel; void main() { pixel = value; }`)
	return must(r.NewProgram(&vulkan.ProgramDescription{
		Stages: [vulkan.StageCount]vulkan.StageDescription{vulkan.Vertex: vertex, vulkan.Fragment: {SPIRV: fragment}}, Mergeable: true,
	}))
}

func reading(kind vulkan.ResourceKind) vulkan.StageDescription {
	return vulkan.StageDescription{Resources: []vulkan.Resource{{Kind: kind}}}
}

func (r *rig) pushProgram() *vulkan.Program {
	return r.program(`layout(push_constant) uniform P { uint base; };`, "base + n", vulkan.StageDescription{UniformSize: 4, Push: true})
}

func (r *rig) attributeProgram() *vulkan.Program {
	return r.program(`layout(location = 0) in uint attribute0;`, "attribute0", vulkan.StageDescription{})
}

func (r *rig) textureProgram() *vulkan.Program {
	return r.program(`layout(binding = 1) uniform usampler2D image;`, "texelFetch(image, ivec2(n, 0), 0).x", reading(vulkan.Texture))
}

func (r *rig) wordInput() *vulkan.VertexInput {
	return r.VertexInput([]vk.VertexInputAttributeDescription{{Format: vk.FormatR32Uint}}, []vk.VertexBinding{{Stride: 4}})
}

// drawPushed writes base+n to count pixels from first.
func (r *rig) drawPushed(p *vulkan.Program, base, first, count uint32) {
	r.Pace()
	r.SetProgram(p)
	r.SetUniforms(vulkan.Vertex, bytesOf(base))
	r.Draw(first, count, 1)
}

func expect[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func expectWords(t testing.TB, what string, got []uint32, want ...uint32) {
	t.Helper()
	if got = got[:min(len(got), len(want))]; !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func (r *rig) bufferOf(values ...uint32) *vulkan.Buffer {
	return must(r.NewBufferFor(vulkan.Static, 4*len(values), bytesOf(values...)))
}

func (r *rig) contents(b *vulkan.Buffer) []uint32 {
	data := make([]byte, b.Size())
	r.ReadBuffer(b, 0, data)
	return words(data)
}

// shading is a program whose vertex n covers pixel n modulo the side, and whose fragments run a statement.
func (r *rig) shading(declarations, statement string, resources ...vulkan.Resource) *vulkan.Program {
	return must(r.NewProgram(&vulkan.ProgramDescription{Stages: [vulkan.StageCount]vulkan.StageDescription{
		vulkan.Vertex: {SPIRV: r.spirv("vert", `void main() { gl_Position = vec4((gl_VertexIndex % 64 + 0.5) / 32 - 1, 0, 0, 1); gl_PointSize = 1; }`)},
		vulkan.Fragment: {
			SPIRV:     r.spirv("frag", declarations+"\nvoid main() { int n = int(gl_FragCoord.x);"+statement+";}"),
			Resources: resources,
		},
	}}))
}
