package executable

import (
	"math/bits"
	"unsafe"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// rasterBlocks is what the variants that emulate stages of rasterization add to the default blocks.
type rasterBlocks struct {
	// stages are those of the selected variant that read the values.
	stages stageSet
	values *rasterval.Values
	// joined is scratch for a block with the values after it.
	joined []byte
}

// ReadsRaster reports whether the selected variant needs StoreRaster.
func (e *Executable) ReadsRaster() bool { return e.raster.stages != 0 }

// StoreRaster sets the values that the selected variant's emulated stages read.
func (e *Executable) StoreRaster(values *rasterval.Values) {
	if r := &e.raster; string(rasterBytes(r.values)) != string(rasterBytes(values)) {
		*r.values = *values
		e.unsent |= r.stages
	}
}

func rasterBytes(values *rasterval.Values) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(values)), unsafe.Sizeof(*values))
}

func stagesReadingRaster(linked *shaders.Program, key shaders.Variant) (stages stageSet) {
	plain := key
	plain.Raster = shaders.Raster{}
	for s := range shaders.Stage(stage.Count) {
		with, _ := linked.DefaultBlock(s, key)
		if without, _ := linked.DefaultBlock(s, plain); with > without {
			stages |= 1 << s
		}
	}
	return stages
}

// selectRaster follows a change of variant.
func (e *Executable) selectRaster(stages stageSet) {
	if e.raster.stages = stages; stages != 0 && e.raster.values == nil {
		e.raster.values = new(rasterval.Values)
	}
}

// uploadWithRaster sends the blocks that have the values after them. The backend takes as much as each stage reads.
func (e *Executable) uploadWithRaster() {
	var padding [rasterval.Alignment]byte
	r := &e.raster
	for stages := e.unsent & r.stages; stages != 0; stages &= stages - 1 {
		s := bits.TrailingZeros8(uint8(stages))
		r.joined = append(r.joined[:0], e.blocks[s]...)
		r.joined = append(r.joined, padding[:-len(r.joined)&(len(padding)-1)]...)
		r.joined = append(r.joined, rasterBytes(r.values)...)
		e.gpu.SetUniforms(stage.ID(s), r.joined)
	}
	e.unsent &^= r.stages
}
