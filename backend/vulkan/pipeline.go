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
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// pipelineKey is all the state that no command can set. Large parts are interned to small numbers, and
// there is no padding, so keys compare and hash as plain memory.
type pipelineKey struct {
	input, formats, blend, baked   uint32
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
	// interfaces holds the libraries that have no shader, and improving is the latest better pipeline.
	interfaces map[interfaceKey]*pipeline
	improving  *pipeline
	// unsaved holds the sets whose needs the disk cache lacks.
	unsaved []*shaderSet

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
	// needed means that a draw or a dispatch has asked for it.
	needed bool

	// A pipeline that was only linked has parts, and users counts those that a library is a part of.
	parts []*pipeline
	users int
	// seen is the last batch that used a linked pipeline, and batches their number. better will take its place.
	seen    Serial
	batches int
	better  *pipeline
}

// failed pipelines are built again by the next draw that needs one.
func (p *pipeline) failed() bool { return p.ready.Load() && p.err != nil }

func (d *Device) initPipelines() {
	d.pipelines.builders = make(chan struct{}, runtime.GOMAXPROCS(0))
	d.pipelines.shaders = map[shaderKey]*shaderSet{}
	d.pipelines.interfaces = map[interfaceKey]*pipeline{}
	d.pipelines.formats.intern(targetFormats{samples: 1})
	d.layouts = layoutCache{map[string]*setLayout{}, map[pipelineShape]*pipelineLayout{}}
}

// findPipeline returns a pipeline that is built or being built, or nil on failure.
func (d *Device) findPipeline(program *shaderSet, key *pipelineKey) *pipeline {
	p := program.recent
	if p == nil || p.key != *key || p.failed() {
		if p = program.pipelines[*key]; p == nil || p.failed() {
			p = d.addPipeline(program, *key)
		}
		if program.recent = p; !p.needed {
			p.needed = true
			d.rememberNeed(program, key)
		}
	}
	if p.parts != nil && p.seen != d.serial {
		p = d.improve(program, p)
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
	if d.baking.states != 0 {
		d.bake()
	}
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
	if d.feedback.running {
		d.endPass(inspect.FeedbackChanged)
		return false
	}
	if changesProvoking && !d.physical.ProvokingPerPipeline {
		d.endPass(inspect.ProvokingVertexChanged)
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

// addPipeline starts to build the pipeline that a draw or a dispatch needs. Those can name it at once: only their
// replay waits for it.
func (d *Device) addPipeline(program *shaderSet, key pipelineKey) *pipeline {
	if failed := program.pipelines[key]; failed != nil {
		d.retirePipeline(failed, d.serial)
	}
	p := d.linkPipeline(program, key)
	if p == nil {
		p = d.buildPipeline(program, key)
	}
	program.pipelines[key] = p
	if d.observer != nil {
		d.observer.PipelineBuilt(p.parts != nil)
	}
	return p
}

// buildPipeline starts to compile a whole pipeline.
func (d *Device) buildPipeline(program *shaderSet, key pipelineKey) *pipeline {
	d.stats.Pipelines++
	state := new(native.PipelineState)
	if !program.layout.compute {
		state = d.describePipeline(key)
	}
	if entry := d.log.Check(zap.DebugLevel, "building a pipeline"); entry != nil {
		entry.Write(zap.String("shaders", hex.EncodeToString(program.digest[:4])), zap.Int("nth", len(program.pipelines)+1),
			zap.Stringers("colors", state.Colors), zap.Stringer("depth", state.DepthStencil), zap.Stringer("topology", state.Topology))
	}
	return d.startBuild(key, program.label, false, func() (native.Handle, error) { return d.compile(program, state) })
}

// startBuild does quick work at once, since waking another thread would take longer.
func (d *Device) startBuild(key pipelineKey, label string, quick bool, create func() (native.Handle, error)) *pipeline {
	p := &pipeline{key: key, built: make(chan struct{})}
	build := func() {
		p.err = d.queue.guarded("building a pipeline", func() (err error) {
			p.handle, err = create()
			return err
		})
		if label != "" {
			d.setName(native.KindPipeline, p.handle, label)
		}
		p.ready.Store(true)
		close(p.built)
	}
	if d.tuning.asyncPipelines && !quick {
		d.pipelines.building.Go(build)
	} else {
		build()
	}
	return p
}

// retirePipeline takes nil too.
func (d *Device) retirePipeline(p *pipeline, used Serial) {
	if p != nil {
		d.retire(garbage{serial: used, pipeline: p})
		d.charge(pipelineBytes)
	}
}

// compile gives each pipeline a Vulkan pipeline cache of its own, which is one entry of the disk cache.
// So entries are written as they are made, and processes never overwrite each other's.
func (d *Device) compile(program *shaderSet, state *native.PipelineState) (native.Handle, error) {
	d.pipelines.builders <- struct{}{}
	defer func() { <-d.pipelines.builders }()
	var key, seed []byte
	caching := d.cache != nil && !d.pipelines.uncached.Load()
	if caching {
		key = fmt.Append(nil, "pipeline", program.digest, *state, program.layout.signature(), d.tuning.dynamicRendering)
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
		Views: formats.views, Baked: d.baking.known.values[key.baked],
		Multisample: vkdesc.MultisampleState{
			DisabledSamples: key.disabledSamples, MinSampleShading: math.Float32frombits(key.sampleShading),
			AlphaToCoverage: key.alphaToCoverage, AlphaToOne: key.alphaToOne,
		},
		Blend: d.blendFor(&d.pipelines.blends.values[key.blend], &formats),
	}
	if !s.DynamicInput {
		input := d.vertices.byNumber[key.input]
		s.Attributes, s.Bindings = input.attributes, input.bindings
	}
	s.LineMode, s.LineStipple = d.lineRasterization(&key, s.Samples)
	return s
}
