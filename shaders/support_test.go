package shaders_test

import (
	"bytes"
	"encoding/binary"
	"os/exec"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

const (
	essl3   = "#version 300 es\nprecision highp float;\n"
	glsl150 = "#version 150\n"
	glsl330 = "#version 330\n"
	// position is the body of a vertex shader that does nothing else.
	position = "void main() { gl_Position = vec4(0.0); }"
)

// drawn is the variant of an ordinary draw into float attachments.
var drawn = shaders.Variant{Attachments: [shaders.MaxColorAttachments]shaders.Kind{shaders.Float, shaders.Float}}

// sources holds a program's shaders by stage. "" leaves a stage out.
type sources [shaders.StageCount]string

// strictOptions gives the specifications' errors.
func strictOptions() *shaders.Options {
	options := shaders.DefaultOptions()
	options.Strict = true
	return options
}

func compile(t testing.TB, stage shaders.Stage, source string) *shaders.Shader {
	t.Helper()
	s := shaders.Compile(stage, source, nil)
	if !s.OK {
		t.Fatalf("the %v shader does not compile:\n%s\n%s", stage, s.Log, source)
	}
	return s
}

func (s sources) link(t testing.TB, options *shaders.LinkOptions) *shaders.Program {
	t.Helper()
	var list []*shaders.Shader
	for stage, source := range s {
		if source != "" {
			list = append(list, compile(t, shaders.Stage(stage), source))
		}
	}
	return shaders.Link(list, options)
}

// build links a program that must be valid, and validates its modules.
func (s sources) build(t testing.TB, options *shaders.LinkOptions) *shaders.Program {
	t.Helper()
	p := s.link(t, options)
	validate(t, p, drawn)
	return p
}

func validate(t testing.TB, p *shaders.Program, variant shaders.Variant) {
	t.Helper()
	if !p.OK {
		t.Fatalf("the program does not link:\n%s", p.Log)
	}
	for stage := range shaders.Compute + 1 {
		if p.Stage(stage).Present {
			module, err := p.SPIRV(stage, variant)
			validateModule(t, module, err)
		}
	}
	if p.Geometry != nil || p.Stage(shaders.TessEvaluation).Present || len(p.Feedback) > 0 {
		validateComputed(t, p, variant)
	}
}

func validateModule(t testing.TB, module []uint32, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	runTool(t, module, "spirv-val", "--target-env", "vulkan1.1", "--uniform-buffer-standard-layout")
}

// moduleOf returns a stage's SPIR-V, or nil if there is none.
func moduleOf(p *shaders.Program, stage shaders.Stage, variant shaders.Variant) []uint32 {
	module, _ := p.SPIRV(stage, variant)
	return module
}

func disassemble(t testing.TB, module []uint32) string {
	t.Helper()
	return runTool(t, module, "spirv-dis", "--no-header", "--no-indent")
}

// runTool feeds a module to one of SPIRV-Tools.
func runTool(t testing.TB, module []uint32, tool string, args ...string) string {
	t.Helper()
	input, err := binary.Append(nil, binary.LittleEndian, module)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(tool, append(args, "-")...)
	command.Stdin = bytes.NewReader(input)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", tool, err, output)
	}
	return string(output)
}

func expectError(t *testing.T, ok bool, log, want string) {
	t.Helper()
	if ok || !strings.Contains(log, want) {
		t.Errorf("OK = %v with log %q, want an error that has %q", ok, log, want)
	}
}
