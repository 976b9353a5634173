package builtin

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/language"
)

const voteNames = "anyInvocation allInvocations allInvocationsEqual"

const counterOperations = "atomicCounterAdd atomicCounterSubtract atomicCounterMin atomicCounterMax atomicCounterAnd " +
	"atomicCounterOr atomicCounterXor atomicCounterExchange"

var (
	interpolation = language.SampleInterpolation.In(fragment)
	counterOps    = since(0, 0, language.ARBShaderAtomicCounterOps)
	ballots       = since(0, 0, language.ARBShaderBallot)
)

// invocationTable holds the functions that reach beyond one invocation's own values.
var invocationTable = []functionRow{
	{"dFdxFine dFdyFine fwidthFine dFdxCoarse dFdyCoarse fwidthCoarse", "vec# vec#", since(450, 0, language.ARBDerivativeControl).In(fragment), false},
	{"interpolateAtCentroid", "vec# ~vec#", interpolation, false},
	{"interpolateAtSample", "vec# ~vec# int", interpolation, false},
	{"interpolateAtOffset", "vec# ~vec# vec2", interpolation, false},

	{"EmitVertex EndPrimitive", "void", always.In(geometry), false},
	{"EmitStreamVertex EndStreamPrimitive", "void !int", language.DesktopShader5.In(geometry), false},

	{"atomicAdd atomicMin atomicMax atomicAnd atomicOr atomicXor atomicExchange", "int @int int; uint @uint uint", memoryAtomics, false},
	{"atomicCompSwap", "int @int int int; uint @uint uint uint", memoryAtomics, false},
	{"atomicCounter atomicCounterIncrement atomicCounterDecrement", "uint atomic_uint", language.AtomicCounters, false},
	{counterOperations, "uint atomic_uint uint", since(460, 0), false},
	{suffixed(counterOperations, "ARB"), "uint atomic_uint uint", counterOps, false},
	{"atomicCounterCompSwap", "uint atomic_uint uint uint", since(460, 0), false},
	{"atomicCounterCompSwapARB", "uint atomic_uint uint uint", counterOps, false},

	{"barrier", "void", always.In(control | language.InCompute), false},
	{"memoryBarrier", "void", since(420, 310, language.ARBShaderImageLoadStore), false},
	{"memoryBarrierAtomicCounter memoryBarrierBuffer memoryBarrierImage", "void", language.ComputeShaders, false},
	{"memoryBarrierShared groupMemoryBarrier", "void", always.In(language.InCompute), false},

	{voteNames, "bool bool", since(460, 0), false},
	{suffixed(voteNames, "ARB"), "bool bool", since(0, 0, language.ARBShaderGroupVote), false},
	{suffixed(voteNames, "EXT"), "bool bool", since(0, 0, language.EXTShaderGroupVote), false},
	{"ballotARB", "uint64_t bool", ballots, false},
	{"readFirstInvocationARB", "vec# vec#; ivec# ivec#; uvec# uvec#", ballots, false},
	{"readInvocationARB", "vec# vec# uint; ivec# ivec# uint; uvec# uvec# uint", ballots, false},
}

var memoryAtomics = since(430, 310, language.ARBShaderStorageBufferObject, language.ARBComputeShader)

func suffixed(names, suffix string) string { return strings.ReplaceAll(names+" ", " ", suffix+" ") }

// WithoutVendor returns a function's name without the suffix that an extension gives it.
func WithoutVendor(name string) string {
	return strings.TrimSuffix(strings.TrimSuffix(name, "ARB"), "EXT")
}
