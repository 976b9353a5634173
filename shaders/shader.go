package shaders

import (
	"fmt"

	"github.com/glvk/glvk/shaders/internal/check"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/parser"
	"github.com/glvk/glvk/shaders/internal/preprocess"
)

// Stage is a programmable stage of the pipeline, and its descriptor set.
type Stage uint8

// The stages.
const (
	Vertex Stage = iota
	Fragment
	Geometry
)

// StageCount is the number of stages.
const StageCount = 3

// String returns the stage's name in lower case.
func (s Stage) String() string {
	if s >= StageCount {
		return fmt.Sprintf("stage %d", uint8(s))
	}
	return language.Stage(s).String()
}

// Shader is the result of [Compile].
type Shader struct {
	Stage Stage
	// OK says that the shader is valid. Log holds errors and warnings.
	OK  bool
	Log string

	unit *ir.Unit
}

// Compile checks one shader.
func Compile(stage Stage, source string, options *Options) *Shader {
	s := &Shader{Stage: stage}
	s.OK, s.Log = run(func(log *diag.Log) {
		if stage >= StageCount {
			log.Fail(diag.NoPos, "there is no %v", stage)
		}
		dialect := &language.Dialect{Context: options.context(), Stage: language.Stage(stage)}
		tokens := preprocess.Run(source, dialect, log)
		s.unit = check.Check(parser.Parse(tokens, dialect, log), dialect, log)
	})
	return s
}

// internalError starts the log of a fault in the compiler itself.
const internalError = "ERROR: internal compiler error: "

// run runs a step that fails through its log. A fault in the compiler becomes
// an error too, since a shader must never bring its program down.
func run(step func(*diag.Log)) (ok bool, text string) {
	defer func() {
		if fault := recover(); fault != nil {
			ok, text = false, fmt.Sprintf("%s%v\n", internalError, fault)
		}
	}()
	var log diag.Log
	log.Try(func() { step(&log) })
	return !log.Failed(), log.String()
}

func (o *Options) context() language.Context {
	if o == nil {
		return language.Context{MaxGLSL: 330, MaxESSL: 300, Compatibility: true, Offered: language.AllExtensions, Limits: Limits{}.resolved()}
	}
	c := language.Context{MaxGLSL: o.MaxGLSL, MaxESSL: o.MaxESSL, Compatibility: o.Compatibility, Strict: o.Strict, Limits: o.Limits.resolved()}
	for _, name := range o.Extensions {
		c.Offered |= language.ExtensionNamed(name)
	}
	return c
}

func (l Limits) resolved() language.Limits {
	if l == (Limits{}) {
		l = DefaultLimits()
	}
	l.MaxDrawBuffers = min(l.MaxDrawBuffers, MaxColorAttachments)
	return language.Limits(l)
}
