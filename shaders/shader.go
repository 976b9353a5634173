package shaders

import (
	"crypto/sha256"
	"fmt"
	"hash"
	"sync"

	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/preprocess"
)

// Shader is the result of [Compile].
type Shader struct {
	Stage Stage
	// OK says that the shader is valid. Log holds errors and warnings.
	OK  bool
	Log string

	source  string
	context language.Context
	cache   Cache
	// includes is set only while Compile runs.
	includes preprocess.Includes
	// compiled runs the compiler on first use, which never comes if the cache has every result.
	compiled func() compilation
}

type compilation struct {
	unit *ir.Unit
	ok   bool
	log  string
}

// Compile checks one shader. A bad stage or option is an error in the log, as bad text is.
func Compile(stage Stage, source string, options *Options) *Shader {
	context, err := options.context()
	if !stage.exists() {
		err = fmt.Errorf("there is no %v", stage)
	}
	if err != nil {
		return &Shader{Stage: stage, Log: errorLine(err)}
	}
	s := &Shader{Stage: stage, source: source, context: context}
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
	c, included := s.compileIncluding(options)
	if included != nil {
		// The text alone does not tell what the shader is, so only its programs are kept.
		s.source = string(included.Sum([]byte(source)))
	} else if c.ok {
		entry.store(c.log)
	}
	s.OK, s.Log = c.ok, c.log
	return s
}

// compileIncluding compiles at once, and returns a hash of the named strings that the shader includes, or nil.
func (s *Shader) compileIncluding(options *Options) (c compilation, included hash.Hash) {
	if options == nil || options.Include == nil {
		return s.compiled(), nil
	}
	s.includes = preprocess.Includes{Paths: options.IncludePaths, Lookup: func(path string) (string, bool) {
		text, found := options.Include(path)
		if included == nil {
			included = sha256.New()
		}
		fmt.Fprintf(included, "%q %v %q", path, found, text)
		return text, found
	}}
	c = s.compiled()
	s.includes = preprocess.Includes{}
	return c, included
}

// errorLine returns a log that holds one error.
func errorLine(cause any) string { return fmt.Sprintf("ERROR: %v\n", cause) }

// run runs a step that fails through its log. A fault in the compiler becomes
// an error too, since a shader must never bring its program down.
func run(step func(*diag.Log)) (ok bool, text string) {
	defer func() {
		if fault := recover(); fault != nil {
			ok, text = false, errorLine(fmt.Sprintf("internal compiler error: %v", fault))
		}
	}()
	var log diag.Log
	log.Try(func() { step(&log) })
	return !log.Failed(), log.String()
}
