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
	// parsed says that the cause was no error of syntax.
	parsed bool
}

// maxAttempts bounds what a shader that fails can cost.
const maxAttempts = 12

// compile takes a shader as it declares itself. If that fails, it goes on granting it more of the language for as long
// as each grant gets it past its first error. One that still fails has the log of the attempt that got furthest.
func (s *Shader) compile() compilation {
	best := s.attempt(nil)
	untried := best.sequels()
	for n := 1; n < maxAttempts && len(untried) > 0 && !best.ok; n++ {
		next := s.attempt(untried[0])
		if untried = untried[1:]; next.advances() {
			untried = append(next.sequels(), untried...)
			if next.ok || len(next.cures) > len(best.cures) {
				best = next
			}
		}
	}
	return best.compilation
}

// advances reports whether the attempt's last cure got it past the error that it was for.
func (a *attempt) advances() bool {
	last := a.cures[len(a.cures)-1]
	moved := a.first.Message != "" && a.first != last.cause && !a.first.Pos.Before(last.cause.Pos)
	return a.ok || moved && (a.unit != nil || !last.parsed)
}

// sequels returns the cures of each attempt that is worth making after this one.
func (a *attempt) sequels() (list [][]cure) {
	if a.first.Message == "" || a.first.Fatal {
		return nil
	}
	for _, remedy := range a.dialect.Remedies(a.first.Message, a.unit != nil) {
		list = append(list, append(slices.Clip(a.cures), cure{remedy, a.first, a.unit != nil}))
	}
	return list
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
