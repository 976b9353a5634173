package parser

import (
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/token"
)

func (p *parser) compound() *ast.Compound {
	c := &ast.Compound{At: p.here()}
	p.expect(token.LeftBrace)
	for !p.accept(token.RightBrace) {
		if p.at(token.EOF) {
			p.log.Fail(c.Pos, "this '{' is never closed")
		}
		c.Statements = append(c.Statements, p.statement())
	}
	return c
}

func (p *parser) statement() ast.Node {
	p.enter()
	defer p.leave()
	at := p.here()
	switch word := p.keyword(); word {
	case "if":
		p.take()
		s := &ast.If{At: at, Condition: p.parenthesized(), Then: p.statement()}
		if p.keyword() == "else" {
			p.take()
			s.Else = p.statement()
		}
		return s
	case "for", "while", "do":
		return p.loop()
	case "switch":
		p.take()
		return &ast.Switch{At: at, Value: p.parenthesized(), Body: p.compound()}
	case "case", "default":
		label := &ast.Case{At: at}
		p.take()
		if word == "case" {
			label.Value = p.expression()
		}
		p.expect(token.Colon)
		return label
	case "break", "continue", "discard", "return":
		jump := &ast.Jump{At: at, Keyword: word}
		p.take()
		if word == "return" && !p.at(token.Semicolon) {
			jump.Value = p.expression()
		}
		p.expect(token.Semicolon)
		return jump
	}
	if p.at(token.LeftBrace) {
		return p.compound()
	}
	return p.simpleStatement()
}

func (p *parser) simpleStatement() ast.Node {
	if p.accept(token.Semicolon) {
		return nil
	}
	if p.atDeclaration() {
		return p.declaration()
	}
	e := p.expression()
	p.expect(token.Semicolon)
	return e
}

func (p *parser) parenthesized() ast.Node {
	p.expect(token.LeftParen)
	e := p.expression()
	p.expect(token.RightParen)
	return e
}

func (p *parser) loop() ast.Node {
	loop := &ast.Loop{At: p.here()}
	switch p.take().Text {
	case "do":
		loop.TestLast, loop.Body = true, p.statement()
		if p.keyword() != "while" {
			p.unexpected("'while'")
		}
		p.take()
		loop.Condition = p.parenthesized()
		p.expect(token.Semicolon)
		return loop
	case "while":
		p.expect(token.LeftParen)
		loop.Condition = p.condition()
	default:
		p.expect(token.LeftParen)
		loop.Init = p.simpleStatement()
		if !p.at(token.Semicolon) {
			loop.Condition = p.condition()
		}
		p.expect(token.Semicolon)
		if !p.at(token.RightParen) {
			loop.Step = p.expression()
		}
	}
	p.expect(token.RightParen)
	loop.Body = p.statement()
	return loop
}

func (p *parser) condition() ast.Node {
	if !p.atDeclaration() {
		return p.expression()
	}
	d := &ast.Declaration{At: p.here(), Type: p.typeAfter(p.qualifiers())}
	if d.Names = append(d.Names, p.initializedDeclarator()); d.Names[0].Initializer == nil {
		p.unexpected("'='")
	}
	return d
}
