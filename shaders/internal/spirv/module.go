// Package spirv assembles SPIR-V modules. It knows the binary format, and nothing of GLSL.
package spirv

import (
	"encoding/binary"
	"slices"
	"sync"
)

// ID names a result. Operands are plain words, so it is no type of its own.
type ID = uint32

const (
	magic      = 0x07230203
	version1_3 = 0x00010300
	maxBound   = 1<<22 - 1 // a universal limit
	// maxNameBytes keeps debug names short.
	maxNameBytes = 64
)

// Code is a sequence of instructions.
type Code []uint32

// Add appends an instruction.
func (c *Code) Add(op Op, operands ...uint32) {
	*c = append(append(*c, uint32(len(operands)+1)<<16|uint32(op)), operands...)
}

// AddResult appends an instruction that has a result type and an id.
func (c *Code) AddResult(op Op, resultType, id ID, operands ...uint32) {
	*c = append(append(*c, uint32(len(operands)+3)<<16|uint32(op), resultType, id), operands...)
}

// Module is a module under construction, with one entry point.
type Module struct {
	// Functions receives each finished function.
	Functions Code

	bound                              ID
	capabilities, interfaceVariables   []uint32
	extensions                         []string
	modes, names, decorations, globals Code
	// interned finds the types and constants that exist already, by their words.
	interned map[string]ID
	key      []byte
	scalars  map[ID]uint32
}

// The ids that every module has.
const (
	// ExtendedSet is the import of GLSL.std.450.
	ExtendedSet ID = 1 + iota
	// EntryPoint is for the function that Assemble names "main".
	EntryPoint
)

// assembled holds modules whose buffers can serve again.
var assembled = sync.Pool{New: func() any { return &Module{interned: map[string]ID{}, scalars: map[ID]uint32{}} }}

// NewModule returns an empty module.
func NewModule() *Module {
	m := assembled.Get().(*Module)
	clear(m.interned)
	clear(m.scalars)
	*m = Module{
		bound: EntryPoint + 1, capabilities: append(m.capabilities[:0], CapabilityShader), interfaceVariables: m.interfaceVariables[:0],
		Functions: m.Functions[:0], modes: m.modes[:0], names: m.names[:0], decorations: m.decorations[:0], globals: m.globals[:0],
		interned: m.interned, key: m.key, scalars: m.scalars,
	}
	return m
}

// NewID returns an unused id. It panics once the module has more than a driver must accept.
func (m *Module) NewID() ID {
	if m.bound == maxBound {
		panic("the module needs more ids than SPIR-V allows")
	}
	m.bound++
	return m.bound - 1
}

// Require declares a capability.
func (m *Module) Require(capability uint32) {
	if !slices.Contains(m.capabilities, capability) {
		m.capabilities = append(m.capabilities, capability)
	}
}

// Extend declares an extension.
func (m *Module) Extend(name string) {
	if !slices.Contains(m.extensions, name) {
		m.extensions = append(m.extensions, name)
	}
}

// Mode adds an execution mode with its operands.
func (m *Module) Mode(mode ...uint32) {
	m.modes.Add(OpExecutionMode, append([]uint32{EntryPoint}, mode...)...)
}

// Name gives an id a name for debugging.
func (m *Module) Name(id ID, name string) {
	m.names.Add(OpName, appendString([]uint32{id}, name[:min(len(name), maxNameBytes)])...)
}

// Decorate takes an id, a decoration and its operands.
func (m *Module) Decorate(operands ...uint32) { m.decorations.Add(OpDecorate, operands...) }

// DecorateMember takes a structure, a member, a decoration and its operands.
func (m *Module) DecorateMember(operands ...uint32) { m.decorations.Add(OpMemberDecorate, operands...) }

// intern returns the id of an instruction, and whether it is new.
func (m *Module) intern(op Op, first uint32, operands []uint32) (ID, bool) {
	m.key = binary.LittleEndian.AppendUint32(append(m.key[:0], byte(op), byte(op>>8)), first)
	for _, word := range operands {
		m.key = binary.LittleEndian.AppendUint32(m.key, word)
	}
	if id, ok := m.interned[string(m.key)]; ok {
		return id, false
	}
	id := m.NewID()
	m.interned[string(m.key)] = id
	return id, true
}

// Type returns the one type with these operands.
func (m *Module) Type(op Op, operands ...uint32) ID {
	id, isNew := m.intern(op, 0, operands)
	if isNew {
		m.addType(op, id, operands)
	}
	return id
}

// DistinctType returns a new array or structure type, which may be decorated.
func (m *Module) DistinctType(op Op, operands ...uint32) ID {
	id := m.NewID()
	m.addType(op, id, operands)
	return id
}

func (m *Module) addType(op Op, id ID, operands []uint32) {
	m.globals = append(append(m.globals, uint32(len(operands)+2)<<16|uint32(op), id), operands...)
}

// Pointer returns a pointer type.
func (m *Module) Pointer(class StorageClass, to ID) ID {
	return m.Type(OpTypePointer, uint32(class), to)
}

// Constant returns the one constant with this type and operands.
func (m *Module) Constant(op Op, resultType ID, operands ...uint32) ID {
	id, isNew := m.intern(op, resultType, operands)
	if isNew {
		m.globals.AddResult(op, resultType, id, operands...)
		if op == OpConstant {
			m.scalars[id] = operands[0]
		}
	}
	return id
}

// ScalarConstant returns the first word of a constant number, if the id is one.
func (m *Module) ScalarConstant(id ID) (word uint32, ok bool) {
	word, ok = m.scalars[id]
	return word, ok
}

// Variable declares a global variable, with an initializer if one is given.
func (m *Module) Variable(class StorageClass, valueType ID, initializer ...ID) ID {
	pointer, id := m.Pointer(class, valueType), m.NewID()
	m.globals.AddResult(OpVariable, pointer, id, append([]uint32{uint32(class)}, initializer...)...)
	if class == Input || class == Output {
		m.interfaceVariables = append(m.interfaceVariables, id)
	}
	return id
}

// Assemble returns the finished module's words. The Module must not be used afterwards.
func (m *Module) Assemble(executionModel uint32) []uint32 {
	defer assembled.Put(m)
	head := Code{magic, version1_3, 0, m.bound, 0}
	for _, capability := range m.capabilities {
		head.Add(OpCapability, capability)
	}
	for _, name := range m.extensions {
		head.Add(OpExtension, appendString(nil, name)...)
	}
	head.Add(OpExtInstImport, appendString([]uint32{ExtendedSet}, "GLSL.std.450")...)
	head.Add(OpMemoryModel, addressingLogical, memoryModelGLSL450)
	head.Add(OpEntryPoint, append(appendString([]uint32{executionModel, EntryPoint}, "main"), m.interfaceVariables...)...)
	return slices.Concat(head, m.modes, m.names, m.decorations, m.globals, m.Functions)
}

func appendString(words []uint32, text string) []uint32 {
	start := len(words)
	words = append(words, make([]uint32, len(text)/4+1)...)
	for i := range len(text) {
		words[start+i/4] |= uint32(text[i]) << (i % 4 * 8)
	}
	return words
}
