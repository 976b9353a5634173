package lower

import (
	"unsafe"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// arena is how a kernel or a relay reaches the memory and the parameters that package computed describes.
type arena struct {
	*lowering
	parameters *ir.Expr
}

// openArena gives the stage parameters of some bytes, and the storage buffer at a binding.
func (l *lowering) openArena(bytes uintptr, binding int, memory ir.Memory) arena {
	program, stage, parameters := l.Program.WithParameters(l.Stage, int(bytes/4))
	l.Program, l.Stage = program, stage
	l.Arena = &ir.Variable{Name: "arena", Storage: ir.Buffer, Type: types.ArrayOf(types.UintType, 0), Binding: binding, Memory: memory}
	l.Buffers = append(l.Buffers, l.Arena)
	return arena{l, global(parameters)}
}

// The values whose fields name the parameters.
var (
	kernelParams computed.Params
	drawParams   computed.Draw
)

// parameter reads the word that a field of one of those stands for.
func parameter[T computed.Params | computed.Draw](a arena, whole *T, field *uint32) *ir.Expr {
	return part(a.parameters, int(uintptr(unsafe.Pointer(field))-uintptr(unsafe.Pointer(whole)))/4)
}

func unsigned[T int | uint32](n T) *ir.Expr { return literal(types.UintType, float64(n)) }

// past returns the address that lies some words after another.
func past(address *ir.Expr, words int) *ir.Expr {
	if words == 0 {
		return address
	}
	return plus(address, unsigned(words))
}

// nth returns the address of an element of an array.
func nth(array, i, words *ir.Expr) *ir.Expr { return plus(array, times(i, words)) }

func equal(a, b *ir.Expr) *ir.Expr { return compare(a, token.Equal, b) }
func below(a, b *ir.Expr) *ir.Expr { return compare(a, token.Less, b) }
func both(a, b *ir.Expr) *ir.Expr  { return compare(a, token.LogicalAnd, b) }

func either(a, b *ir.Expr) *ir.Expr { return compare(a, token.LogicalOr, b) }

func (a arena) word(address *ir.Expr) *ir.Expr { return index(mention(a.Arena), address) }

// load reads a scalar, a vector or an array of scalars. The address must be cheap to evaluate.
func (a arena) load(address *ir.Expr, t *types.Type) *ir.Expr {
	switch {
	case t.IsScalar() && t.Is64Bit():
		return reinterpret(a.load(address, types.Vector(types.Uint, 2)), t)
	case t.IsScalar():
		return reinterpret(a.word(address), t)
	}
	return compose(t, func(i int) *ir.Expr { return a.load(past(address, i), t.Part(i)) })
}

// store writes such a value, of 32-bit components.
func (a arena) store(address, value *ir.Expr) {
	if value.Type.IsScalar() {
		a.assign(a.word(address), reinterpret(value, types.UintType))
		return
	}
	value = a.let(value)
	for i := range value.Type.Parts() {
		a.store(past(address, i), part(value, i))
	}
}

// private declares a variable that all functions can reach, and gives it a value.
func (l *lowering) private(name string, value *ir.Expr) *ir.Expr {
	variable := l.addPort(ir.Variable{Storage: ir.Private, Name: name, Type: value.Type}).value()
	l.assign(variable, value)
	return variable
}
