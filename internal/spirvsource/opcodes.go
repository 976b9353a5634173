package spirvsource

type opcode uint16

// The opcodes that have no row in a table of operations.
const (
	opNop                 opcode = 0
	opUndef               opcode = 1
	opLine                opcode = 8
	opExtension           opcode = 10
	opExtInstImport       opcode = 11
	opExtInst             opcode = 12
	opEntryPoint          opcode = 15
	opExecutionMode       opcode = 16
	opCapability          opcode = 17
	opTypeVoid            opcode = 19
	opTypeBool            opcode = 20
	opTypeInt             opcode = 21
	opTypeFloat           opcode = 22
	opTypeVector          opcode = 23
	opTypeMatrix          opcode = 24
	opTypeImage           opcode = 25
	opTypeSampledImage    opcode = 27
	opTypeArray           opcode = 28
	opTypeRuntimeArray    opcode = 29
	opTypeStruct          opcode = 30
	opTypePointer         opcode = 32
	opTypeFunction        opcode = 33
	opConstantTrue        opcode = 41
	opConstantFalse       opcode = 42
	opConstant            opcode = 43
	opConstantComposite   opcode = 44
	opConstantNull        opcode = 46
	opSpecConstantTrue    opcode = 48
	opSpecConstantFalse   opcode = 49
	opSpecConstant        opcode = 50
	opSpecComposite       opcode = 51
	opSpecConstantOp      opcode = 52
	opFunction            opcode = 54
	opFunctionParameter   opcode = 55
	opFunctionEnd         opcode = 56
	opFunctionCall        opcode = 57
	opVariable            opcode = 59
	opImageTexelPointer   opcode = 60
	opLoad                opcode = 61
	opStore               opcode = 62
	opCopyMemory          opcode = 63
	opAccessChain         opcode = 65
	opInBoundsAccessChain opcode = 66
	opArrayLength         opcode = 68
	opDecorate            opcode = 71
	opMemberDecorate      opcode = 72
	opGroupDecorate       opcode = 74
	opGroupMemberDecorate opcode = 75
	opVectorInsertDynamic opcode = 78
	opVectorShuffle       opcode = 79
	opCompositeConstruct  opcode = 80
	opCompositeExtract    opcode = 81
	opCompositeInsert     opcode = 82
	opCopyObject          opcode = 83
	opSampleImplicitLod   opcode = 87 // the next seven add an explicit level (1), a reference (2) and projection (4)
	opSampleLast          opcode = 94
	opImageFetch          opcode = 95
	opImageGather         opcode = 96
	opImageDrefGather     opcode = 97
	opImageRead           opcode = 98
	opImageWrite          opcode = 99
	opImage               opcode = 100
	opImageQuerySizeLod   opcode = 103
	opImageQuerySize      opcode = 104
	opImageQueryLod       opcode = 105
	opImageQueryLevels    opcode = 106
	opImageQuerySamples   opcode = 107
	opBitcast             opcode = 124
	opIAddCarry           opcode = 149
	opISubBorrow          opcode = 150
	opUMulExtended        opcode = 151
	opSMulExtended        opcode = 152
	opEmitVertex          opcode = 218
	opEndPrimitive        opcode = 219
	opEmitStreamVertex    opcode = 220
	opEndStreamPrimitive  opcode = 221
	opControlBarrier      opcode = 224
	opMemoryBarrier       opcode = 225
	opAtomicLoad          opcode = 227
	opAtomicStore         opcode = 228
	opAtomicExchange      opcode = 229
	opAtomicCompareSwap   opcode = 230
	opAtomicIncrement     opcode = 232
	opAtomicDecrement     opcode = 233
	opAtomicAdd           opcode = 234
	opAtomicSubtract      opcode = 235
	opAtomicSMin          opcode = 236
	opAtomicUMin          opcode = 237
	opAtomicSMax          opcode = 238
	opAtomicUMax          opcode = 239
	opAtomicAnd           opcode = 240
	opAtomicOr            opcode = 241
	opAtomicXor           opcode = 242
	opPhi                 opcode = 245
	opLoopMerge           opcode = 246
	opSelectionMerge      opcode = 247
	opLabel               opcode = 248
	opBranch              opcode = 249
	opBranchConditional   opcode = 250
	opSwitch              opcode = 251
	opKill                opcode = 252
	opReturn              opcode = 253
	opReturnValue         opcode = 254
	opUnreachable         opcode = 255
	opNoLine              opcode = 317
)

type decoration uint32

const (
	decorSpecID        decoration = 1
	decorBlock         decoration = 2
	decorBufferBlock   decoration = 3
	decorRowMajor      decoration = 4
	decorArrayStride   decoration = 6
	decorMatrixStride  decoration = 7
	decorBuiltIn       decoration = 11
	decorNoPerspective decoration = 13
	decorFlat          decoration = 14
	decorPatch         decoration = 15
	decorCentroid      decoration = 16
	decorSample        decoration = 17
	decorInvariant     decoration = 18
	decorRestrict      decoration = 19
	decorVolatile      decoration = 21
	decorCoherent      decoration = 23
	decorNonWritable   decoration = 24
	decorNonReadable   decoration = 25
	decorStream        decoration = 29
	decorLocation      decoration = 30
	decorComponent     decoration = 31
	decorIndex         decoration = 32
	decorBinding       decoration = 33
	decorOffset        decoration = 35
	decorXfbBuffer     decoration = 36
	decorXfbStride     decoration = 37
	decorNoContraction decoration = 42
)

// decorations holds the first operand of each, or 0.
type decorations map[decoration]uint32

func (d decorations) has(which decoration) bool {
	_, found := d[which]
	return found
}

type storage uint32

const (
	uniformConstant storage = 0
	input           storage = 1
	uniformBlock    storage = 2
	output          storage = 3
	workgroup       storage = 4
	private         storage = 6
	atomicCounter   storage = 10
	imageTexel      storage = 11
	storageBuffer   storage = 12
)
