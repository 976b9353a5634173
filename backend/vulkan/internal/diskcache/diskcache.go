// Package diskcache keeps values in files named after their keys' hashes.
//
// A file appears whole or not at all, so any number of processes can share a folder with no lock. A file
// that fails its checksum counts as absent. Failures are never reported: the caller only loses time.
package diskcache

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

const (
	// version names the folder of this file format.
	version = "v1"
	// Entries spread evenly over the shards, so each can be trimmed alone and quickly.
	shards = 256
	// blockSize is what a file takes on disk at least.
	blockSize = 4096
)

// Cache is a folder of entries. It is safe on any goroutine, and a nil Cache holds nothing.
type Cache struct {
	folder, identity string
	shardBytes       int64

	// mutex keeps a store from starting during a Wait.
	mutex   sync.Mutex
	pending sync.WaitGroup
	// writing lets one store run at a time.
	writing sync.Mutex
}

// Open returns the cache in a folder, without touching the disk. Only a cache of the same identity
// finds what it stores. All identities together stay within limit bytes.
func Open(folder, identity string, limit int64) *Cache {
	return &Cache{folder: filepath.Join(folder, version), identity: identity, shardBytes: limit / shards}
}

func (c *Cache) path(key []byte) string {
	name := hex.EncodeToString(checksum(c.identity, key))
	return filepath.Join(c.folder, name[:2], name[2:])
}

func checksum(name string, data []byte) []byte {
	hash := sha256.New()
	hash.Write(append([]byte(name), 0))
	hash.Write(data)
	return hash.Sum(nil)
}

// Load returns the value under a key, or nil.
func (c *Cache) Load(key []byte) []byte {
	if c == nil {
		return nil
	}
	path := c.path(key)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > c.shardBytes {
		return nil
	}
	data, err := os.ReadFile(path)
	if err != nil || len(data) < sha256.Size {
		return nil
	}
	sum, value := data[:sha256.Size], data[sha256.Size:]
	if !bytes.Equal(sum, checksum(filepath.Base(path), value)) {
		return nil
	}
	// Trimming goes by this time.
	if now := time.Now(); now.Sub(info.ModTime()) > time.Hour {
		_ = os.Chtimes(path, now, now)
	}
	return value
}

// Store writes a value in the background. One that would fill a shard alone is dropped.
func (c *Cache) Store(key, value []byte) {
	if c == nil || int64(len(value)+sha256.Size) > c.shardBytes {
		return
	}
	path := c.path(key)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.pending.Go(func() {
		// A cache may lose an entry, but a panic here would end the host program.
		defer func() { _ = recover() }()
		c.writing.Lock()
		defer c.writing.Unlock()
		if write(path, append(checksum(filepath.Base(path), value), value...)) == nil {
			c.trim(filepath.Dir(path))
		}
	})
}

// Wait waits for the stores that are under way.
func (c *Cache) Wait() {
	if c != nil {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.pending.Wait()
	}
}

// trim removes a shard's least recently used files until it fits.
func (c *Cache) trim(shard string) {
	entries, _ := os.ReadDir(shard)
	var files []os.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var total int64
	for _, file := range files {
		if total += max(file.Size(), blockSize); total > c.shardBytes {
			_ = os.Remove(filepath.Join(shard, file.Name()))
		}
	}
}
