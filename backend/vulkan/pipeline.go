package vulkan

import (
	"encoding/hex"
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// pipelineKey is all the state that no command can set. Large parts are interned to small numbers, and
// there is no padding, so keys compare and hash as plain memory.
type pipelineKey struct {
	input, formats, blend          uint32
	disabledSamples, sampleShading uint32
	patchSize                      uint8
	lines                          lineStyle
	topology, polygonMode          uint8
	depthClamp, provokingLast      bool
	alphaToCoverage, alphaToOne    bool
}

type targetFormats struct {
	colors                     [vkdesc.MaxColorAttachments]vk.Format
	depthStencil               vk.Format
	colorCount, samples, views int
}

// interner numbers distinct values from 0.
type interner[T comparable] struct {
	numbers map[T]uint32
	values  []T
}

func (n *interner[T]) intern(value T) uint32 {
	number, known := n.numbers[value]
	if !known {
		if n.numbers == nil {
			n.numbers = map[T]uint32{}
		}
		number = uint32(len(n.values))
		n.numbers[value], n.values = number, append(n.values, value)
	}
	return number
}

type pipelineState struct {
	formats interner[targetFormats]
	blends  interner[blendKey]
	shaders map[shaderKey]*shaderSet
	// unused holds the sets that no program has, oldest first.
	unused []*shaderSet

	building sync.WaitGroup
	// builders holds a token for each pipeline that the driver is compiling.
	builders chan struct{}
	// uncached means that the driver was seen to put nothing into a pipeline cache.
	uncached atomic.Bool
}

// pipeline is a VkPipeline that may still be building. Its handle and error are set once it is ready.
type pipeline struct {
	key    pipelineKey
	ready  atomic.Bool
	built  chan struct{}
	handle native.Handle
	err    error
	// late is its index in the batch of lateSerial.
	late       int
	lateSerial Serial
}

// failed pipelines are built again by the next draw that needs one.
func (p *pipeline) failed() bool { return p.ready.Load() && p.err != nil }

func (d *Device) initPipelines() {
	d.pipelines.builders = make(chan struct{}, runtime.GOMAXPROCS(0))
	d.pipelines.shaders = map[shaderKey]*shaderSet{}
	d.pipelines.formats.intern(targetFormats{samples: 1})
	d.layouts = layoutCache{map[string]*setLayout{}, map[pipelineShape]*pipelineLayout{}}
}

// Prepare starts building, in the background, the pipeline that a program would need to draw triangles
// with the current state, or to be dispatched. It does nothing where that guess is likely to be wrong.
func (d *Device) Prepare(p *Program) {
	if !d.tuning.asyncPipelines || p.released {
		return
	}
	var key pipelineKey
	if !p.layout.compute {
		if !d.caps.DynamicVertexInput || d.key.formats == 0 || p.code[Geometry] != nil || p.code[TessControl] != nil {
			return
		}
		key = d.key
		key.topology, key.patchSize = uint8(vk.PrimitiveTopologyTriangleList), 0
	}
	if p.pipelines[key] == nil {
		d.buildPipeline(p.shaderSet, key)
	}
}

// findPipeline returns a pipeline that is built or being built, or nil on failure.
func (d *Device) findPipeline(program *shaderSet, key *pipelineKey) *pipeline {
	p := program.recent
	if p == nil || p.key != *key || p.failed() {
		if p = program.pipelines[*key]; p == nil || p.failed() {
			p = d.buildPipeline(program, *key)
		}
		program.recent = p
	}
	program.used = d.serial
	if p.failed() {
		d.fail(p.err)
		return nil
	}
	return p
}

// recordPipeline binds the pipeline for the current state, unless it is bound. It returns false on
// failure, or if it had to end the pass.
func (d *Device) recordPipeline() bool {
	p := d.findPipeline(d.program.shaderSet, &d.key)
	if p == nil {
		return false
	}
	bound := d.recorded.pipeline
	if p == bound {
		return true
	}
	// No pipeline may be bound during transform feedback, and some devices have one provoking vertex for a pass.
	changesProvoking := d.pass.drawn && bound != nil && bound.key.provokingLast != p.key.provokingLast
	if d.feedback.running || changesProvoking && !d.physical.ProvokingPerPipeline {
		d.endPass()
		return false
	}
	d.recorded.pipeline = p
	d.bindPipeline(native.Graphics, p)
	return true
}

func (d *Device) bindPipeline(point native.BindPoint, p *pipeline) {
	if p.ready.Load() && p.err == nil {
		d.pass.commands.BindPipeline(point, p.handle)
		return
	}
	if p.lateSerial != d.serial {
		p.late, p.lateSerial = len(d.batch.late), d.serial
		d.batch.late = append(d.batch.late, p)
	}
	d.pass.commands.BindLatePipeline(point, p.late)
}

// confirmPipeline waits for the bound pipeline, and reports whether it was built. Replay can leave out the
// draws of one that failed, but drivers need a real one bound to begin transform feedback or a query.
func (d *Device) confirmPipeline() bool {
	p := d.recorded.pipeline
	if <-p.built; p.err != nil {
		d.fail(p.err)
		d.dirty |= dirtyPipeline
	}
	return p.err == nil
}

// buildPipeline starts the build. Draws can name the pipeline at once: only their replay waits for it.
func (d *Device) buildPipeline(program *shaderSet, key pipelineKey) *pipeline {
	p := &pipeline{key: key, built: make(chan struct{})}
	program.pipelines[key] = p
	d.stats.Pipelines++
	state, label := new(native.PipelineState), program.label
	if !program.layout.compute {
		state = d.describePipeline(key)
	}
	if entry := d.log.Check(zap.DebugLevel, "building a pipeline"); entry != nil {
		entry.Write(zap.String("shaders", hex.EncodeToString(program.digest[:4])), zap.Int("nth", len(program.pipelines)),
			zap.Stringers("colors", state.Colors), zap.Stringer("depth", state.DepthStencil), zap.Stringer("topology", state.Topology))
	}
	build := func() {
		d.pipelines.builders <- struct{}{}
		p.err = d.queue.guarded("building a pipeline", func() (err error) {
			p.handle, err = d.compile(program, state)
			return err
		})
		<-d.pipelines.builders
		if label != "" {
			d.setName(native.KindPipeline, p.handle, label)
		}
		p.ready.Store(true)
		close(p.built)
	}
	if d.tuning.asyncPipelines {
		d.pipelines.building.Go(build)
	} else {
		build()
	}
	return p
}

// compile gives each pipeline a Vulkan pipeline cache of its own, which is one entry of the disk cache.
// So entries are written as they are made, and processes never overwrite each other's.
func (d *Device) compile(program *shaderSet, state *native.PipelineState) (native.Handle, error) {
	var key, seed []byte
	caching := d.cache != nil && !d.pipelines.uncached.Load()
	if caching {
		key = fmt.Append(nil, "pipeline", program.digest, *state, program.layout.signature())
		seed = d.cache.Load(key)
	}
	handle, data, err := d.vk.NewPipeline(program.code, program.layout.handle, state, caching, seed)
	if err != nil {
		return 0, failure("building a pipeline", err)
	}
	const headerSize = 32 // of VkPipelineCacheHeaderVersionOne
	if len(data) == headerSize {
		d.pipelines.uncached.Store(true)
	} else if len(data) > len(seed) {
		d.cache.Store(key, data)
	}
	return handle, nil
}

func (d *Device) describePipeline(key pipelineKey) *native.PipelineState {
	formats := d.pipelines.formats.values[key.formats]
	s := &native.PipelineState{
		DynamicInput: d.caps.DynamicVertexInput, DynamicBlend: d.tuning.dynamicBlend, DynamicStipple: d.caps.LineStipple,
		Topology:    vk.PrimitiveTopology(key.topology),
		PolygonMode: vk.PolygonMode(key.polygonMode), DepthClamp: key.depthClamp, ProvokingLast: key.provokingLast,
		PatchSize: int(key.patchSize), Samples: formats.samples, Colors: formats.colors[:formats.colorCount], DepthStencil: formats.depthStencil,
		Views: formats.views,
		Multisample: vkdesc.MultisampleState{
			DisabledSamples: key.disabledSamples, MinSampleShading: math.Float32frombits(key.sampleShading),
			AlphaToCoverage: key.alphaToCoverage, AlphaToOne: key.alphaToOne,
		},
		Blend: d.blendFor(&d.pipelines.blends.values[key.blend], &formats),
	}
	if !s.DynamicInput {
		s.Attributes, s.Bindings = d.vertices.input.attributes, d.vertices.input.bindings
	}
	s.LineMode, s.LineStipple = d.lineRasterization(&key, s.Samples)
	return s
}
