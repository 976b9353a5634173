package vulkan

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/glvk/glvk/backend/vulkan/internal/diskcache"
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

// Cache keeps values on disk for this build of glvk and this driver. It is safe on any goroutine.
type Cache interface {
	// Load returns what was stored under a key, or nil.
	Load(key []byte) []byte
	// Store writes a value in the background. The caller must not change it afterwards.
	Store(key, value []byte)
}

// Cache returns the disk cache, which keeps nothing if it is off.
func (d *Device) Cache() Cache { return d.cache }
