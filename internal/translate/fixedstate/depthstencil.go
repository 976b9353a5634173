package fixedstate

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// pair is a row of a table from GL's enums to Vulkan's. The tables are short and list the common
// values first, so a search beats a map.
type pair[T any] struct {
	gl     gl.Enum
	vulkan T
}

func search[T any](table []pair[T], key gl.Enum) (value T, known bool) {
	for i := range table {
		if table[i].gl == key {
			return table[i].vulkan, true
		}
	}
	return value, false
}

// find is search for a key that is already validated.
func find[T any](table []pair[T], key gl.Enum) T {
	value, _ := search(table, key)
	return value
}

var compareOps = []pair[vk.CompareOp]{
	{gl.LESS, vk.CompareOpLess},
	{gl.LEQUAL, vk.CompareOpLessOrEqual},
	{gl.ALWAYS, vk.CompareOpAlways},
	{gl.EQUAL, vk.CompareOpEqual},
	{gl.GREATER, vk.CompareOpGreater},
	{gl.GEQUAL, vk.CompareOpGreaterOrEqual},
	{gl.NOTEQUAL, vk.CompareOpNotEqual},
	{gl.NEVER, vk.CompareOpNever},
}

var stencilOps = []pair[vk.StencilOp]{
	{gl.KEEP, vk.StencilOpKeep},
	{gl.REPLACE, vk.StencilOpReplace},
	{gl.ZERO, vk.StencilOpZero},
	{gl.INCR, vk.StencilOpIncrementAndClamp},
	{gl.DECR, vk.StencilOpDecrementAndClamp},
	{gl.INCR_WRAP, vk.StencilOpIncrementAndWrap},
	{gl.DECR_WRAP, vk.StencilOpDecrementAndWrap},
	{gl.INVERT, vk.StencilOpInvert},
}

// CompareOp translates a comparison function, and reports whether it is one.
func CompareOp(function gl.Enum) (vk.CompareOp, bool) { return search(compareOps, function) }

// StencilOp translates a stencil operation, and reports whether it is one.
func StencilOp(operation gl.Enum) (vk.StencilOp, bool) { return search(stencilOps, operation) }

// Stencil is GL's stencil state for one face.
type Stencil struct {
	Func                   gl.Enum
	Reference              int32
	CompareMask, WriteMask uint32
	Fail, DepthFail, Pass  gl.Enum
}

// DepthStencil is GL's state for the depth and stencil tests.
type DepthStencil struct {
	DepthTest, DepthWrite, StencilTest bool
	DepthFunc                          gl.Enum
	Front, Back                        Stencil
}

// DefaultDepthStencil returns the state of a new context.
func DefaultDepthStencil() DepthStencil {
	face := Stencil{Func: gl.ALWAYS, CompareMask: ^uint32(0), WriteMask: ^uint32(0), Fail: gl.KEEP, DepthFail: gl.KEEP, Pass: gl.KEEP}
	return DepthStencil{DepthWrite: true, DepthFunc: gl.LESS, Front: face, Back: face}
}

// Vulkan describes the tests for a framebuffer. A test that is off or has no buffer gets zero state,
// so that it makes no pipelines of its own.
func (s *DepthStencil) Vulkan(depthBits, stencilBits int) vkdesc.DepthStencilState {
	var state vkdesc.DepthStencilState
	if s.DepthTest && depthBits > 0 {
		state.DepthTest, state.DepthWrite, state.DepthCompare = true, s.DepthWrite, find(compareOps, s.DepthFunc)
	}
	if s.StencilTest && stencilBits > 0 {
		state.StencilTest, state.Front, state.Back = true, s.Front.vulkan(stencilBits), s.Back.vulkan(stencilBits)
	}
	return state
}

// ClampedReference returns the reference value as a stencil buffer of that many bits sees it.
func (s *Stencil) ClampedReference(bits int) int32 { return max(0, min(s.Reference, 1<<bits-1)) }

func (s *Stencil) vulkan(bits int) vkdesc.StencilState {
	used := uint32(1)<<bits - 1
	return vkdesc.StencilState{
		Fail: find(stencilOps, s.Fail), Pass: find(stencilOps, s.Pass), DepthFail: find(stencilOps, s.DepthFail),
		Compare:     find(compareOps, s.Func),
		CompareMask: s.CompareMask & used, WriteMask: s.WriteMask & used, Reference: uint32(s.ClampedReference(bits)),
	}
}
