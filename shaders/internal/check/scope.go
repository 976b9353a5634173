package check

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// symbol is the meaning of a name. One of the fields above depth is set, or
// none if the declaration had an error.
type symbol struct {
	variable  *ir.Variable
	structure *types.Type // or a subroutine type
	functions []*ir.Function
	instance  *ir.Block
	// blockOf has a bit for each ir.Storage that has a block of this name.
	blockOf uint8
	// precision is a default, filed under the name of its type.
	precision types.Precision

	depth  int
	hidden *symbol
	// mention is the expression that names a local variable.
	mention *ir.Expr
}

func (s *symbol) broken() bool {
	return s.variable == nil && s.structure == nil && s.functions == nil && s.instance == nil &&
		s.blockOf == 0 && s.precision == types.NoPrecision
}

// scopes is the symbol table. Depth 0 is the global scope.
type scopes struct {
	symbols map[string]*symbol
	// locals lists the names to remove when their scopes end.
	locals []string
	depth  int
}

func (s *scopes) enter() { s.depth++ }

func (s *scopes) leave() {
	for ; len(s.locals) > 0; s.locals = s.locals[:len(s.locals)-1] {
		name := s.locals[len(s.locals)-1]
		if s.symbols[name].depth < s.depth {
			break
		}
		s.symbols[name] = s.symbols[name].hidden
	}
	s.depth--
}

// current returns the symbol that the innermost scope has for a name, or nil.
func (s *scopes) current(name string) *symbol {
	if sym := s.symbols[name]; sym != nil && sym.depth == s.depth {
		return sym
	}
	return nil
}

func (s *scopes) insert(name string, sym *symbol) {
	sym.depth, sym.hidden = s.depth, s.symbols[name]
	if s.current(name) != nil {
		sym.hidden = sym.hidden.hidden
	} else if s.depth > 0 {
		s.locals = append(s.locals, name)
	}
	s.symbols[name] = sym
}

func (c *checker) checkName(name string) {
	if strings.HasPrefix(name, "gl_") {
		c.fail("cannot declare '%s': names that start with gl_ are reserved", name)
	}
}

func (c *checker) declare(name string, sym *symbol) {
	c.checkName(name)
	old := c.symbols[name]
	switch shared := old != nil && c.has(language.SeparateNamespaces); {
	case shared && sym.variable != nil && old.functions != nil && (old.variable == nil || old.depth < c.depth):
		sym.functions = old.functions
	case shared && sym.functions != nil && old.variable != nil && old.functions == nil:
		sym.variable = old.variable
	case old != nil && old.depth == c.depth && !old.broken():
		c.fail("'%s' is already declared in this scope", name)
	}
	c.countName(name)
	c.insert(name, sym)
}

// countName counts a long name as several, since each member of a block repeats the block's.
func (c *checker) countName(name string) {
	const bytesPerName = 1024
	if c.names += 1 + len(name)/bytesPerName; c.names > language.MaxNames {
		c.log.Fatal(c.pos, "the shader declares more than %d names", language.MaxNames)
	}
}

// lookup returns a name's symbol, or nil. Built-in variables are declared on first use.
func (c *checker) lookup(name string) *symbol {
	sym := c.symbols[name]
	if sym == nil && strings.HasPrefix(name, "gl_") {
		sym = c.builtinSymbol(name)
		c.symbols[name] = sym
	}
	if sym != nil && sym.broken() {
		c.log.Skip()
	}
	return sym
}

// undeclared reports a name once, and then keeps quiet about it.
func (c *checker) undeclared(what, name string) {
	c.symbols[name] = &symbol{}
	if why := c.dialect.WhyNotKeyword(name); why != "" {
		c.fail("'%s' %s", name, why)
	}
	c.fail("undeclared %s '%s'", what, name)
}
