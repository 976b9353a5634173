// Package gen is the core of glvk's code generator. It reads Khronos' gl.xml, the methods of
// frontend.Context and their rows in the [Table], and works out how each C parameter reaches its Go
// parameter or result. The emitters in the folders below turn that [Model] into the gate and the doors;
// `go generate ./...` runs them all.
//
// CONTRIBUTING.md gives the rules that a method follows.
package gen

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// Model is everything that an emitter needs.
type Model struct {
	*Registry
	*Table
	// Methods are all the exported ones, sorted by name. A few serve no command.
	Methods []*Method
	// Bindings has one entry for each command that a method serves, aliases included, sorted by name.
	Bindings []*Binding
	// Extensions are the extensions that some context may offer.
	Extensions []string

	bindings map[*Command]*Binding
}

// Binding ties a C entry point to the method that serves it.
type Binding struct {
	*Command
	Method *Method
	Args   []*Arg // one for each C parameter, in C's order

	// Results has a variable name for each of the method's results: "ret" for the value that C
	// returns, "written" for the count of a CountedOut, "ok", and "r0", "r1", ... for the others.
	Results []string
	// Returns is the Go type of "ret", or "": a scalar type, "string", or "[]byte" for a mapping.
	Returns string
	// HasOK means that nothing may be stored or returned unless "ok" is true.
	HasOK bool
	// Manual marks the commands that fit no rule by design, so each door has hand-written glue for
	// them. Their Args and Results are empty.
	Manual bool
}

// Role says what glue does with one C parameter.
type Role uint8

const (
	// Value is a scalar, converted to GoType. It may also be the Length of another parameter; then
	// the method checks its sign, and gets a nil slice if it is negative or the pointer is null.
	Value Role = iota
	// Count is a length or buffer size that the method does not take. Glue rejects a negative one.
	Count
	// In is an array that the method reads, as a []GoType of Length elements.
	In
	// Out is an array that the method fills, as a []GoType of Length elements.
	Out
	// CountedOut is an array of which the method fills the first "written" elements. Where Length is
	// not Known, glue passes scratch memory and copies.
	CountedOut
	// String is text that the method reads. It ends at a NUL, unless Lengths is set and not negative.
	String
	// Strings is an array of Length strings, passed as []string. Lengths, if set, is an array that may be null.
	Strings
	// StringLength is the Lengths of a String or Strings.
	StringLength
	// Pointer is an offset or client memory, passed as frontend.Pointer. GL writes there if the C
	// type is not Const.
	Pointer
	// Pointers is an array of Length such pointers, passed as []frontend.Pointer.
	Pointers
	// ResultValue points to where the Go expressions in Stores go, one element each.
	ResultValue
	// ResultString is a buffer of Length bytes for the string Stores[0], cut to fit and ended by a NUL.
	ResultString
	// ResultLength may be null. It receives the number of elements put in the binding's CountedOut,
	// or of bytes put in its ResultString before the NUL.
	ResultLength
)

// Arg is one C parameter with its role.
type Arg struct {
	*Param
	Index int // in C's parameter list
	Role  Role
	// GoType is the type of a scalar or of a slice's elements, as frontend writes it: "uint32",
	// "Enum", "bool", "Sync", "byte". An element always has the size of the C type.
	GoType  string
	Length  Length
	Lengths *Arg     // for String and Strings: the parameter with role StringLength, or nil
	Stores  []string // for ResultValue and ResultString: expressions over Binding.Results
}

// Passed reports whether the method has a parameter for a. Those that are passed keep their order.
func (a *Arg) Passed() bool {
	switch a.Role {
	case Count, StringLength, ResultValue, ResultString, ResultLength:
		return false
	}
	return true
}

// Qualify writes one of frontend's types as another package must: "[]Enum" becomes "[]frontend.Enum".
func Qualify(goType string) string {
	name := strings.TrimPrefix(goType, "[]")
	if name == "" || name[0] < 'A' || name[0] > 'Z' {
		return goType
	}
	return strings.TrimSuffix(goType, name) + "frontend." + name
}

// Call returns the Go call of the method on receiver, given an expression for each passed parameter.
func (b *Binding) Call(receiver string, argument func(*Arg) string) string {
	var arguments []string
	for _, a := range b.Args {
		if a.Passed() {
			arguments = append(arguments, argument(a))
		}
	}
	return fmt.Sprintf("%s.%s(%s)", receiver, b.Method.Name, strings.Join(arguments, ", "))
}

// Find returns the first parameter with one of the roles, or nil.
func (b *Binding) Find(roles ...Role) *Arg {
	for _, a := range b.Args {
		if slices.Contains(roles, a.Role) {
			return a
		}
	}
	return nil
}

// IsAlias reports whether the method is named after another command.
func (b *Binding) IsAlias() bool { return b.Name != "gl"+b.Method.Name }

// Binding returns the binding of a command, or nil if glvk lacks it.
func (m *Model) Binding(c *Command) *Binding { return m.bindings[c] }

// Load builds the model from gl.xml, the table and frontend's source. Its error lists all that does not fit.
func Load() (*Model, error) {
	registry, err := LoadRegistry()
	if err != nil {
		return nil, err
	}
	root, err := Root()
	if err != nil {
		return nil, err
	}
	source, err := readSource(filepath.Join(root, "frontend"))
	if err != nil {
		return nil, err
	}
	table, err := LoadTable(registry)
	if err != nil {
		return nil, err
	}
	return newModel(registry, table, source)
}

// bindMethod gives a method its row, and returns its binding, or nil if it serves no command.
func (m *Model) bindMethod(method *Method) (*Binding, error) {
	command := m.Command("gl" + method.Name)
	switch method.Row = m.rows[method.Name]; {
	case method.Row == nil:
		return nil, missingRow(method, command)
	case method.Row.Library != (command == nil):
		return nil, fmt.Errorf("%s: %s: library marks the methods that gl.xml lacks, and no others", method.Row.Position, method.Name)
	case command == nil:
		return nil, nil
	}
	binding, err := bind(command, method, m.lookups)
	if err != nil {
		return nil, fmt.Errorf("%s: %s does not fit %s: %w", method.Position, method.Name, command.prototype(), err)
	}
	if err := binding.checkRow(); err != nil {
		return nil, fmt.Errorf("%s: %s: %w", method.Row.Position, method.Name, err)
	}
	return binding, nil
}

func newModel(registry *Registry, table *Table, source *source) (*Model, error) {
	m := &Model{Registry: registry, Table: table, Methods: source.methods, Extensions: source.extensions, bindings: map[*Command]*Binding{}}
	problems, unused := source.problems, maps.Clone(table.rows)
	families := map[string]*Binding{} // by the name that a set of aliases shares
	for _, method := range source.methods {
		delete(unused, method.Name)
		method.HasCapture = slices.Contains(source.captures, method.Name)
		binding, err := m.bindMethod(method)
		if binding == nil {
			problems = append(problems, err)
			continue
		}
		command := binding.Command
		m.bindings[command] = binding
		if family := command.family(); families[family] == nil || command.Alias == "" {
			families[family] = binding
		}
	}
	for _, command := range registry.Commands {
		if m.bindings[command] == nil {
			original := families[command.family()]
			if original == nil {
				original = promoted(command, families)
			}
			if original != nil && len(original.Params) == len(command.Params) {
				m.bindings[command] = original.as(command)
			}
		}
		if binding := m.bindings[command]; binding != nil {
			m.Bindings = append(m.Bindings, binding)
			binding.Method.InES1 = binding.Method.InES1 || command.Offer.InES1()
		}
	}
	for _, name := range slices.Sorted(maps.Keys(unused)) {
		problems = append(problems, fmt.Errorf("%s: %s has a row, but frontend's context has no such method", unused[name].Position, name))
	}
	return m, errors.Join(problems...)
}

func (c *Command) family() string {
	if c.Alias != "" {
		return c.Alias
	}
	return c.Name
}

func (c *Command) prototype() string {
	var params []string
	for _, p := range c.Params {
		params = append(params, p.Type.Decl+" "+p.Name)
	}
	return fmt.Sprintf("%s %s(%s)", c.Result.Decl, c.Name, strings.Join(params, ", "))
}

// promoted finds the core function that an extension's became, where gl.xml lists no alias because of
// a small difference in their rules: glBindFramebufferEXT, glTexImage3DOES.
func promoted(c *Command, families map[string]*Binding) *Binding {
	for _, suffix := range []string{"ARB", "EXT", "OES", "KHR"} {
		name, cut := strings.CutSuffix(c.Name, suffix)
		core := families[name]
		if cut && core != nil && core.Result.Decl == c.Result.Decl && slices.EqualFunc(c.Params, core.Params, sameInC) {
			return core
		}
	}
	return nil
}

func sameInC(a, b *Param) bool {
	return a.Type.Decl == b.Type.Decl || a.Name == "internalformat" && b.Name == a.Name
}

// as returns the same binding under another name. Types and lengths stay the original's, which are the
// same in C's ABI and better annotated.
func (b *Binding) as(alias *Command) *Binding {
	renamed := *b
	renamed.Command = alias
	return &renamed
}
