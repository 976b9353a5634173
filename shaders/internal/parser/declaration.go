package parser

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

func isQualifier(word string) bool {
	switch word {
	case "const", "uniform", "attribute", "varying", "in", "out", "inout", "invariant", "centroid",
		"flat", "smooth", "noperspective", "lowp", "mediump", "highp", "layout",
		"buffer", "shared", "patch", "sample", "precise", "subroutine", "coherent", "volatile", "restrict", "readonly", "writeonly":
		return true
	}
	return false
}

// atDeclaration tells a declaration from an expression without a table of
// names: only in a declaration does a name follow a type.
func (p *parser) atDeclaration() bool {
	if word := p.keyword(); word != "" {
		return isQualifier(word) || word == "struct" || word == "precision"
	}
	if !p.at(token.Ident) && !p.at(token.TypeName) {
		return false
	}
	ahead := 1
	for open := 0; open > 0 || p.peek(ahead).Kind == token.LeftBracket; ahead++ {
		switch p.peek(ahead).Kind {
		case token.LeftBracket:
			open++
		case token.RightBracket:
			open--
		case token.EOF:
			return false
		}
	}
	after := p.peek(ahead).Kind
	return after == token.Ident || p.at(token.TypeName) && after != token.LeftParen
}

func (p *parser) declaration() ast.Node {
	at := p.here()
	if p.keyword() == "precision" {
		p.take()
		precision := &ast.Precision{At: at, Type: p.typeAfter(p.qualifiers())}
		p.expect(token.Semicolon)
		return precision
	}
	qualifiers := p.qualifiers()
	if len(qualifiers) > 0 {
		after := p.peek(1).Kind
		switch {
		case p.accept(token.Semicolon):
			return &ast.Defaults{At: at, Qualifiers: qualifiers}
		case p.at(token.Ident) && after == token.LeftBrace:
			return p.block(at, qualifiers)
		case p.at(token.Ident) && (after == token.Comma || after == token.Semicolon) && !slices.ContainsFunc(qualifiers, needsType):
			return p.requalify(at, qualifiers)
		}
	}
	d := &ast.Declaration{At: at, Type: p.typeAfter(qualifiers)}
	if p.at(token.Ident) && p.peek(1).Kind == token.LeftParen {
		return p.function(d.Type)
	}
	if !p.at(token.Semicolon) {
		if !p.at(token.Comma) {
			d.Names = append(d.Names, p.initializedDeclarator())
		}
		for p.accept(token.Comma) {
			d.Names = append(d.Names, p.initializedDeclarator())
		}
	}
	p.expect(token.Semicolon)
	return d
}

func needsType(q ast.Qualifier) bool { return q.Word != "invariant" && q.Word != "precise" }

func (p *parser) qualifiers() []ast.Qualifier {
	var list []ast.Qualifier
	for isQualifier(p.keyword()) {
		q := ast.Qualifier{At: p.here(), Word: p.take().Text}
		if q.Word == "layout" || q.Word == "subroutine" && p.at(token.LeftParen) {
			q.Items = p.layoutItems()
		}
		list = append(list, q)
	}
	return list
}

func (p *parser) layoutItems() []ast.LayoutItem {
	var items []ast.LayoutItem
	p.expect(token.LeftParen)
	for more := true; more; more = p.accept(token.Comma) {
		item := ast.LayoutItem{Name: p.identifier()}
		if p.accept(token.Assign) {
			item.Value = p.assignment()
		}
		items = append(items, item)
	}
	p.expect(token.RightParen)
	return items
}

func (p *parser) typeAfter(qualifiers []ast.Qualifier) ast.Type {
	t := ast.Type{At: p.here(), Qualifiers: qualifiers}
	switch {
	case p.keyword() == "struct":
		p.take()
		if !p.at(token.LeftBrace) {
			t.Name = p.identifier()
		}
		t.Members = p.members()
	case p.at(token.Ident) || p.at(token.TypeName):
		t.Name = p.take().Text
	default:
		p.unexpected("a type")
	}
	t.Array = p.dimension()
	return t
}

func (p *parser) dimension() *ast.Dimension {
	if !p.accept(token.LeftBracket) {
		return nil
	}
	d := &ast.Dimension{}
	if !p.at(token.RightBracket) {
		d.Size = p.assignment()
	}
	p.expect(token.RightBracket)
	p.enter()
	d.Inner = p.dimension()
	p.leave()
	return d
}

func (p *parser) members() []*ast.Declaration {
	p.enter()
	defer p.leave()
	p.expect(token.LeftBrace)
	var members []*ast.Declaration
	for len(members) == 0 || !p.accept(token.RightBrace) {
		d := &ast.Declaration{At: p.here(), Type: p.typeAfter(p.qualifiers())}
		for more := true; more; more = p.accept(token.Comma) {
			d.Names = append(d.Names, p.declarator())
		}
		p.expect(token.Semicolon)
		members = append(members, d)
	}
	return members
}

func (p *parser) declarator() ast.Declarator {
	return ast.Declarator{At: p.here(), Name: p.identifier(), Array: p.dimension()}
}

func (p *parser) initializedDeclarator() ast.Declarator {
	d := p.declarator()
	if p.accept(token.Assign) {
		d.Initializer = p.initializer()
	}
	return d
}

func (p *parser) initializer() ast.Node {
	at := p.here()
	if !p.accept(token.LeftBrace) {
		return p.assignment()
	}
	p.require(at.Pos, language.InitializerLists)
	p.enter()
	defer p.leave()
	list := &ast.List{At: at, Items: []ast.Node{p.initializer()}}
	for p.accept(token.Comma) && !p.at(token.RightBrace) {
		list.Items = append(list.Items, p.initializer())
	}
	p.expect(token.RightBrace)
	return list
}

func (p *parser) block(at ast.At, qualifiers []ast.Qualifier) ast.Node {
	b := &ast.Block{At: at, Qualifiers: qualifiers, Name: p.identifier(), Members: p.members()}
	if !p.at(token.Semicolon) {
		b.Instance = p.declarator()
	}
	p.expect(token.Semicolon)
	return b
}

func (p *parser) requalify(at ast.At, qualifiers []ast.Qualifier) ast.Node {
	d := &ast.Requalify{At: at, Qualifiers: qualifiers}
	for more := true; more; more = p.accept(token.Comma) {
		d.Names = append(d.Names, p.identifier())
	}
	p.expect(token.Semicolon)
	return d
}

func (p *parser) function(result ast.Type) ast.Node {
	f := &ast.Function{At: p.here(), Result: result, Name: p.identifier()}
	if !p.emptyList() {
		for more := true; more; more = p.accept(token.Comma) {
			d := &ast.Declaration{At: p.here(), Type: p.typeAfter(p.qualifiers())}
			d.Names = []ast.Declarator{{At: d.At}}
			if p.at(token.Ident) {
				d.Names[0] = p.declarator()
			}
			f.Parameters = append(f.Parameters, d)
		}
		p.expect(token.RightParen)
	}
	if !p.accept(token.Semicolon) {
		f.Body = p.compound()
	}
	return f
}
