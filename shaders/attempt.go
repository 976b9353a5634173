package shaders

import (
	"slices"
	"sync"

	"github.com/glvk/glvk/shaders/internal/check"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/parser"
	"github.com/glvk/glvk/shaders/internal/preprocess"
	"github.com/glvk/glvk/shaders/internal/token"
)

// attempt is one run of the compiler over a shader.
type attempt struct {
	compilation
	dialect *language.Dialect
	first   diag.Error
	// cures are the remedies that it has, each with the error that called for it.
	cures []cure
}

type cure struct {
	language.Remedy
	cause diag.Error
}

// maxAttempts bounds what a shader that fails can cost.
const maxAttempts = 12

// compile takes a shader as it declares itself. If that fails, it goes on granting it more of the language for as long
// as each grant gets it past its first error.
func (s *Shader) compile() compilation {
	best := s.attempt(nil)
	remedies := best.remedies()
	for n := 1; n < maxAttempts && len(remedies) > 0; n++ {
		next := s.attempt(append(slices.Clip(best.cures), cure{remedies[0], best.first}))
		if remedies = remedies[1:]; next.ok || next.first.Message != "" && next.first != best.first && !next.first.Pos.Before(best.first.Pos) {
			best, remedies = next, next.remedies()
		}
	}
	return best.compilation
}

func (a *attempt) remedies() []language.Remedy {
	if a.first.Message == "" || a.first.Fatal {
		return nil
	}
	return a.dialect.Remedies(a.first.Message, a.unit != nil)
}

// tokenBuffers saves the largest allocation of a compile. Longer shaders outgrow theirs.
var tokenBuffers = sync.Pool{New: func() any { return new([tokenBufferSize]token.Token) }}

const tokenBufferSize = 2048

func (s *Shader) attempt(cures []cure) attempt {
	a := attempt{dialect: &language.Dialect{Context: s.context, Stage: language.Stage(s.Stage)}, cures: cures}
	a.ok, a.log = run(func(log *diag.Log) {
		defer func() { a.first = log.First() }()
		for _, c := range cures {
			a.dialect.Granted = c.Grant
			log.Tolerate(c.Row, c.cause.Pos, "compiled %s, since otherwise %s", c.How, c.cause.Message)
		}
		buffer := tokenBuffers.Get().(*[tokenBufferSize]token.Token)
		defer tokenBuffers.Put(buffer)
		tokens := preprocess.Run(buffer[:0], s.source, s.includes, a.dialect, log)
		a.unit = check.Check(parser.Parse(tokens, a.dialect, log), a.dialect, log)
	})
	return a
}
