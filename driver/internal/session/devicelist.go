package session

import (
	"errors"
	"fmt"
	"os"
	"strconv"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
)

// ErrOtherDevice means that a process has asked for two devices at once.
var ErrOtherDevice = errors.New("glvk draws with one device at a time")

var (
	// deviceList does not change once it is made.
	deviceList []vulkan.Info
	// chosenDevice is the index that the program last chose, or "".
	chosenDevice string
)

// Device describes the open device.
func Device() vulkan.Info { return door.Backend(device).Info() }

// Devices lists those that a program may choose among. The first is the one that it gets without choosing, and is
// the only one if GLVK_DEVICE names it.
func Devices() ([]vulkan.Info, error) {
	if deviceList != nil {
		return deviceList, nil
	}
	if err := Open(); err != nil {
		return nil, err
	}
	var all []vulkan.Info
	var err error
	if os.Getenv("GLVK_DEVICE") == "" {
		withoutSignals(func() { all, err = vulkan.Devices(key.Key{}) })
	}
	if err != nil {
		return nil, err
	}
	deviceList = []vulkan.Info{Device()}
	for _, other := range all {
		if other.Unusable == "" && other.Index != Device().Index {
			deviceList = append(deviceList, other)
		}
	}
	return deviceList, nil
}

// Use is Open for one of Devices. Drawables move there with blank pictures; contexts cannot.
func Use(wanted vulkan.Info) error {
	if wanted.Index == Device().Index {
		return Open()
	}
	if len(contexts) > 0 {
		err := fmt.Errorf("%w: %s must wait until the contexts on %s are destroyed", ErrOtherDevice, wanted.Name, Device().Name)
		Log().Warn(err.Error())
		return err
	}
	previous := chosenDevice
	chosenDevice = strconv.Itoa(wanted.Index)
	err := open()
	if err != nil {
		chosenDevice = previous
	}
	return err
}
