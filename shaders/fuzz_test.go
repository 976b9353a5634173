package shaders_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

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
		succeeded := func(ok bool, log string) bool {
			if strings.Contains(log, "internal compiler error") || !ok && !strings.Contains(log, "ERROR: ") {
				t.Fatalf("OK = %v with log %q", ok, log)
			}
			return ok
		}
		var list []*shaders.Shader
		for stage, source := range (sources{vertexSource, fragmentSource, geometrySource}) {
			if source == "" {
				continue
			}
			s := shaders.Compile(shaders.Stage(stage), source, nil)
			if !succeeded(s.OK, s.Log) {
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
		if p := shaders.Link(list, options); succeeded(p.OK, p.Log) {
			validate(t, p, variant)
		}
	})
}
