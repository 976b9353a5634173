package shaders_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

func succeeded(t *testing.T, ok bool, log string) bool {
	if strings.Contains(log, "internal compiler error") || !ok && !strings.Contains(log, "ERROR: ") {
		t.Fatalf("OK = %v with log %q", ok, log)
	}
	return ok
}

// FuzzStage requires that any text of any stage compiles and links alone, or is refused with a cause.
func FuzzStage(f *testing.F) {
	for _, r := range rules {
		id, source := r.shader(false)
		if !strings.Contains(source, "main") {
			source += "\nvoid main() {}"
		}
		f.Add(uint8(id), source)
	}
	f.Fuzz(func(t *testing.T, id uint8, source string) {
		if s := shaders.Compile(shaders.Stage(id), source, nil); succeeded(t, s.OK, s.Log) {
			p := shaders.Link([]*shaders.Shader{s}, &shaders.LinkOptions{Separable: true})
			succeeded(t, p.OK, p.Log)
		}
	})
}

// FuzzProgram requires that any text is either refused with a cause, or gives valid SPIR-V.
func FuzzProgram(f *testing.F) {
	for _, name := range programNames(f) {
		s := readProgram(f, name)
		f.Add(s[vertex], s[fragment], s[geometry], "")
		f.Add(s[vertex], s[fragment], s[geometry], "gl_Position")
	}
	for _, c := range invalidShaders {
		var s sources
		s[c.stage] = withVersion(c.version, c.code) + "\n" + position
		f.Add(s[vertex], s[fragment], s[geometry], "")
	}
	f.Fuzz(func(t *testing.T, vertexSource, fragmentSource, geometrySource, captured string) {
		var list []*shaders.Shader
		for stage, source := range (sources{vertexSource, fragmentSource, geometrySource}) {
			if source == "" {
				continue
			}
			s := shaders.Compile(shaders.Stage(stage), source, nil)
			if !succeeded(t, s.OK, s.Log) {
				return
			}
			list = append(list, s)
		}
		options := &shaders.LinkOptions{PushConstantBytes: 128, FeedbackVaryings: strings.Fields(captured), EmulateFeedback: len(captured)%2 == 0}
		options.HalfPrecision = len(fragmentSource)%2 == 0
		variant := everything
		if options.EmulateFeedback {
			variant.Feedback = shaders.FeedbackStorage
		}
		if p := shaders.Link(list, options); succeeded(t, p.OK, p.Log) {
			validate(t, p, variant)
		}
	})
}
