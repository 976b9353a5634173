package spirv

import "encoding/binary"

// SampleGroup is the width of SampleReader's work groups, which are one texel high.
const SampleGroup = 64

// SampleConstants is the push constants of SampleReader.
type SampleConstants struct {
	// X and Y are the first texel to read, and LastX the last of each row. RowLength counts the buffer's texels.
	X, Y, LastX, RowLength uint32
	// Bytes is the size of a texel in the buffer: 1, 2 or 4.
	Bytes uint32
	// Scale turns a depth into an integer. With 0, its bits are kept.
	Scale float32
}

// assembler numbers results as it writes them.
type assembler struct {
	code []uint32
	last uint32
}

func (a *assembler) add(op uint32, operands ...uint32) {
	a.code = appendInstruction(a.code, op, operands...)
}

// declare adds an instruction whose result has no type.
func (a *assembler) declare(op uint32, operands ...uint32) uint32 {
	a.last++
	a.add(op, append([]uint32{a.last}, operands...)...)
	return a.last
}

func (a *assembler) value(op, resultType uint32, operands ...uint32) uint32 {
	a.last++
	a.add(op, append([]uint32{resultType, a.last}, operands...)...)
	return a.last
}

func literal(text string) (words []uint32) {
	for padded := append([]byte(text), make([]byte, 4-len(text)%4)...); len(padded) > 0; padded = padded[4:] {
		words = append(words, binary.LittleEndian.Uint32(padded))
	}
	return words
}

// SampleReader returns a compute shader that packs sample 0 of the depth or stencil at binding 1 into the zeros of the
// buffer at binding 2. In GLSL its body would be:
//
//	uvec2 id = gl_GlobalInvocationID.xy;
//	texel = texelFetch(source, ivec2(min(X + id.x, LastX), Y + id.y), 0).x;
//	uint bits = stencil ? texel : Scale == 0.0 ? floatBitsToUint(texel) : uint(roundEven(texel * Scale));
//	uint at = (id.y * RowLength + id.x) * Bytes;
//	atomicOr(words[at / 4], bits << at % 4 * 8);
func SampleReader(set uint32, stencil bool) []uint32 {
	const (
		magic, version13                                    = 0x07230203, 0x00010300
		shaderCapability, logical, glsl450                  = 1, 0, 1
		glCompute, localSize, globalInvocationID            = 5, 17, 28
		uniformConstant, input, pushConstant, storageBuffer = 0, 1, 9, 12
		dim2D, sampleOperand                                = 1, 0x40
		roundEven, uMin                                     = 2, 38
		library                                             = 1 // the first id
	)
	a := assembler{last: library}
	void, boolean, word, float := a.declare(opTypeVoid), a.declare(opTypeBool), a.declare(opTypeInt, 32, 0), a.declare(opTypeFloat, 32)
	component := float
	if stencil {
		component = word
	}
	pair, triple, texelType := a.declare(opTypeVector, word, 2), a.declare(opTypeVector, word, 3), a.declare(opTypeVector, component, 4)
	image := a.declare(opTypeImage, component, dim2D, 0, 0, 1, 1, 0)
	texture, array := a.declare(opTypeSampledImage, image), a.declare(opTypeRuntimeArray, word)
	bufferType, constantsType := a.declare(opTypeStruct, array), a.declare(opTypeStruct, word, word, word, word, word, float)
	variable := func(class, t uint32) uint32 { return a.value(opVariable, a.declare(opTypePointer, class, t), class) }
	invocation, source := variable(input, triple), variable(uniformConstant, texture)
	buffer, constants := variable(storageBuffer, bufferType), variable(pushConstant, constantsType)
	wordPointer, signature := a.declare(opTypePointer, storageBuffer, word), a.declare(opTypeFunction, void)
	number := func(n uint32) uint32 { return a.value(opConstant, word, n) }
	zero, deviceScope, four, eight, noScale := number(0), number(1), number(4), number(8), a.value(opConstant, float, 0)

	main := a.value(opFunction, void, 0, signature)
	a.declare(opLabel)
	id, given := a.value(opLoad, triple, invocation), a.value(opLoad, constantsType, constants)
	part := func(of, index uint32) uint32 { return a.value(opCompositeExtract, word, of, index) }
	x := a.value(opExtInst, word, library, uMin, a.value(opIAdd, word, part(given, 0), part(id, 0)), part(given, 2))
	place := a.value(opCompositeConstruct, pair, x, a.value(opIAdd, word, part(given, 1), part(id, 1)))
	texel := a.value(opImageFetch, texelType, a.value(opImage, image, a.value(opLoad, texture, source)), place, sampleOperand, zero)
	bits := a.value(opCompositeExtract, component, texel, 0)
	if !stencil {
		scale := a.value(opCompositeExtract, float, given, 5)
		scaled := a.value(opConvertFToU, word, a.value(opExtInst, float, library, roundEven, a.value(opFMul, float, bits, scale)))
		bits = a.value(opSelect, word, a.value(opFOrdEqual, boolean, scale, noScale), a.value(opBitcast, word, bits), scaled)
	}
	at := a.value(opIMul, word, a.value(opIAdd, word, a.value(opIMul, word, part(id, 1), part(given, 3)), part(id, 0)), part(given, 4))
	shifted := a.value(opShiftLeftLogical, word, bits, a.value(opIMul, word, a.value(opUMod, word, at, four), eight))
	a.value(opAtomicOr, word, a.value(opAccessChain, wordPointer, buffer, zero, a.value(opUDiv, word, at, four)), deviceScope, zero, shifted)
	a.add(opReturn)
	a.add(opFunctionEnd)

	head := assembler{code: []uint32{magic, version13, 0, a.last + 1, 0}}
	head.add(opCapability, shaderCapability)
	head.declare(opExtInstImport, literal("GLSL.std.450")...)
	head.add(opMemoryModel, logical, glsl450)
	head.add(opEntryPoint, append(append([]uint32{glCompute, main}, literal("main")...), invocation)...)
	head.add(opExecutionMode, main, localSize, SampleGroup, 1, 1)
	head.add(opDecorate, invocation, builtIn, globalInvocationID)
	for index, resource := range []uint32{source, buffer} {
		head.add(opDecorate, resource, descriptorSet, set)
		head.add(opDecorate, resource, binding, uint32(index+1))
	}
	head.add(opDecorate, array, arrayStride, 4)
	head.add(opDecorate, bufferType, block)
	head.add(opMemberDecorate, bufferType, 0, offset, 0)
	head.add(opDecorate, constantsType, block)
	for index := range uint32(6) {
		head.add(opMemberDecorate, constantsType, index, offset, 4*index)
	}
	return append(head.code, a.code...)
}
