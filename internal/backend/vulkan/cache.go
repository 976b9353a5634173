package vulkan

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/glvk/glvk/internal/backend/vulkan/internal/diskcache"
)

const cacheBytes = 256 << 20

// openCache returns nil, which caches nothing, if the cache is off or has no place.
func openCache(folder string, info *Info) *diskcache.Cache {
	if folder == "off" {
		return nil
	}
	if folder == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return nil
		}
		folder = filepath.Join(base, "glvk")
	}
	build := diskcache.BuildIdentity()
	if build == "" {
		return nil
	}
	return diskcache.Open(folder, fmt.Sprint(build, info.Name, info.DriverVersion, info.UUID), cacheBytes)
}

// CacheLoad returns what this build of glvk stored under a key with this driver, or nil. It is safe on
// any goroutine.
func (d *Device) CacheLoad(key []byte) []byte { return d.cache.Load(key) }

// CacheStore writes a value to the disk cache in the background. The caller must not change it
// afterwards. It is safe on any goroutine.
func (d *Device) CacheStore(key, value []byte) { d.cache.Store(key, value) }
