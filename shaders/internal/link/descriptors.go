package link

import (
	"math/bits"
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Sampler is the descriptor of one sampler or image.
type Sampler struct {
	Type *types.Type
	// Ordinal counts the samplers, or the images, within the uniform.
	Uniform *Global
	Ordinal int
	Binding int
}

// BlockBinding returns the binding of a uniform or storage block that the stage uses.
func (s *Stage) BlockBinding(b BlockInstance) int {
	if b.Block.IsStorage() {
		return s.firstStorageBlockBinding() + slices.Index(s.StorageBlocks, b)
	}
	return 1 + slices.Index(s.Buffers, b)
}

// CounterIndex returns the place in CounterBuffers, and in builtin.CounterOffsets, of the buffer at one of GL's binding points.
func (s *Stage) CounterIndex(binding int) int {
	return slices.IndexFunc(s.CounterBuffers, func(b *CounterBuffer) bool { return b.Binding == binding })
}

// CounterBinding returns the binding of the same buffer.
func (s *Stage) CounterBinding(binding int) int {
	return s.firstCounterBinding() + s.CounterIndex(binding)
}

func (s *Stage) firstStorageBlockBinding() int { return 1 + len(s.Buffers) + len(s.Samplers) }
func (s *Stage) firstCounterBinding() int      { return s.firstStorageBlockBinding() + len(s.StorageBlocks) }
func (s *Stage) firstImageBinding() int        { return s.firstCounterBinding() + len(s.CounterBuffers) }

// shareSets puts the evaluation stage's bindings after the control stage's.
func (l *linker) shareSets() {
	if s := l.Stages[language.TessEvaluation]; s != nil {
		s.FirstBinding = l.Stages[language.TessControl].FirstStorageBinding()
	}
}

func (l *linker) withinStage(s *Stage, what string, count int, limits *[language.StageCount]int) {
	if count > limits[s.Kind] {
		l.within(what+" in the "+s.Kind.String()+" shader", count, limits[s.Kind])
	}
}

func (l *linker) listDescriptors(s *Stage) {
	for _, b := range l.Blocks {
		for instance, used := range b.Used {
			if used[s.Kind] && b.IsStorage() {
				s.StorageBlocks = append(s.StorageBlocks, BlockInstance{b, instance})
			} else if used[s.Kind] {
				s.Buffers = append(s.Buffers, BlockInstance{b, instance})
			}
		}
	}
	l.withinStage(s, "uniform blocks", len(s.Buffers), &l.limits.MaxUniformBlocks)
	l.withinStage(s, "storage blocks", len(s.StorageBlocks), &l.limits.MaxShaderStorageBlocks)
	l.listCounterBuffers(s)
	for _, g := range l.Uniforms {
		if g.Active[s.Kind] && g.Type.Samplers+g.Type.Images > 0 {
			l.listUnits(s, g)
		}
	}
	bindInOrder(s.Samplers, 1+len(s.Buffers))
	bindInOrder(s.Images, s.firstImageBinding())
	l.findStores(s)
}

// listUnits adds the samplers and images within a uniform.
func (l *linker) listUnits(s *Stage, g *Global) {
	l.withinStage(s, "samplers", len(s.Samplers)+g.Type.Samplers, &l.limits.MaxTextureImageUnits)
	l.withinStage(s, "images", len(s.Images)+g.Type.Images, &l.limits.MaxImageUniforms)
	what, units := "texture", l.limits.MaxCombinedTextureImageUnits
	if g.Type.Images > 0 {
		what, units = "image", l.limits.MaxImageUnits
	}
	// An array may have got its size only now.
	if g.Binding >= 0 && g.Binding+g.Type.Components > units {
		l.fail("binding %d of '%s' reaches past the last %s unit, %d", g.Binding, g.Name, what, units-1)
	}
	g.FirstSampler[s.Kind], g.FirstImage[s.Kind] = len(s.Samplers), len(s.Images)
	eachLeaf(g.Type, nil, func(t *types.Type, _ []uint32) {
		switch t.Base {
		case types.Sampler:
			s.Samplers = append(s.Samplers, Sampler{Type: t, Uniform: g, Ordinal: len(s.Samplers) - g.FirstSampler[s.Kind]})
		case types.StorageImage:
			s.Images = append(s.Images, Sampler{Type: t, Uniform: g, Ordinal: len(s.Images) - g.FirstImage[s.Kind]})
		}
	})
}

// bindInOrder gives out bindings from the first on, with the texel buffers last.
func bindInOrder(list []Sampler, binding int) {
	for _, texelBuffers := range []bool{false, true} {
		for i := range list {
			if (list[i].Type.Image.Dim == types.DimBuffer) == texelBuffers {
				list[i].Binding = binding
				binding++
			}
		}
	}
}

func (l *linker) checkCombinedLimits() {
	var samplers, buffers, storage, images, counterBuffers, counters int
	l.eachStage(func(s *Stage) {
		samplers, buffers, storage, images = samplers+len(s.Samplers), buffers+len(s.Buffers), storage+len(s.StorageBlocks), images+len(s.Images)
		counterBuffers, counters = counterBuffers+len(s.CounterBuffers), counters+s.counters()
	})
	l.within("samplers", samplers, l.limits.MaxCombinedTextureImageUnits)
	l.within("uniform blocks", buffers, l.limits.MaxCombinedUniformBlocks)
	l.within("storage blocks", storage, l.limits.MaxCombinedShaderStorageBlocks)
	l.within("images", images, l.limits.MaxCombinedImageUniforms)
	l.within("atomic counter buffers", counterBuffers, l.limits.MaxCombinedAtomicCounterBuffers)
	l.within("atomic counters", counters, l.limits.MaxCombinedAtomicCounters)
	if storage+images > 0 {
		outputs := 0
		for _, c := range l.Colors {
			outputs |= 1 << c.Location
		}
		l.within("images, storage blocks and fragment outputs", storage+images+bits.OnesCount(uint(outputs)), l.limits.MaxCombinedShaderOutputResources)
	}
}

// findStores marks the images and counters that the stage can write to.
func (l *linker) findStores(s *Stage) {
	if len(s.Images)+len(s.CounterBuffers) == 0 {
		return
	}
	// What is written through a parameter may be any uniform of its type.
	parameters := map[*types.Type]bool{}
	for _, f := range s.Reachable {
		eachExpression(f.Body, func(x *ir.Expr) {
			if x.Op != ir.Builtin || !stores(x) {
				return
			}
			if g := l.Globals[ir.Root(x.Args[0])]; g != nil {
				g.Stored[s.Kind] = true
			} else {
				parameters[x.Args[0].Type] = true
			}
		})
	}
	for _, g := range l.Uniforms {
		if t := g.Type.Innermost(); g.Memory&ir.ReadOnly == 0 && (parameters[t] || len(parameters) > 0 && t.Base == types.Struct) {
			g.Stored[s.Kind] = g.Active[s.Kind]
		}
	}
}

// stores reports whether a call of a built-in function writes to its first argument, an image or a counter.
func stores(call *ir.Expr) bool {
	return call.Builtin.Writes || len(call.Args) > 0 && call.Args[0].Type.Base == types.AtomicCounter && call.Builtin.Name != "atomicCounter"
}
