package parser

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (p *parser) expression() ast.Node {
	outer := p.startChain()
	left := p.assignment()
	for p.at(token.Comma) {
		p.lengthen()
		left = &ast.Binary{At: p.here(), Op: p.take().Kind, Left: left, Right: p.assignment()}
	}
	p.endChain(outer)
	return left
}

func (p *parser) assignment() ast.Node {
	p.enter()
	outer := p.startChain()
	result := p.binary(1)
	at := p.here()
	if p.accept(token.Question) {
		then := p.expression()
		p.expect(token.Colon)
		result = &ast.Conditional{At: at, Condition: result, Then: then, Else: p.assignment()}
	} else if p.peek(0).Kind.IsAssignment() {
		result = &ast.Binary{At: at, Op: p.take().Kind, Left: result, Right: p.assignment()}
	}
	p.endChain(outer)
	p.leave()
	return result
}

func (p *parser) binary(precedence int) ast.Node {
	left := p.unary()
	for p.peek(0).Kind.Precedence() >= precedence {
		p.lengthen()
		at, op := p.here(), p.take().Kind
		left = &ast.Binary{At: at, Op: op, Left: left, Right: p.binary(op.Precedence() + 1)}
	}
	return left
}

func (p *parser) unary() ast.Node {
	switch p.peek(0).Kind {
	case token.Add, token.Subtract, token.Not, token.Complement, token.Increment, token.Decrement:
		p.enter()
		defer p.leave()
		return &ast.Unary{At: p.here(), Op: p.take().Kind, Operand: p.unary()}
	}
	return p.postfix(p.primary())
}

func (p *parser) postfix(operand ast.Node) ast.Node {
	for {
		at := p.here()
		switch p.peek(0).Kind {
		case token.LeftBracket:
			index := &ast.Index{At: at, Base: operand}
			p.take()
			if !p.at(token.RightBracket) {
				index.Index = p.expression()
			}
			p.expect(token.RightBracket)
			operand = index
		case token.Dot:
			p.take()
			operand = &ast.Selector{At: at, Base: operand, Name: p.identifier()}
		case token.LeftParen:
			operand = &ast.Call{At: at, Callee: operand, Args: p.arguments()}
		case token.Increment, token.Decrement:
			operand = &ast.Unary{At: at, Op: p.take().Kind, Postfix: true, Operand: operand}
		default:
			return operand
		}
		p.lengthen()
	}
}

// emptyList consumes "()" or "(void)", or else just the opening parenthesis.
func (p *parser) emptyList() bool {
	p.expect(token.LeftParen)
	if p.peek(0).Text == "void" && p.peek(1).Kind == token.RightParen {
		p.take()
	}
	return p.accept(token.RightParen)
}

func (p *parser) arguments() []ast.Node {
	if p.emptyList() {
		return nil
	}
	args := append(make([]ast.Node, 0, 4), p.assignment())
	for p.accept(token.Comma) {
		args = append(args, p.assignment())
	}
	p.expect(token.RightParen)
	return args
}

func (p *parser) primary() ast.Node {
	at := p.here()
	switch word := p.keyword(); {
	case p.at(token.Ident) || p.at(token.TypeName):
		return &ast.Name{At: at, Text: p.take().Text}
	case p.at(token.Number):
		return p.number()
	case word == "true" || word == "false":
		p.take()
		literal := &ast.Literal{At: at, Type: "bool"}
		if word == "true" {
			literal.Value = 1
		}
		return literal
	case !p.accept(token.LeftParen):
		p.unexpected("an expression")
	}
	inner := p.expression()
	p.expect(token.RightParen)
	return inner
}

func (p *parser) number() *ast.Literal {
	literal := &ast.Literal{At: p.here()}
	written := p.take().Text
	text := strings.ToLower(written)
	var err error
	if !strings.HasPrefix(text, "0x") && strings.ContainsAny(text, ".e") {
		err = p.float(literal, text)
	} else {
		err = p.integer(literal, text)
	}
	if err != nil || strings.Contains(text, "_") {
		p.log.Fail(literal.Pos, "'%s' is not a valid number", written)
	}
	return literal
}

func (p *parser) float(literal *ast.Literal, text string) error {
	literal.Type = "float"
	bits := 32
	if digits, ok := strings.CutSuffix(text, "lf"); ok {
		p.require(literal.Pos, language.DoubleLiterals)
		text, literal.Type, bits = digits, "double", 64
	} else if digits, ok := strings.CutSuffix(text, "f"); ok {
		if f := language.FloatSuffix; !p.dialect.Has(f.Rule) {
			p.dialect.Tolerate(p.log, tolerance.FloatSuffix, literal.Pos, "%s %s", f.Name, p.dialect.Why(f.Rule))
		}
		text = digits
	}
	var err error
	if literal.Value, err = strconv.ParseFloat(text, bits); errors.Is(err, strconv.ErrRange) {
		return nil // GLSL turns what is too large into infinity
	}
	return err
}

func (p *parser) integer(literal *ast.Literal, text string) error {
	digits, wide := strings.CutSuffix(text, "l")
	value, unsigned, err := token.ParseInteger(digits)
	if wide && err == nil {
		p.require(literal.Pos, language.Int64Literals)
		literal.Type, literal.Value = "int64_t", constant.FromInteger(types.Int64, int64(value))
		if unsigned {
			literal.Type = "uint64_t"
		}
	}
	if wide {
		return err
	}
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return err
	}
	if value > math.MaxUint32 {
		if p.dialect.Has(language.Modern) {
			p.log.Fail(literal.Pos, "%s does not fit in 32 bits", text)
		}
		p.log.Warn(literal.Pos, "%s does not fit in 32 bits", text)
	}
	literal.Type, literal.Value = "int", float64(int32(value))
	if unsigned {
		p.require(literal.Pos, language.UnsignedLiterals)
		literal.Type, literal.Value = "uint", float64(uint32(value))
	}
	return nil
}
