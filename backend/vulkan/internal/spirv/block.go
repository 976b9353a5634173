package spirv

import "slices"

// member is one member of a struct type.
type member struct{ of, index uint32 }

// blockTypes is what a module says of the types that blocks are made of.
type blockTypes struct {
	byID                   map[uint32]instruction
	arrayStrides           map[uint32]uint32
	offsets, matrixStrides map[member]uint32
}

// AsStorage returns a copy of a module in which the uniform block at a binding is a read-only storage buffer, which may
// have the std430 layout on any device. It returns nil if the block is not there, or with unlessStd140 if it keeps those
// rules as it is.
func AsStorage(code []uint32, number uint32, unlessStd140 bool) []uint32 {
	t := blockTypes{map[uint32]instruction{}, map[uint32]uint32{}, map[member]uint32{}, map[member]uint32{}}
	var variable, structure uint32
	blocks := map[uint32]int{}
	for at, i := range declarations(code) {
		switch o := i.operands; {
		case i.op == opDecorate && o[1] == binding && o[2] == number:
			variable = o[0]
		case i.op == opDecorate && o[1] == block:
			blocks[o[0]] = at
		case i.op == opDecorate && o[1] == arrayStride:
			t.arrayStrides[o[0]] = o[2]
		case i.op == opMemberDecorate && o[2] == offset:
			t.offsets[member{o[0], o[1]}] = o[3]
		case i.op == opMemberDecorate && o[2] == matrixStride:
			t.matrixStrides[member{o[0], o[1]}] = o[3]
		case i.op == opTypeMatrix, i.op == opTypeArray, i.op == opTypeStruct, i.op == opTypePointer:
			t.byID[o[0]] = i
		case i.op == opVariable && o[1] == variable:
			structure = t.byID[o[0]].operands[2]
		}
	}
	at, found := blocks[structure]
	if !found || unlessStd140 && t.isStd140(structure) {
		return nil
	}
	decorations := appendInstruction(nil, opDecorate, structure, bufferBlock)
	for index := range t.byID[structure].operands[1:] {
		decorations = appendInstruction(decorations, opMemberDecorate, structure, uint32(index), nonWritable)
	}
	return slices.Concat(code[:at], decorations, code[at+3:])
}

// isStd140 reports whether the arrays, matrices and structs in a std430 type have multiples of 16 bytes to themselves.
func (t *blockTypes) isStd140(id uint32) bool {
	const unit = 16
	switch i := t.byID[id]; i.op {
	case opTypeArray:
		return t.arrayStrides[id]%unit == 0 && t.isStd140(i.operands[1])
	case opTypeStruct:
		afterStruct := false
		for index, part := range i.operands[1:] {
			m, kind := member{id, uint32(index)}, t.byID[part].op
			if (kind != 0 || afterStruct) && t.offsets[m]%unit != 0 || t.matrixStrides[m]%unit != 0 || !t.isStd140(part) {
				return false
			}
			afterStruct = kind == opTypeStruct
		}
	}
	return true
}
