package preprocess

import (
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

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
		if live && right == 0 && (op == token.Divide || op == token.Remainder) {
			e.p.log.Fail(e.pos, "division by zero in a directive")
		}
		left = constant.Integer(op, left, right)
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
