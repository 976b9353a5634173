package native

// #include "native.h"
import "C"

import "fmt"

// Result is a VkResult. Those that are negative serve as errors.
type Result int32

// The results that callers tell apart.
const (
	OutOfDeviceMemory Result = C.VK_ERROR_OUT_OF_DEVICE_MEMORY
	DeviceLost        Result = C.VK_ERROR_DEVICE_LOST
	LayerNotPresent   Result = C.VK_ERROR_LAYER_NOT_PRESENT
	SurfaceLost       Result = C.VK_ERROR_SURFACE_LOST_KHR
	OutOfDate         Result = C.VK_ERROR_OUT_OF_DATE_KHR
	Timeout           Result = C.VK_TIMEOUT
)

var resultNames = map[Result]string{
	C.VK_ERROR_OUT_OF_HOST_MEMORY:       "VK_ERROR_OUT_OF_HOST_MEMORY",
	OutOfDeviceMemory:                   "VK_ERROR_OUT_OF_DEVICE_MEMORY",
	DeviceLost:                          "VK_ERROR_DEVICE_LOST",
	LayerNotPresent:                     "VK_ERROR_LAYER_NOT_PRESENT",
	C.VK_ERROR_FORMAT_NOT_SUPPORTED:     "VK_ERROR_FORMAT_NOT_SUPPORTED",
	SurfaceLost:                         "VK_ERROR_SURFACE_LOST_KHR",
	OutOfDate:                           "VK_ERROR_OUT_OF_DATE_KHR",
	Timeout:                             "VK_TIMEOUT",
	C.VK_ERROR_MEMORY_MAP_FAILED:        "VK_ERROR_MEMORY_MAP_FAILED",
	C.VK_ERROR_TOO_MANY_OBJECTS:         "VK_ERROR_TOO_MANY_OBJECTS",
	C.VK_ERROR_INVALID_EXTERNAL_HANDLE:  "VK_ERROR_INVALID_EXTERNAL_HANDLE",
	C.VK_ERROR_UNKNOWN:                  "VK_ERROR_UNKNOWN",
	C.VK_ERROR_INITIALIZATION_FAILED:    "VK_ERROR_INITIALIZATION_FAILED",
	C.VK_ERROR_INCOMPATIBLE_DRIVER:      "VK_ERROR_INCOMPATIBLE_DRIVER",
	C.VK_ERROR_EXTENSION_NOT_PRESENT:    "VK_ERROR_EXTENSION_NOT_PRESENT",
	C.VK_ERROR_NATIVE_WINDOW_IN_USE_KHR: "VK_ERROR_NATIVE_WINDOW_IN_USE_KHR",
}

func (r Result) Error() string {
	if name, known := resultNames[r]; known {
		return name
	}
	return fmt.Sprintf("VkResult %d", int32(r))
}

func check(result C.VkResult) error {
	if result < 0 {
		return Result(result)
	}
	return nil
}

func made(r C.gv_result) (Handle, error) {
	if r.result < 0 {
		return 0, Result(r.result)
	}
	return Handle(r.value), nil
}
