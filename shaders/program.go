package shaders

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/emit"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/lower"
)

// Program is the result of [Link]. Only OK and Log are set if linking failed.
type Program struct {
	// OK says that the program is valid. Log holds errors and warnings.
	OK  bool
	Log string
	// ES says that the shaders are ESSL.
	ES bool

	// Attributes is the vertex shader's interface as GL sees it, and Inputs as Vulkan does.
	Attributes []Attribute
	// Inputs is sorted by location, and the SPIR-V consumes every one.
	Inputs   []Input
	Uniforms []Uniform
	// UniformLocations is the number of uniform locations, which count from 0. Explicit ones may leave gaps.
	UniformLocations      int
	Blocks, StorageBlocks []Block
	Outputs               []Output
	// OutputMask has a bit for each draw buffer that the program writes. The
	// others should have their color writes masked.
	OutputMask uint8
	// Broadcast says that the program writes gl_FragColor, which goes to every draw buffer.
	Broadcast bool
	// DualSource says that there is an output of index 1.
	DualSource bool

	Feedback []FeedbackVarying
	// FeedbackStrides is the bytes per vertex of each buffer up to the last in use, or 0 for one that is not.
	FeedbackStrides []int
	// Geometry is nil without a geometry shader.
	Geometry *GeometryLayout
	// Stages is indexed by [Stage]. See also [Program.Stage].
	Stages [StageCount]StageLayout
	// Mergeable says that no shader can tell two adjacent draws from one.
	Mergeable bool
	// FlatVaryings says that the provoking vertex matters to the fragment shader.
	FlatVaryings bool
	// ReadsFacing says that the fragment shader reads gl_FrontFacing.
	ReadsFacing bool
	// ShadesColors says that it matters too if [Variant.FlatColors] is set.
	ShadesColors bool

	otherStages otherStages[StageLayout]
	details     reflection.Program
	// linked runs the linker on first use, which never comes if the cache has every module.
	linked func() linkage
	entry  cacheEntry
	// matters has the parts of a variant set that the program depends on.
	matters Variant
}

func init() {
	reflection.Of = func(program any) *reflection.Program { return &program.(*Program).details }
}

type linkage struct {
	program *link.Program
	ok      bool
	log     string
}

// Link joins compiled shaders into a program. Desktop programs may have
// several shaders in a stage. A shader that is nil or not OK is an error in the log.
func Link(shaders []*Shader, options *LinkOptions) *Program {
	if slices.ContainsFunc(shaders, func(s *Shader) bool { return s == nil || !s.OK || s.compiled == nil }) {
		return &Program{Log: errorLine("a shader of the program has not been compiled successfully")}
	}
	// The linker may run after the caller has changed these.
	shaders, options = slices.Clone(shaders), options.clone()
	linkOptions, err := options.internal()
	if err != nil {
		return &Program{Log: errorLine(err)}
	}
	linked := sync.OnceValue(func() linkage { return linkShaders(shaders, linkOptions) })
	entry := programEntry(shaders, options)

	p := &Program{linked: linked, entry: entry}
	if entry.loadProgram(p) {
		return p
	}
	l := linked()
	if !l.ok {
		return &Program{Log: l.log}
	}
	p = &Program{OK: true, Log: l.log, linked: linked, entry: entry}
	if ok, text := run(func(log *diag.Log) { p.reflect(l.program, log) }); !ok {
		return &Program{Log: text}
	}
	entry.storeProgram(p)
	return p
}

func linkShaders(shaders []*Shader, options *link.Options) (l linkage) {
	units := make([]*ir.Unit, len(shaders))
	for i, s := range shaders {
		units[i] = s.compiled().unit
	}
	l.ok, l.log = run(func(log *diag.Log) { l.program = link.Link(units, options, log) })
	return l
}

// SPIRV emits one stage. It fails if the program lacks the stage, if the module
// would need more ids than SPIR-V allows, or if the compiler itself is at fault.
// The caller owns the result.
func (p *Program) SPIRV(stage Stage, variant Variant) ([]uint32, error) {
	variant.Raster = variant.Raster.within(p.matters.Raster)
	if variant.Fallbacks.Computed {
		variant.Raster.Outline, variant.Feedback = 0, FeedbackOff
	}
	computed := variant.Fallbacks.Computed && stage != Vertex && stage != Fragment
	if computed || !p.Stage(stage).Present && (stage != Geometry || variant.Raster.Outline == 0) {
		return nil, fmt.Errorf("the program has no %v stage", stage)
	}
	return p.module(stage, variant.byValue(), func(l *link.Program) *lower.Shader { return lower.Lower(l, language.Stage(stage), variant.internal()) })
}

// module emits what lowered returns, unless the cache has a module for the stage and the key.
func (p *Program) module(stage Stage, key any, lowered func(*link.Program) *lower.Shader) ([]uint32, error) {
	var entry cacheEntry
	if p.entry.cache != nil {
		entry = newEntry(p.entry.cache, p.entry.key, stage, key)
	}
	module := entry.loadModule()
	if module != nil {
		return module, nil
	}
	ok, log := run(func(*diag.Log) {
		module = emit.Emit(lowered(p.linked().program))
	})
	switch {
	case !ok:
		return nil, fmt.Errorf("translating the %v shader: %s", stage, strings.TrimSpace(log))
	case module == nil:
		return nil, fmt.Errorf("the %v shader is too large for a SPIR-V module", stage)
	}
	entry.storeModule(module)
	return module, nil
}
