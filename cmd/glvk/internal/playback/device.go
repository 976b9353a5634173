package playback

import (
	"fmt"
	"os"
	"sync/atomic"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
)

// device is one that counts the validation layer's messages.
type device struct {
	*glvk.Device
	messages atomic.Int64
}

func openDevice(options vulkan.Options) (*device, error) {
	d, log := &device{}, logging.New(escapingWriter{os.Stderr}, os.Getenv("GLVK_LOG"))
	options.Logger, options.OnMessage = log, func(message string) {
		d.messages.Add(1)
		log.Error(message)
	}
	gpu, err := vulkan.Open(key.Key{}, options)
	if err != nil {
		return nil, err
	}
	d.Device = &glvk.Device{Device: door.NewDevice(gpu, log)}
	return d, nil
}

func (d *device) gpu() *vulkan.Device { return door.Backend(d.Device.Device) }

// close fails if there was a message.
func (d *device) close() error {
	d.Close()
	if count := d.messages.Load(); count > 0 {
		return fmt.Errorf("the validation layer gave %s", counted(int(count), "message"))
	}
	return nil
}
