package shaders_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

func TestBadArguments(t *testing.T) {
	s := shaders.Compile(200, empty, strictOptions())
	expectError(t, s.OK, s.Log, "there is no stage")
	s = shaders.Compile(vertex, empty, &shaders.Options{Strict: true})
	expectError(t, s.OK, s.Log, "offers no language")
	for _, bad := range []*shaders.Shader{nil, {}, {OK: true}, s} {
		p := shaders.Link([]*shaders.Shader{bad}, nil)
		expectError(t, p.OK, p.Log, "has not been compiled successfully")
		expectEqual(t, "description of a failed program", p.Describe(), "")
	}

	p := readProgram(t, "testdata/lit").link(t, &shaders.LinkOptions{PushConstantBytes: math.MinInt})
	for _, stage := range []shaders.Stage{200, geometry} {
		if _, err := p.SPIRV(stage, drawn); err == nil || !strings.Contains(err.Error(), "has no") {
			t.Errorf("emitting stage %d, which the program lacks: %v", stage, err)
		}
	}
	odd := shaders.Variant{Feedback: 200, Attachments: [shaders.MaxColorAttachments]shaders.Kind{200, shaders.Bool, shaders.Double}}
	validate(t, p, odd)
}

func TestDefaultOptionsAreThoseOfNil(t *testing.T) {
	for _, c := range invalidShaders {
		source := withVersion(c.version, c.code)
		expectEqual(t, source, shaders.Compile(c.stage, source, shaders.DefaultOptions()).Log, shaders.Compile(c.stage, source, nil).Log)
	}
}

// withLimit returns the default limits with one field, or each element of it, set.
func withLimit(field reflect.StructField, value int) shaders.Limits {
	limits := shaders.DefaultLimits()
	target := reflect.ValueOf(&limits).Elem().FieldByIndex(field.Index)
	if target.Kind() == reflect.Int {
		target.SetInt(int64(value))
		return limits
	}
	for i := range target.Len() {
		target.Index(i).SetInt(int64(value))
	}
	return limits
}

func TestAnyLimitsGiveAProgramOrACause(t *testing.T) {
	programs := []sources{{glsl330 + position, glsl330 + "void main() { gl_FragData[gl_MaxDrawBuffers - 1] = vec4(1); }"}}
	for _, name := range programNames(t) {
		programs = append(programs, readProgram(t, name))
	}
	build := func(s sources, limits shaders.Limits) (ok bool, log string) {
		options := shaders.DefaultOptions()
		options.Limits = limits
		var list []*shaders.Shader
		for stage, source := range s {
			if source != "" {
				shader := shaders.Compile(shaders.Stage(stage), source, options)
				list, log = append(list, shader), log+shader.Log
			}
		}
		p := shaders.Link(list, &shaders.LinkOptions{Limits: limits})
		return moduleOf(p, vertex, drawn) != nil, log + p.Log
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[shaders.Limits]()) {
		if !field.IsExported() {
			continue
		}
		for _, s := range programs {
			if ok, log := build(s, withLimit(field, math.MaxInt)); !ok {
				t.Errorf("with a huge %s: %s", field.Name, log)
			}
			if ok, log := build(s, withLimit(field, 0)); ok == strings.Contains(log, "ERROR") || strings.Contains(log, "internal") {
				t.Errorf("with %s at 0, OK = %v with log %q", field.Name, ok, log)
			}
		}
		if strings.HasPrefix(field.Name, "Max") {
			negative := withLimit(field, -1)
			s := shaders.Compile(vertex, position, &shaders.Options{MaxGLSL: 330, Limits: negative})
			expectError(t, s.OK, s.Log, field.Name+" is -1")
			p := sources{position}.link(t, &shaders.LinkOptions{Limits: negative})
			expectError(t, p.OK, p.Log, field.Name+" is -1")
		}
	}
}

func TestOptionsSelectTheLanguages(t *testing.T) {
	es2 := &shaders.Options{MaxESSL: 100}
	if s := shaders.Compile(vertex, "#ifndef GL_ES\n#error\n#endif\n#ifdef GL_EXT_frag_depth\n#error\n#endif", es2); !s.OK {
		t.Error(s.Log)
	}
	s := shaders.Compile(vertex, essl3, es2)
	expectError(t, s.OK, s.Log, "this context has ESSL 1.00")
	s = shaders.Compile(vertex, "#version 150 compatibility", &shaders.Options{MaxGLSL: 330, Strict: true})
	expectError(t, s.OK, s.Log, "needs a compatibility context")
}
