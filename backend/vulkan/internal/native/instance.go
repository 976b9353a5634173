// Package native is the thin binding to Vulkan: the only cgo in the backend. It holds no policy. Objects
// are integer handles, and commands go into a List that one call replays and submits.
package native

/*
#cgo CFLAGS: -O2 -Wall -Wextra -Wno-unused-parameter
#cgo LDFLAGS: -ldl
#include "native.h"
*/
import "C"

import (
	"errors"
	"runtime/cgo"
	"slices"
	"sync"
	"unsafe"
)

// Instance is a VkInstance.
type Instance struct {
	c        *C.gv_instance
	listener cgo.Handle
	// Version is the latest Vulkan that may be used of its devices.
	Version uint32
}

// The versions of Vulkan.
const (
	Vulkan11 = C.VK_API_VERSION_1_1
	Vulkan12 = C.VK_API_VERSION_1_2
	Vulkan13 = C.VK_API_VERSION_1_3
)

// The extensions of an instance that lists devices with only part of Vulkan, and of such a device.
const (
	PortabilityEnumeration = C.VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME
	PortabilitySubset      = C.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME
)

// OpenLoader loads the Vulkan loader, once.
var OpenLoader = sync.OnceValue(func() error {
	if reason := C.gv_open_loader(); reason != nil {
		return errors.New(C.GoString(reason))
	}
	return nil
})

// InstanceExtensions returns the extensions that an instance may have.
func InstanceExtensions() map[string]bool {
	return extensionSet(func(count *C.uint32_t, out *C.VkExtensionProperties) C.VkResult {
		return C.gv_instance_extensions(count, out)
	})
}

// NewInstance creates an instance. A listener turns validation on, and is called on any thread.
func NewInstance(extensions []string, listener func(string)) (*Instance, error) {
	i := &Instance{c: allocate[C.gv_instance](), Version: Vulkan13}
	if listener != nil {
		i.listener = cgo.NewHandle(listener)
	}
	names, free := cStrings(extensions)
	defer free()
	flags := bool32(slices.Contains(extensions, PortabilityEnumeration)) * C.VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR
	if err := check(C.gv_create_instance(i.c, names, C.uint32_t(len(extensions)), flags, C.uintptr_t(i.listener))); err != nil {
		i.free()
		return nil, err
	}
	return i, nil
}

// Pointer returns the VkInstance.
func (i *Instance) Pointer() unsafe.Pointer { return unsafe.Pointer(i.c.handle) }

// Destroy destroys the instance.
func (i *Instance) Destroy() {
	C.gv_destroy_instance(i.c)
	i.free()
}

func (i *Instance) free() {
	if i.listener != 0 {
		i.listener.Delete()
	}
	C.free(unsafe.Pointer(i.c))
}

//export glvkVulkanMessage
func glvkVulkanMessage(listener C.uintptr_t, message *C.char) {
	cgo.Handle(listener).Value().(func(string))(C.GoString(message))
}

// allocate returns a zeroed T in C's memory.
func allocate[T any]() *T {
	var zero T
	return (*T)(C.calloc(1, C.size_t(unsafe.Sizeof(zero))))
}

func cStrings(list []string) (names **C.char, free func()) {
	pointers := make([]*C.char, len(list))
	for i, s := range list {
		pointers[i] = C.CString(s)
	}
	return unsafe.SliceData(pointers), func() {
		for _, p := range pointers {
			C.free(unsafe.Pointer(p))
		}
	}
}

// enumerate runs Vulkan's two-call idiom.
func enumerate[T any](call func(count *C.uint32_t, out *T) C.VkResult) ([]T, error) {
	var count C.uint32_t
	if err := check(call(&count, nil)); err != nil || count == 0 {
		return nil, err
	}
	list := make([]T, count)
	if err := check(call(&count, &list[0])); err != nil {
		return nil, err
	}
	return list[:count], nil
}

func extensionSet(call func(*C.uint32_t, *C.VkExtensionProperties) C.VkResult) map[string]bool {
	// With no list there are no extensions, and whoever needs one says so.
	list, _ := enumerate(call)
	set := make(map[string]bool, len(list))
	for i := range list {
		set[C.GoString(&list[i].extensionName[0])] = true
	}
	return set
}
