package shaders

import (
	"fmt"
	"sync"

	"github.com/glvk/glvk/shaders/internal/check"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/parser"
	"github.com/glvk/glvk/shaders/internal/preprocess"
	"github.com/glvk/glvk/shaders/internal/token"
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

	source  string
	context language.Context
	cache   Cache
	// compiled runs the compiler on first use, which never comes if the cache has every result.
	compiled func() compilation
}

type compilation struct {
	unit *ir.Unit
	ok   bool
	log  string
}

// Compile checks one shader.
func Compile(stage Stage, source string, options *Options) *Shader {
	s := &Shader{Stage: stage, source: source, context: options.context()}
	s.compiled = sync.OnceValue(s.compile)
	var entry cacheEntry
	if options != nil && options.Cache != nil && len(source) >= minCachedBytes {
		s.cache = options.Cache
		entry = newEntry(s.cache, s.digest())
	}
	// Only success is kept, so the log is all there is to keep.
	if s.OK = entry.load(&s.Log); s.OK {
		return s
	}
	if s.OK, s.Log = s.compiled().ok, s.compiled().log; s.OK {
		entry.store(s.Log)
	}
	return s
}

// tokenBuffers saves the largest allocation of a compile. Longer shaders outgrow theirs.
var tokenBuffers = sync.Pool{New: func() any { return new([tokenBufferSize]token.Token) }}

const tokenBufferSize = 2048

func (s *Shader) compile() (c compilation) {
	c.ok, c.log = run(func(log *diag.Log) {
		if s.Stage >= StageCount {
			log.Fail(diag.NoPos, "there is no %v", s.Stage)
		}
		dialect := &language.Dialect{Context: s.context, Stage: language.Stage(s.Stage)}
		buffer := tokenBuffers.Get().(*[tokenBufferSize]token.Token)
		defer tokenBuffers.Put(buffer)
		tokens := preprocess.Run(buffer[:0], s.source, dialect, log)
		c.unit = check.Check(parser.Parse(tokens, dialect, log), dialect, log)
	})
	return c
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
