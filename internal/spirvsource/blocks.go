package spirvsource

import "fmt"

func (t *translator) declareBlock(v *value, d decorations) {
	block, brackets := v.typ.element.innermost()
	if !t.isBlock(block) {
		fail("type %%%d is in a buffer, but is not a block", block.id)
	}
	kind, packing := "uniform", "std140"
	if v.typ.storage == storageBuffer || t.decor[block.id].has(decorBufferBlock) {
		if kind = "buffer"; t.fits(block, false) {
			packing = "std430"
		}
	}
	if packing == "std140" && !t.fits(block, true) {
		fail("block %%%d has strides or inner offsets that are neither std140's nor std430's", block.id)
	}
	members := t.memberList(block, func(i int) string {
		own := t.memberDecorations(block, i)
		var order []string
		if t.hasRowMajor(block.members[i], own) {
			order = []string{"row_major"}
		}
		return own.qualifiers(map[decoration]string{decorOffset: "offset"}, memoryWords, order...)
	})
	// Stages that declare a binding alike share the block.
	name := fmt.Sprintf("%s%d_%x", kind, d[decorBinding], v.typ.element.shape)
	if t.declared[name] {
		name += v.text
	}
	t.declared[name] = true
	t.global("%s%s %s {%s } %s%s;", d.qualifiers(uniformLayouts, memoryWords, packing), kind, name, members, v.text, brackets)
}

// hasRowMajor reports whether any matrix within a member is row-major. GLSL has one order for them all.
func (t *translator) hasRowMajor(y *typ, d decorations) bool {
	y, _ = y.innermost()
	t.spend("")
	for i, member := range y.members {
		if t.hasRowMajor(member, t.memberDecorations(y, i)) {
			return true
		}
	}
	return y.op == opTypeMatrix && d.has(decorRowMajor)
}

// packer compares a module's strides and offsets with those of a packing.
type packer struct {
	*translator
	std140, rowMajor bool
	differs          bool
}

// fits reports whether GLSL can give a block's layout, in which only its own members' offsets are free.
func (t *translator) fits(block *typ, std140 bool) bool {
	p := packer{translator: t, std140: std140}
	for i, member := range block.members {
		d := t.memberDecorations(block, i)
		p.rowMajor = t.hasRowMajor(member, d)
		_, alignment := p.measure(member, d)
		p.differs = p.differs || int(d[decorOffset])%alignment != 0
	}
	return !p.differs
}

func roundUp(n, alignment int) int { return (n + alignment - 1) / alignment * alignment }

func vectorExtent(scalar string, count int) (size, alignment int) {
	unit := 4 * wordsIn(scalar)
	return unit * count, unit * (count + count/3 - count/4)
}

func (p *packer) padded(alignment int) int {
	if p.std140 {
		return max(alignment, 16)
	}
	return alignment
}

// measure returns a size below 0 if that depends on an expression.
func (p *packer) measure(y *typ, d decorations) (size, alignment int) {
	p.spend("")
	switch {
	case y.op == opTypeMatrix:
		vectors, components := y.count, y.element.count
		if p.rowMajor {
			vectors, components = components, vectors
		}
		_, alignment = vectorExtent(y.scalar, components)
		alignment = p.padded(alignment)
		p.differs = p.differs || int(d[decorMatrixStride]) != alignment || d.has(decorRowMajor) != p.rowMajor
		return vectors * alignment, alignment
	case y.isArray():
		size, alignment = p.measure(y.element, d)
		alignment = p.padded(alignment)
		stride := int(p.decor[y.id][decorArrayStride])
		p.differs = p.differs || size >= 0 && stride != roundUp(size, alignment)
		if y.count == 0 {
			return -1, alignment
		}
		return y.count * stride, alignment
	case y.op != opTypeStruct:
		return vectorExtent(y.scalar, y.count)
	}
	alignment = p.padded(4)
	for i, member := range y.members {
		own := p.memberDecorations(y, i)
		memberSize, memberAlignment := p.measure(member, own)
		p.differs = p.differs || size >= 0 && int(own[decorOffset]) != roundUp(size, memberAlignment)
		if size, alignment = int(own[decorOffset])+memberSize, max(alignment, memberAlignment); memberSize < 0 {
			size = -1
		}
	}
	if size < 0 {
		return size, alignment
	}
	return roundUp(size, alignment), alignment
}
