package preprocess

import (
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

// group is an open #if.
type group struct {
	pos diag.Pos
	// skipped says that the whole group lies in text that is left out.
	skipped bool
	// taken says that some branch was chosen, and active that it is the current one.
	taken, active bool
	sawElse       bool
}

func (p *preprocessor) active() bool {
	return len(p.groups) == 0 || p.groups[len(p.groups)-1].active
}

// conditional follows a directive of the #if family, and reports whether it was one.
func (p *preprocessor) conditional(pos diag.Pos, name string, args []token.Token) bool {
	switch name {
	case "if", "ifdef", "ifndef":
		if len(p.groups) >= language.MaxNesting {
			p.log.Fail(pos, "#if groups nest more than %d deep", language.MaxNesting)
		}
		holds := p.active() && p.condition(pos, name, args)
		p.groups = append(p.groups, group{pos: pos, skipped: !p.active(), taken: holds, active: holds})
		return true
	case "elif", "else", "endif":
	default:
		return false
	}
	if len(p.groups) == 0 {
		p.log.Fail(pos, "#%s without #if", name)
	}
	g := &p.groups[len(p.groups)-1]
	if name != "elif" && !g.skipped {
		p.expectEnd(name, args)
	}
	if name == "endif" {
		p.groups = p.groups[:len(p.groups)-1]
		return true
	}
	if g.sawElse {
		p.log.Fail(pos, "#%s after #else", name)
	}
	g.sawElse = name == "else"
	g.active = !g.skipped && !g.taken && (g.sawElse || p.condition(pos, name, args))
	g.taken = g.taken || g.active
	return true
}

func (p *preprocessor) condition(pos diag.Pos, directive string, args []token.Token) bool {
	if directive == "if" || directive == "elif" {
		e := p.newEvaluator(pos, args)
		value := e.expression(1, true)
		p.expectEnd(directive, e.tokens)
		return value != 0
	}
	if len(args) == 0 || args[0].Kind != token.Ident {
		p.log.Fail(pos, "#%s needs a name", directive)
	}
	p.expectEnd(directive, args[1:])
	return (p.lookup(args[0].Text) != nil) == (directive == "ifdef")
}

// evaluator computes the integer expression of an #if or #line.
type evaluator struct {
	p      *preprocessor
	pos    diag.Pos
	tokens []token.Token
	depth  int
}

func (p *preprocessor) newEvaluator(pos diag.Pos, tokens []token.Token) *evaluator {
	return &evaluator{p: p, pos: pos, tokens: p.expandAll(tokens, true)}
}

func (e *evaluator) take() token.Token {
	if len(e.tokens) == 0 {
		return token.Token{Kind: token.Newline}
	}
	t := e.tokens[0]
	e.tokens = e.tokens[1:]
	return t
}

// expression reads operators of at least the given precedence. An operand that
// && or || passes over is not live, and its faults do not count.
func (e *evaluator) expression(precedence int, live bool) int64 {
	left := e.operand(live)
	for len(e.tokens) > 0 && e.tokens[0].Kind.Precedence() >= precedence && e.tokens[0].Kind != token.LogicalXor {
		op := e.take().Kind
		settled := op == token.LogicalAnd && left == 0 || op == token.LogicalOr && left != 0
		right := e.expression(op.Precedence()+1, live && !settled)
		if right == 0 && (op == token.Divide || op == token.Remainder) {
			if live {
				e.p.log.Fail(e.pos, "division by zero in a directive")
			}
			continue
		}
		left = apply(op, left, right)
	}
	return left
}

func (e *evaluator) operand(live bool) int64 {
	if e.depth++; e.depth > language.MaxNesting {
		e.p.log.Fail(e.pos, "the expression nests more than %d deep", language.MaxNesting)
	}
	defer func() { e.depth-- }()
	t := e.take()
	switch t.Kind {
	case token.Add:
		return e.operand(live)
	case token.Subtract:
		return -e.operand(live)
	case token.Complement:
		return ^e.operand(live)
	case token.Not:
		return truth(e.operand(live) == 0)
	case token.LeftParen:
		value := e.expression(1, live)
		if t := e.take(); t.Kind != token.RightParen {
			e.p.log.Fail(e.pos, "expected ')' before %v", t)
		}
		return value
	case token.Ident:
		if live && e.p.dialect.ES {
			e.p.log.Fail(e.pos, "%v is not defined; test it with defined(%s) first", t, t.Text)
		}
		return 0
	case token.Number:
		if value, _, err := token.ParseInteger(t.Text); err == nil {
			return int64(value)
		}
	}
	e.p.log.Fail(e.pos, "expected an integer, not %v", t)
	return 0
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func apply(op token.Kind, a, b int64) int64 {
	switch op {
	case token.Add:
		return a + b
	case token.Subtract:
		return a - b
	case token.Multiply:
		return a * b
	case token.Divide:
		return a / b
	case token.Remainder:
		return a % b
	case token.ShiftLeft:
		return a << uint64(b)
	case token.ShiftRight:
		return a >> uint64(b)
	case token.And:
		return a & b
	case token.Or:
		return a | b
	case token.Xor:
		return a ^ b
	case token.Less:
		return truth(a < b)
	case token.Greater:
		return truth(a > b)
	case token.LessEqual:
		return truth(a <= b)
	case token.GreaterEqual:
		return truth(a >= b)
	case token.Equal:
		return truth(a == b)
	case token.NotEqual:
		return truth(a != b)
	case token.LogicalAnd:
		return truth(a != 0 && b != 0)
	}
	return truth(a != 0 || b != 0)
}
