package shaders

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/glvk/glvk/internal/reflection"
)

// Cache keeps results from one run to the next. It may lose any of them, but
// must return a value unchanged and only to the build that stored it. Its
// methods are called on any goroutine.
type Cache interface {
	// Load returns the value that was stored under a key, or nil.
	Load(key []byte) []byte
	Store(key, value []byte)
}

// minCachedBytes is the size of source from which reading results beats computing them.
const minCachedBytes = 8 << 10

// cacheEntry names a result by a hash of all that it depends on.
type cacheEntry struct {
	// cache is nil if the result is not worth keeping, or there is nowhere to keep it.
	cache Cache
	key   [sha256.Size]byte
}

// newEntry hashes Go's notation of the inputs, which quotes strings and sorts maps.
func newEntry(cache Cache, inputs ...any) cacheEntry {
	return cacheEntry{cache, sha256.Sum256(fmt.Appendf(nil, "%#v", inputs))}
}

// load fills value and reports whether the entry exists.
func (e cacheEntry) load(value any) bool {
	return e.cache != nil && json.Unmarshal(e.cache.Load(e.key[:]), value) == nil
}

func (e cacheEntry) store(value any) {
	if e.cache == nil {
		return
	}
	if data, err := json.Marshal(value); err == nil {
		e.cache.Store(e.key[:], data)
	}
}

func (e cacheEntry) loadModule() []uint32 {
	if e.cache == nil {
		return nil
	}
	data := e.cache.Load(e.key[:])
	if len(data) == 0 || len(data)%4 != 0 {
		return nil
	}
	module := make([]uint32, len(data)/4)
	for i := range module {
		module[i] = binary.LittleEndian.Uint32(data[4*i:])
	}
	return module
}

func (e cacheEntry) storeModule(module []uint32) {
	if e.cache == nil || module == nil {
		return
	}
	if data, err := binary.Append(nil, binary.LittleEndian, module); err == nil {
		e.cache.Store(e.key[:], data)
	}
}

// digest stands for all that a shader is compiled from.
func (s *Shader) digest() string {
	return fmt.Sprintf("%v %v %x", s.Stage, s.context, sha256.Sum256([]byte(s.source)))
}

// programEntry is empty unless some shader is worth caching.
func programEntry(shaders []*Shader, options *LinkOptions) cacheEntry {
	i := slices.IndexFunc(shaders, func(s *Shader) bool { return s.cache != nil })
	if i < 0 {
		return cacheEntry{}
	}
	digests := make([]string, len(shaders))
	for i, s := range shaders {
		digests[i] = s.digest()
	}
	return newEntry(shaders[i].cache, digests, *options)
}

// cachedProgram is a linked program as the cache holds it, with the fields that JSON would leave out.
type cachedProgram struct {
	*Program
	Matters      Variant
	OtherStages  otherStages[StageLayout]
	OtherOffsets []otherStages[int]
	// OtherUsers is for the uniform blocks, and then the storage blocks.
	OtherUsers []otherStages[bool]
	Details    *reflection.Program
}

func (e cacheEntry) storeProgram(p *Program) {
	if e.cache == nil {
		return
	}
	c := cachedProgram{Program: p, Matters: p.matters, OtherStages: p.otherStages, Details: &p.details}
	for i := range p.Uniforms {
		c.OtherOffsets = append(c.OtherOffsets, p.Uniforms[i].otherOffsets)
	}
	for _, b := range slices.Concat(p.Blocks, p.StorageBlocks) {
		c.OtherUsers = append(c.OtherUsers, b.otherStages)
	}
	e.store(c)
}

// loadProgram fills p and reports whether the entry exists.
func (e cacheEntry) loadProgram(p *Program) bool {
	c := cachedProgram{Program: p, Details: &p.details}
	if !e.load(&c) || len(c.OtherOffsets) != len(p.Uniforms) || len(c.OtherUsers) != len(p.Blocks)+len(p.StorageBlocks) {
		return false
	}
	p.matters, p.otherStages = c.Matters, c.OtherStages
	for i, offsets := range c.OtherOffsets {
		p.Uniforms[i].otherOffsets = offsets
	}
	for i := range p.Blocks {
		p.Blocks[i].otherStages = c.OtherUsers[i]
	}
	for i := range p.StorageBlocks {
		p.StorageBlocks[i].otherStages = c.OtherUsers[len(p.Blocks)+i]
	}
	return true
}
