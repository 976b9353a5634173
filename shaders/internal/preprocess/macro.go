package preprocess

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

type macro struct {
	parameters []string
	body       []token.Token
	function   bool
	predefined bool
	// expanding is set while the macro's own expansion is being read.
	expanding bool
}

// changeableName returns the name in a #define or #undef.
func (p *preprocessor) changeableName(pos diag.Pos, directive string, args []token.Token) string {
	if len(args) == 0 || args[0].Kind != token.Ident {
		p.log.Fail(pos, "#%s needs a name", directive)
	}
	name := args[0].Text
	m := p.lookup(name)
	switch {
	case directive == "undef" && strings.HasPrefix(name, "GL_") && p.dialect.Tolerates(tolerance.ReservedUndef):
		p.tolerate(tolerance.ReservedUndef, pos, "#undef of '%s', and names that start with GL_ are reserved", name)
	case directive == "undef" && !p.dialect.ES && strings.HasPrefix(name, "__"): // only ESSL protects __VERSION__ and its kin
	case m != nil && m.predefined || name == "defined":
		p.log.Fail(pos, "cannot #%s the predefined name '%s'", directive, name)
	case strings.HasPrefix(name, "GL_"):
		p.log.Fail(pos, "cannot #%s '%s': names that start with GL_ are reserved", directive, name)
	}
	return name
}

func (p *preprocessor) define(pos diag.Pos, args []token.Token) {
	name := p.changeableName(pos, "define", args)
	m, body := &macro{}, args[1:]
	if len(body) > 0 && body[0].Kind == token.LeftParen && !body[0].Spaced {
		m.function = true
		m.parameters, body = p.parameters(pos, body[1:])
	}
	m.body = slices.Clone(body)
	if len(body) > 0 && (body[0].Kind == token.Paste || body[len(body)-1].Kind == token.Paste) {
		p.log.Fail(pos, "## cannot start or end a macro")
	}
	if slices.ContainsFunc(body, func(t token.Token) bool { return t.Kind == token.Hash }) && m.function {
		p.log.Fail(pos, "GLSL has no # operator")
	}
	old := p.macros[name]
	if old != nil && (old.function != m.function || !slices.Equal(old.parameters, m.parameters) || spell(old.body) != spell(m.body)) {
		p.log.Fail(pos, "macro '%s' is already defined differently", name)
	}
	p.macros[name], p.initials[name[0]] = m, true
}

func (p *preprocessor) parameters(pos diag.Pos, tokens []token.Token) (names []string, rest []token.Token) {
	if len(tokens) > 0 && tokens[0].Kind == token.RightParen {
		return nil, tokens[1:]
	}
	for ; len(tokens) >= 2 && tokens[0].Kind == token.Ident; tokens = tokens[2:] {
		if slices.Contains(names, tokens[0].Text) {
			p.log.Fail(pos, "macro parameter %v appears twice", tokens[0])
		}
		if names = append(names, tokens[0].Text); len(names) > language.MaxParameters {
			p.log.Fail(pos, "the macro has more than %d parameters", language.MaxParameters)
		}
		if tokens[1].Kind == token.RightParen {
			return names, tokens[2:]
		}
		if tokens[1].Kind != token.Comma {
			break
		}
	}
	p.log.Fail(pos, "a macro's parameters must be names, with commas between them and a closing ')'")
	return nil, nil
}

// expander reads tokens and replaces macros. Expansions wait on a stack, so that
// a macro's name at the end of one can take its arguments from what follows.
type expander struct {
	p     *preprocessor
	stack []expansion
	// fromFile continues with the shader's text when the stack is empty.
	fromFile bool
	// condition turns on the "defined" operator.
	condition bool
}

type expansion struct {
	tokens []token.Token
	macro  *macro
}

// expandAll expands a list on its own: a directive's line or a macro's argument.
func (p *preprocessor) expandAll(tokens []token.Token, condition bool) []token.Token {
	e := expander{p: p, stack: []expansion{{tokens: tokens}}, condition: condition}
	result := make([]token.Token, 0, len(tokens))
	for t := e.next(); t.Kind != token.EOF; t = e.next() {
		result = append(result, t)
	}
	return result
}

func (e *expander) unexpanded() token.Token {
	for len(e.stack) > 0 {
		top := &e.stack[len(e.stack)-1]
		if len(top.tokens) > 0 {
			t := top.tokens[0]
			top.tokens = top.tokens[1:]
			return t
		}
		if top.macro != nil {
			top.macro.expanding = false
			e.p.depth--
		}
		e.stack = e.stack[:len(e.stack)-1]
	}
	if e.fromFile {
		return e.p.fileToken()
	}
	return token.Token{}
}

func (e *expander) next() token.Token {
	for {
		t := e.unexpanded()
		if t.Kind != token.Ident || t.Final {
			return t
		}
		if e.condition && t.Text == "defined" {
			return e.defined(t.Pos)
		}
		m := e.p.lookup(t.Text)
		switch {
		case m == nil:
			return t
		case m.expanding:
			t.Final = true
			return t
		case m.predefined && t.Text == "__LINE__":
			return number(t.Pos, t.Pos.Line)
		case m.predefined && t.Text == "__FILE__":
			return number(t.Pos, t.Pos.Source)
		}
		var args [][]token.Token
		if m.function {
			if after := e.unexpanded(); after.Kind != token.LeftParen {
				e.stack = append(e.stack, expansion{tokens: []token.Token{after}})
				return t
			}
			args = e.arguments(t, m)
		}
		if e.p.depth++; e.p.depth > language.MaxMacroDepth {
			e.p.log.Fail(t.Pos, "macros nest more than %d deep", language.MaxMacroDepth)
		}
		e.stack = append(e.stack, expansion{tokens: e.substitute(t.Pos, m, args), macro: m})
		m.expanding = true
	}
}

func number(pos diag.Pos, value int32) token.Token {
	return token.Token{Kind: token.Number, Text: strconv.Itoa(int(value)), Pos: pos}
}

func (e *expander) defined(pos diag.Pos) token.Token {
	name := e.unexpanded()
	closed := true
	if name.Kind == token.LeftParen {
		name = e.unexpanded()
		closed = e.unexpanded().Kind == token.RightParen
	}
	if name.Kind != token.Ident || !closed {
		e.p.log.Fail(pos, "expected 'defined NAME' or 'defined(NAME)'")
	}
	return number(pos, int32(truth(e.p.lookup(name.Text) != nil)))
}

func (e *expander) arguments(name token.Token, m *macro) [][]token.Token {
	args := make([][]token.Token, 1, len(m.parameters)+1)
	for depth := 0; ; {
		t := e.unexpanded()
		e.p.spend(name.Pos, 1)
		switch {
		case t.Kind == token.EOF:
			e.p.log.Fail(name.Pos, "the arguments of macro %v have no closing ')'", name)
		case t.Kind == token.Comma && depth == 0:
			args = append(args, nil)
			continue
		case t.Kind == token.LeftParen:
			depth++
		case t.Kind == token.RightParen && depth > 0:
			depth--
		case t.Kind == token.RightParen:
			if len(m.parameters) == 0 && len(args) == 1 && len(args[0]) == 0 {
				return nil
			}
			if len(args) != len(m.parameters) {
				e.p.log.Fail(name.Pos, "macro %v takes %d arguments, not %d", name, len(m.parameters), len(args))
			}
			return args
		}
		args[len(args)-1] = append(args[len(args)-1], t)
	}
}

// substitute returns a macro's body with its parameters replaced.
func (e *expander) substitute(pos diag.Pos, m *macro, args [][]token.Token) []token.Token {
	result := make([]token.Token, 0, len(m.body))
	expanded := make([][]token.Token, len(args))
	// operand is where the left side of a coming ## starts; it may be empty.
	operand := 0
	for i, t := range m.body {
		if t.Kind == token.Paste {
			continue
		}
		pastesLeft := i > 0 && m.body[i-1].Kind == token.Paste
		pastesRight := i+1 < len(m.body) && m.body[i+1].Kind == token.Paste
		t.Pos = pos
		piece := []token.Token{t}
		if n := slices.Index(m.parameters, t.Text); n >= 0 {
			piece = args[n]
			if !pastesLeft && !pastesRight {
				if expanded[n] == nil {
					expanded[n] = e.p.expandAll(args[n], e.condition)
				}
				piece = expanded[n]
			}
		}
		e.p.spend(pos, weight(piece)+1)
		if !pastesLeft {
			operand = len(result)
		} else if len(result) > operand && len(piece) > 0 {
			e.p.paste(&result[len(result)-1], piece[0])
			piece = piece[1:]
		}
		result = append(result, piece...)
	}
	return result
}

const bytesPerToken = 64

// weight counts a long token as several, since each copy of it is read again.
func weight(tokens []token.Token) (sum int) {
	for _, t := range tokens {
		sum += 1 + len(t.Text)/bytesPerToken
	}
	return sum
}

func (p *preprocessor) paste(left *token.Token, right token.Token) {
	if f := language.TokenPasting; !p.dialect.Has(f.Rule) {
		p.log.Fail(left.Pos, "%s %s", f.Name, p.dialect.Why(f.Rule))
	}
	text := left.Text + right.Text
	p.spend(left.Pos, len(text))
	kind, length := scan(text)
	if length != len(text) {
		p.log.Fail(left.Pos, "pasting %v and %v does not give one token", *left, right)
	}
	left.Kind, left.Text, left.Final = kind, text, false
}
