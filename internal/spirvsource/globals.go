package spirvsource

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// readGlobal notes a variable, which is declared when it is first used.
func (t *translator) readGlobal(in instruction) {
	id, y := in.at(1), t.typ(in.at(0))
	held := y.pointee()
	t.define(id, &value{typ: y, declare: func(v *value) {
		defer t.enter()()
		initializer := ""
		if len(in.words) > 3 {
			initializer = " = " + t.value(in.at(3)).text
		}
		d := t.decor[id]
		v.text = fmt.Sprintf("g%d_%d", t.model, id)
		switch y.storage {
		case input, output:
			t.declareVarying(v, d)
		case uniformBlock, storageBuffer:
			t.declareBlock(v, d)
		case uniformConstant:
			t.declareUniform(v, d, initializer)
		case atomicCounter:
			_, brackets := held.innermost()
			v.text = fmt.Sprintf("counter%d_%d", d[decorBinding], d[decorOffset])
			t.global("layout(binding = %d, offset = %d) uniform atomic_uint %s%s;", d[decorBinding], d[decorOffset], v.text, brackets)
		case workgroup:
			t.global("shared %s %s;", t.name(held), v.text)
		case private:
			t.global("%s %s%s;", t.name(held), v.text, initializer)
		default:
			fail("variable %%%d has storage class %d, which is not for OpenGL", id, y.storage)
		}
	}})
}

var (
	varyingLayouts = map[decoration]string{
		decorLocation: "location", decorComponent: "component", decorIndex: "index", decorStream: "stream",
		decorXfbBuffer: "xfb_buffer", decorXfbStride: "xfb_stride", decorOffset: "xfb_offset",
	}
	uniformLayouts = map[decoration]string{decorLocation: "location", decorBinding: "binding"}

	varyingWords = map[decoration]string{
		decorNoPerspective: "noperspective", decorFlat: "flat", decorPatch: "patch", decorCentroid: "centroid", decorSample: "sample",
		decorInvariant: "invariant",
	}
	memoryWords = map[decoration]string{
		decorRestrict: "restrict", decorVolatile: "volatile", decorCoherent: "coherent", decorNonWritable: "readonly", decorNonReadable: "writeonly",
	}
)

// qualifiers spells the decorations that two tables name.
func (d decorations) qualifiers(layouts, words map[decoration]string, more ...string) string {
	var text string
	for _, which := range slices.Sorted(maps.Keys(d)) {
		if name := layouts[which]; name != "" {
			more = append(more, fmt.Sprintf("%s = %d", name, d[which]))
		} else if words[which] != "" {
			text += words[which] + " "
		}
	}
	return layout(more) + text
}

func (t *translator) declareUniform(v *value, d decorations, initializer string) {
	inner, _ := v.typ.element.innermost()
	var format []string
	if inner.isImage() && inner.image.stored && inner.image.format != 0 {
		format = []string{imageFormats[inner.image.format]}
	}
	if !inner.isImage() {
		// Old versions of glslang give every uniform a binding.
		d = maps.Clone(d)
		delete(d, decorBinding)
	}
	switch {
	case d.has(decorLocation):
		v.text = fmt.Sprintf("uniform%d", d[decorLocation])
	case d.has(decorBinding):
		if name := fmt.Sprintf("bound%d_%x", d[decorBinding], v.typ.shape); !t.declared[name] {
			v.text, t.declared[name] = name, true
		}
	}
	t.global("%suniform %s %s%s;", d.qualifiers(uniformLayouts, memoryWords, format...), t.name(v.typ.element), v.text, initializer)
}

// hasVertexIndex reports whether a stage's varyings have an outer dimension for the vertices of a primitive.
func (t *translator) hasVertexIndex(s storage) bool {
	return t.model == TessControl || s == input && (t.model == TessEvaluation || t.model == Geometry)
}

func (t *translator) declareVarying(v *value, d decorations) {
	held, direction := v.typ.element, map[storage]string{input: "in", output: "out"}[v.typ.storage]
	inner, brackets := held.innermost()
	switch {
	case d.has(decorBuiltIn):
		*v = *t.builtin(builtinUse{d, held, v.typ.storage}, v.typ, nil)
		return
	case t.isBuiltinBlock(inner):
		v.text = ""
		if held.isArray() {
			v.text = "gl_" + direction
		}
		t.noteCapturedMembers(inner, d)
		return
	}
	d = maps.Clone(d)
	if t.model != Geometry {
		delete(d, decorStream)
	}
	isPatch := d.has(decorPatch)
	for i := range inner.members {
		isPatch = isPatch || t.memberDecorations(inner, i).has(decorPatch)
	}
	if isPatch {
		d = maps.Collect(maps.All(d))
		d[decorPatch] = 0
	} else if t.hasVertexIndex(v.typ.storage) && held.isArray() {
		brackets = "[" + brackets[strings.IndexByte(brackets[len(held.length):], ']')+len(held.length):]
	}
	if !t.isBlock(inner) {
		t.global("%s%s %s %s%s;", d.qualifiers(varyingLayouts, varyingWords), direction, t.name(inner), v.text, brackets)
		return
	}
	members := t.memberList(inner, func(i int) string {
		own := maps.Clone(t.memberDecorations(inner, i))
		delete(own, decorPatch)
		delete(own, decorStream)
		return own.qualifiers(varyingLayouts, varyingWords)
	})
	location := max(d[decorLocation], t.memberDecorations(inner, 0)[decorLocation])
	t.global("%s%s Varyings%d {%s } %s%s;", d.qualifiers(varyingLayouts, varyingWords), direction, location, members, v.text, brackets)
}
