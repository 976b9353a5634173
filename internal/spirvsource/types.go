package spirvsource

import (
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/clipped"
)

// typ is a type. One is defined after its parts, so types form no cycle.
type typ struct {
	op opcode
	id uint32
	// scalar is the GLSL name of a scalar, of the components of a vector or matrix, or of what an image holds.
	scalar string
	// element is that of a vector, matrix or array, what a pointer points to, or a sampled image's image.
	element *typ
	// count is the components, columns or elements. It is 0 for an array whose length is an expression, or open.
	count   int
	length  string
	members []*typ
	storage storage
	image   imageType
	// shape is equal for types of equal structure, in any module.
	shape uint64
	depth int
}

type imageType struct {
	dimension, format                    uint32
	shadow, arrayed, multisample, stored bool
}

func (t *translator) typ(id uint32) *typ {
	if t.types[id] == nil {
		fail("%%%d is used as a type, but is not one yet", id)
	}
	return t.types[id]
}

var (
	integerNames = map[[2]uint32]string{{32, 0}: "uint", {32, 1}: "int", {64, 0}: "uint64_t", {64, 1}: "int64_t"}
	floatNames   = map[uint32]string{32: "float", 64: "double"}
	prefixes     = map[string]string{"bool": "b", "int": "i", "uint": "u", "double": "d", "int64_t": "i64", "uint64_t": "u64"}
)

func (t *translator) readType(in instruction) {
	y := &typ{op: in.op, id: in.at(0), count: 1}
	switch in.op {
	case opTypeVoid, opTypeFunction:
		y.scalar = "void"
	case opTypeBool:
		y.scalar = "bool"
	case opTypeInt:
		y.scalar = integerNames[[2]uint32{in.at(1), in.at(2)}]
	case opTypeFloat:
		y.scalar = floatNames[in.at(1)]
	case opTypeVector, opTypeMatrix:
		y.element, y.count = t.typ(in.at(1)), int(in.at(2))
		if y.scalar = y.element.scalar; y.count < 2 || y.count > 4 || y.element.op > in.op-1 {
			fail("type %%%d is no vector or matrix of GLSL", y.id)
		}
	case opTypeImage:
		y.scalar = t.typ(in.at(1)).scalar
		y.image = imageType{in.at(2), in.at(7), in.at(3) == 1, in.at(4) == 1, in.at(5) == 1, in.at(6) == 2}
		if clipped.Int(y.image.dimension) >= len(dimensions) || clipped.Int(y.image.format) >= len(imageFormats) {
			fail("image type %%%d has a dimension or a format that OpenGL lacks", y.id)
		}
	case opTypeSampledImage:
		y.element = t.typ(in.at(1))
		y.scalar, y.image = y.element.scalar, y.element.image
	case opTypeArray:
		y.element, y.length = t.typ(in.at(1)), t.value(in.at(2)).text
		count, _ := strconv.ParseUint(strings.TrimSuffix(y.length, "u"), 10, 24)
		if y.count = int(count); count != 0 {
			y.length = strconv.Itoa(y.count)
		}
	case opTypeRuntimeArray:
		y.element, y.count = t.typ(in.at(1)), 0
	case opTypeStruct:
		for _, member := range in.from(1, 0) {
			y.members = append(y.members, t.typ(member))
		}
	case opTypePointer:
		y.storage, y.element = storage(in.at(1)), t.typ(in.at(2))
	default:
		fail("type %%%d, with opcode %d, is not for OpenGL", y.id, in.op)
	}
	if in.op <= opTypeFloat && y.scalar == "" {
		fail("type %%%d has %d bits, not 32 or 64", y.id, in.at(1))
	}
	t.finishType(y)
}

func (t *translator) finishType(y *typ) {
	hash := fnv.New64()
	fmt.Fprint(hash, y.op, y.scalar, y.count, t.spend(y.length), y.image)
	for _, part := range append([]*typ{y.element}, y.members...) {
		if part != nil {
			fmt.Fprint(hash, part.shape, " ")
			y.depth = max(y.depth, part.depth+1)
		}
	}
	if y.shape = hash.Sum64(); y.depth > maxDepth || t.types[y.id] != nil {
		fail("type %%%d is defined twice, or nests deeper than the limit of %d", y.id, maxDepth)
	}
	t.types[y.id] = y
}

func (y *typ) isArray() bool { return y.op == opTypeArray || y.op == opTypeRuntimeArray }

// isSimple is true of scalars and vectors.
func (y *typ) isSimple() bool { return y.op >= opTypeBool && y.op <= opTypeVector }

func (y *typ) isImage() bool { return y.op == opTypeImage || y.op == opTypeSampledImage }

// innermost returns the type without its array dimensions, and those as GLSL writes them.
func (y *typ) innermost() (_ *typ, brackets string) {
	for ; y.isArray(); y = y.element {
		brackets += "[" + y.length + "]"
	}
	return y, brackets
}

// pointee returns what a pointer type points to.
func (y *typ) pointee() *typ {
	if y.op != opTypePointer {
		fail("type %%%d is used as a pointer, but is not one", y.id)
	}
	return y.element
}

// part returns the type of a member, or else of any element.
func (y *typ) part(member uint32) *typ {
	switch {
	case y.op == opTypeStruct && uint64(member) < uint64(len(y.members)):
		return y.members[member]
	case y.op != opTypeVector && y.op != opTypeMatrix && !y.isArray():
		fail("type %%%d has no part %d", y.id, member)
	}
	return y.element
}

func vectorName(scalar string, count int) string {
	if count == 1 {
		return scalar
	}
	return fmt.Sprintf("%svec%d", prefixes[scalar], count)
}

// name returns a type's name in GLSL, and declares it if that is needed.
func (t *translator) name(y *typ) string {
	switch {
	case y.isArray():
		inner, brackets := y.innermost()
		return t.name(inner) + t.spend(brackets)
	case y.op == opTypeMatrix:
		return fmt.Sprintf("%smat%dx%d", prefixes[y.scalar], y.count, y.element.count)
	case y.isImage():
		return imageName(y)
	case y.op != opTypeStruct:
		return vectorName(y.scalar, y.count)
	}
	name := fmt.Sprintf("S%x", y.shape)
	if !t.declared[name] {
		t.declared[name] = true
		t.global("struct %s {%s };", name, t.memberList(y, func(int) string { return "" }))
	}
	return name
}

func (t *translator) memberList(y *typ, qualifiers func(member int) string) string {
	var list strings.Builder
	for i, member := range y.members {
		list.WriteString(t.spend(fmt.Sprintf(" %s%s m%d;", qualifiers(i), t.name(member), i)))
	}
	return list.String()
}

func (t *translator) memberDecorations(y *typ, member int) decorations {
	return t.memberDecor[[2]uint32{y.id, uint32(member)}]
}

func (t *translator) isBlock(y *typ) bool {
	return y.op == opTypeStruct && (t.decor[y.id].has(decorBlock) || t.decor[y.id].has(decorBufferBlock))
}

// withSign returns the integer type of a scalar's width.
func withSign(scalar string, signed bool) string {
	switch bare := strings.TrimPrefix(scalar, "u"); {
	case !strings.HasPrefix(bare, "int"):
		return scalar
	case signed:
		return bare
	default:
		return "u" + bare
	}
}

// as converts a scalar or vector to another scalar type.
func (v *value) as(scalar string) string {
	if v.typ.scalar == scalar || !v.typ.isSimple() {
		return v.text
	}
	return vectorName(scalar, v.typ.count) + "(" + v.text + ")"
}

// component returns one of a vector, or a scalar for any.
func (v *value) component(i int) *value {
	if v.typ.op != opTypeVector {
		return v
	}
	return &value{typ: v.typ.element, text: fmt.Sprintf("%s[%d]", v.text, i)}
}
