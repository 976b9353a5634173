// Package parser builds a syntax tree from tokens. It stops at the first
// syntax error, and leaves all rules that need names or types to the checker.
package parser

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

type parser struct {
	log     *diag.Log
	dialect *language.Dialect
	tokens  []token.Token
	index   int
	// depth counts nested constructs. chain is the most operators that lie above any operand read so far
	// in the current expression. Together they bound the height of the tree, and so the later stages' stacks.
	depth, chain int
}

var wordKinds = [...]token.Kind{
	language.Identifier: token.Ident, language.Keyword: token.Keyword,
	language.TypeName: token.TypeName, language.Reserved: token.Reserved, language.LayoutName: token.Ident,
}

// Parse returns the shader's global declarations. It fails through the log.
func Parse(tokens []token.Token, dialect *language.Dialect, log *diag.Log) []ast.Node {
	p := &parser{log: log, dialect: dialect, tokens: tokens}
	inLayout, open := false, 0
	for i := range tokens {
		t := &tokens[i]
		p.classify(t, inLayout)
		switch {
		case t.Kind == token.Keyword && t.Text == "layout":
			inLayout, open = true, 0
		case t.Kind == token.LeftParen:
			open++
		case t.Kind == token.RightParen:
			open--
			inLayout = inLayout && open > 0
		}
	}
	if dialect.Has(language.Shader4) {
		p.joinUnsigned()
	}
	var declarations []ast.Node
	for !p.at(token.EOF) {
		if !p.accept(token.Semicolon) {
			declarations = append(declarations, p.declaration())
		}
	}
	return declarations
}

// joinUnsigned makes one token of each "unsigned int".
func (p *parser) joinUnsigned() {
	kept := p.tokens[:0]
	for i := 0; i < len(p.tokens); i++ {
		t := p.tokens[i]
		if kept = append(kept, t); t.Text != "unsigned" {
			continue
		}
		if i++; p.tokens[i].Text != "int" {
			p.log.Fail(t.Pos, "'int' must follow 'unsigned'")
		}
	}
	p.tokens = kept
}

// classify settles the kind of a word. Reserved words such as "packed", and the keyword "shared", are free within a layout.
func (p *parser) classify(t *token.Token, inLayout bool) {
	if t.Kind == token.Invalid {
		p.log.Fail(t.Pos, "the character %+q is not allowed outside comments", t.Text)
	}
	if len(t.Text) > language.MaxWordBytes {
		p.log.Fail(t.Pos, "a name or number has more than %d characters", language.MaxWordBytes)
	}
	if t.Kind != token.Ident {
		return
	}
	if p.dialect.ES && len(t.Text) > language.MaxESIdentifier {
		p.log.Fail(t.Pos, "an identifier has more than %d characters", language.MaxESIdentifier)
	}
	class := p.dialect.Classify(t.Text)
	if class == language.LayoutName && !inLayout {
		p.dialect.Tolerate(p.log, tolerance.LayoutName, t.Pos, "'%s' is a reserved word in %v", t.Text, p.dialect)
	}
	if t.Kind = wordKinds[class]; t.Kind == token.Reserved && !inLayout {
		p.explainWord(*t)
		p.log.Fail(t.Pos, "%v is a reserved word in %v", *t, p.dialect)
	} else if inLayout && (t.Kind == token.Reserved || t.Text == "shared") {
		t.Kind = token.Ident
	}
}

// explainWord fails if the token would have been a keyword in another version.
func (p *parser) explainWord(t token.Token) {
	if why := p.dialect.WhyNotKeyword(t.Text); why != "" {
		p.log.Fail(t.Pos, "%v %s", t, why)
	}
}

func (p *parser) peek(ahead int) *token.Token {
	return &p.tokens[min(p.index+ahead, len(p.tokens)-1)]
}

func (p *parser) here() ast.At { return ast.At{Pos: p.tokens[p.index].Pos} }

func (p *parser) at(kind token.Kind) bool { return p.tokens[p.index].Kind == kind }

// keyword returns the current token's text if it is a keyword.
func (p *parser) keyword() string {
	if p.at(token.Keyword) {
		return p.tokens[p.index].Text
	}
	return ""
}

func (p *parser) take() *token.Token {
	t := &p.tokens[p.index]
	if t.Kind != token.EOF {
		p.index++
	}
	return t
}

func (p *parser) accept(kind token.Kind) bool {
	if !p.at(kind) {
		return false
	}
	p.index++
	return true
}

func (p *parser) expect(kind token.Kind) {
	if !p.accept(kind) {
		p.unexpected("'" + kind.String() + "'")
	}
}

func (p *parser) identifier() string {
	if !p.at(token.Ident) {
		p.unexpected("a name")
	}
	return p.take().Text
}

func (p *parser) unexpected(wanted string) {
	t := *p.peek(0)
	// A keyword of a later version, read as a name, derails the parse just after it.
	for _, before := range p.tokens[max(p.index-2, 0) : p.index+1] {
		if before.Pos == t.Pos {
			p.explainWord(before)
		}
	}
	p.log.Fail(t.Pos, "expected %s before %v", wanted, t)
}

func (p *parser) require(pos diag.Pos, f language.Feature) {
	if !p.dialect.Has(f.Rule) {
		p.log.Fail(pos, "%s %s", f.Name, p.dialect.Why(f.Rule))
	}
}

func (p *parser) enter() {
	if p.depth++; p.depth > language.MaxNesting {
		p.log.Fail(p.here().Pos, "the code nests more than %d deep", language.MaxNesting)
	}
}

func (p *parser) leave() { p.depth-- }

// startChain begins the count of a subexpression, and returns what endChain needs.
func (p *parser) startChain() (outer int) {
	outer, p.chain = p.chain, 0
	return outer
}

// endChain keeps the longer count: operators that follow "(a+b+c)" stack on those within it.
func (p *parser) endChain(outer int) { p.chain = max(p.chain, outer) }

// lengthen bounds the depth of trees that grow to the left, as a+b+c does.
func (p *parser) lengthen() {
	if p.chain++; p.chain > language.MaxOperatorChain {
		p.log.Fail(p.here().Pos, "the expression chains more than %d operators", language.MaxOperatorChain)
	}
}
