// Package preprocess turns source text into tokens: it drops comments, follows
// directives, expands macros, and settles the shader's version and extensions.
package preprocess

import (
	"strings"
	"unicode/utf8"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

type preprocessor struct {
	log     *diag.Log
	dialect *language.Dialect
	lexer   lexer
	macros  map[string]*macro
	// initials marks the first characters of macros, which spares most words a lookup.
	initials [utf8.RuneSelf]bool
	groups   []group
	output   []token.Token
	// line is scratch space for a directive's tokens.
	line    []token.Token
	midLine bool
	// enabled holds the extensions in force now. The dialect collects all that were in force over any code.
	enabled language.Extensions
	// work counts tokens against language.MaxTokens, and depth counts nested expansions.
	work, depth int
	// openBraces counts those among the first braced tokens of the output.
	braced, openBraces int
	// start is where the first token stands.
	start diag.Pos

	includes Includes
	// suspended holds the texts whose #include is being followed, and bytes counts all the text so far.
	suspended []lexer
	bytes     int
}

// Run preprocesses a shader and completes its dialect. It appends the tokens
// to output, which must be empty, and the last is EOF. It fails through the log.
func Run(output []token.Token, source string, includes Includes, dialect *language.Dialect, log *diag.Log) []token.Token {
	if len(source) > language.MaxSourceBytes {
		log.Fail(diag.NoPos, "the shader has %d bytes, and the limit is %d", len(source), language.MaxSourceBytes)
	}
	p := &preprocessor{
		log: log, dialect: dialect, lexer: newLexer(source, dialect, log),
		macros: map[string]*macro{}, output: output, includes: includes, bytes: len(source),
	}
	p.version()
	e := expander{p: p, fromFile: true}
	for {
		t := e.next()
		p.output = append(p.output, t)
		dialect.Enabled.AddAll(p.enabled)
		if t.Kind == token.EOF {
			p.checkStage()
			return p.output
		}
	}
}

// spend bounds the work, since a few lines of macros can expand without end in sight.
func (p *preprocessor) spend(pos diag.Pos, tokens int) {
	if p.work += tokens; p.work > language.MaxTokens {
		p.log.Fail(pos, "the shader has more than %d tokens, counting those of macro expansions", language.MaxTokens)
	}
}

// fileToken returns the next token of code, after following any directives.
func (p *preprocessor) fileToken() token.Token {
	for {
		t := p.lexer.next()
		switch {
		case t.Kind == token.EOF && len(p.suspended) > 0:
			p.endInclude()
		case t.Kind == token.EOF:
			if len(p.groups) > 0 {
				p.log.Fail(p.groups[len(p.groups)-1].pos, "this #if has no #endif")
			}
			return t
		case t.Kind == token.Newline:
			p.midLine = false
		case t.Kind == token.Hash && !p.midLine:
			p.directive(t.Pos, p.restOfLine())
		default:
			p.midLine = true
			if p.active() {
				p.spend(t.Pos, 1)
				return t
			}
		}
	}
}

// restOfLine returns tokens that stay valid until the next call.
func (p *preprocessor) restOfLine() []token.Token {
	p.line = p.line[:0]
	for t := p.lexer.next(); t.Kind != token.Newline && t.Kind != token.EOF; t = p.lexer.next() {
		p.spend(t.Pos, 1)
		p.line = append(p.line, t)
		if len(p.line) == 1 && t.Text == "include" || t.Kind == token.Number && p.line[0].Text == "line" {
			if path, found := p.lexer.path(t.Kind == token.Ident); found {
				p.line = append(p.line, path)
			}
		}
	}
	return p.line
}

func (p *preprocessor) directive(pos diag.Pos, line []token.Token) {
	if len(line) == 0 {
		return
	}
	name, args := line[0].Text, line[1:]
	if p.conditional(pos, name, args) || !p.active() {
		return
	}
	switch name {
	case "define":
		p.define(pos, args)
	case "undef":
		delete(p.macros, p.changeableName(pos, name, args))
		p.ignoreTail(name, args[1:])
	case "error":
		p.log.Fail(pos, "#error %s", spell(args))
	case "pragma":
		p.pragma(pos, args)
	case "extension":
		p.extension(pos, args)
	case "line":
		p.renumber(pos, args)
	case "include":
		p.include(pos, args)
	case "version":
		p.log.Fail(pos, "#version must come before anything else in the shader")
	default:
		p.log.Fail(pos, "unknown directive #%s", name)
	}
}

func (p *preprocessor) expectEnd(directive string, rest []token.Token) {
	if len(rest) > 0 {
		p.log.Fail(rest[0].Pos, "unexpected %v after #%s", rest[0], directive)
	}
}

// ignoreTail is expectEnd for a directive whose meaning is plain whatever follows.
func (p *preprocessor) ignoreTail(directive string, rest []token.Token) {
	if len(rest) > 0 {
		p.tolerate(tolerance.DirectiveTail, rest[0].Pos, "unexpected %v after #%s", rest[0], directive)
	}
}

func (p *preprocessor) tolerate(row tolerance.Row, pos diag.Pos, format string, args ...any) {
	p.dialect.Tolerate(p.log, row, pos, format, args...)
}

func (p *preprocessor) pragma(pos diag.Pos, args []token.Token) {
	switch strings.ReplaceAll(spell(args), " ", "") {
	case "debug(on)", "debug(off)", "optimize(on)", "optimize(off)":
		if !p.dialect.ES && p.withinBraces() {
			p.log.Fail(pos, "#pragma %s must be outside any function", args[0].Text)
		}
	case "STDGLinvariant(all)":
		p.makeAllInvariant(pos)
	}
}

// withinBraces reports whether the output so far has an open brace.
func (p *preprocessor) withinBraces() bool {
	for ; p.braced < len(p.output); p.braced++ {
		switch p.output[p.braced].Kind {
		case token.LeftBrace:
			p.openBraces++
		case token.RightBrace:
			p.openBraces--
		}
	}
	return p.openBraces > 0
}

func (p *preprocessor) makeAllInvariant(pos diag.Pos) {
	if d := p.dialect; d.Stage == language.Fragment && d.ES && d.Version >= 300 {
		p.log.Fail(pos, "#pragma STDGL invariant(all) is not allowed in a fragment shader")
	}
	p.dialect.InvariantAll = true
}

func (p *preprocessor) renumber(pos diag.Pos, args []token.Token) {
	// Messages have no room for a path, so it is dropped.
	if n := len(args) - 1; n > 0 && args[n].Kind == token.Path && p.enabled.Has(language.ARBShadingLanguageInclude) {
		args = args[:n]
	}
	e := p.newEvaluator(pos, args)
	line := e.expression(1, true)
	if len(e.tokens) > 0 {
		p.lexer.pos.Source = int32(e.expression(1, true))
	}
	p.expectEnd("line", e.tokens)
	// Before GLSL 3.30 the number names the directive's own line.
	if !p.dialect.ES && p.dialect.Version < 330 {
		line++
	}
	p.lexer.pos.Line = int32(line)
}

func spell(tokens []token.Token) string {
	var text strings.Builder
	for i, t := range tokens {
		if t.Spaced && i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text)
	}
	return text.String()
}
