// Package spirv holds the little SPIR-V that the backend reads and writes by itself, since it lies below the compiler.
// It is pure Go, and trusts the modules that it is given to be valid.
package spirv

import "iter"

const headerWords = 5

// The opcodes.
const (
	opExtInstImport      = 11
	opExtInst            = 12
	opMemoryModel        = 14
	opEntryPoint         = 15
	opExecutionMode      = 16
	opCapability         = 17
	opTypeVoid           = 19
	opTypeBool           = 20
	opTypeInt            = 21
	opTypeFloat          = 22
	opTypeVector         = 23
	opTypeMatrix         = 24
	opTypeImage          = 25
	opTypeSampledImage   = 27
	opTypeArray          = 28
	opTypeRuntimeArray   = 29
	opTypeStruct         = 30
	opTypePointer        = 32
	opTypeFunction       = 33
	opConstant           = 43
	opFunction           = 54
	opFunctionEnd        = 56
	opVariable           = 59
	opLoad               = 61
	opAccessChain        = 65
	opDecorate           = 71
	opMemberDecorate     = 72
	opCompositeConstruct = 80
	opCompositeExtract   = 81
	opImageFetch         = 95
	opImage              = 100
	opConvertFToU        = 109
	opBitcast            = 124
	opIAdd               = 128
	opIMul               = 132
	opFMul               = 133
	opUDiv               = 134
	opUMod               = 137
	opSelect             = 169
	opFOrdEqual          = 180
	opShiftLeftLogical   = 196
	opAtomicOr           = 241
	opLabel              = 248
	opReturn             = 253
)

// The decorations.
const (
	block         = 2
	bufferBlock   = 3
	arrayStride   = 6
	matrixStride  = 7
	builtIn       = 11
	nonWritable   = 24
	binding       = 33
	descriptorSet = 34
	offset        = 35
)

func appendInstruction(code []uint32, op uint32, operands ...uint32) []uint32 {
	return append(append(code, uint32(len(operands)+1)<<16|op), operands...)
}

// declarations yields each instruction before the first function, with its place.
func declarations(code []uint32) iter.Seq2[int, instruction] {
	return func(yield func(int, instruction) bool) {
		for at := headerWords; at < len(code); at += int(code[at] >> 16) {
			i := instruction{code[at] & 0xffff, code[at+1 : at+int(code[at]>>16)]}
			if i.op == opFunction || !yield(at, i) {
				return
			}
		}
	}
}

type instruction struct {
	op       uint32
	operands []uint32
}
