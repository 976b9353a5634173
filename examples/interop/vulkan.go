package main

// The Vulkan side is plain C, so that the example needs no binding.

// #cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter
// #cgo LDFLAGS: -lvulkan
// #include "pass.h"
import "C"

import (
	"errors"
	"fmt"
	"sync"
	"unsafe"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/shaders"
)

// The pass takes its images in these layouts, and leaves them so.
const (
	colorLayout = C.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
	depthLayout = C.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
)

func failure(doing string, result C.VkResult) error {
	if result != C.VK_SUCCESS {
		return fmt.Errorf("%s: VkResult %d", doing, result)
	}
	return nil
}

// newDevice makes an instance and a device with all that glvk can use.
func newDevice() (*glvk.Vulkan, error) {
	const vulkan13 = 1<<22 | 3<<12
	var handles C.handles
	if err := failure("creating an instance", C.create_instance(&handles, vulkan13)); err != nil {
		return nil, err
	}
	v := &glvk.Vulkan{Instance: uintptr(handles.instance), APIVersion: vulkan13}
	features, free, err := v.Prepare()
	if err != nil {
		return nil, err
	}
	defer free()
	extensions := make([]*C.char, len(v.Extensions))
	for i, name := range v.Extensions {
		extensions[i] = C.CString(name)
		defer C.free(unsafe.Pointer(extensions[i]))
	}
	handles = handlesOf(v)
	result := C.create_device(&handles, unsafe.SliceData(extensions), C.uint32_t(len(extensions)), features)
	v.Device, v.Queue = uintptr(handles.device), uintptr(handles.queue)
	return v, failure("creating a device", result)
}

func destroyDevice(v *glvk.Vulkan) { C.destroy_device(handlesOf(v)) }

func handlesOf(v *glvk.Vulkan) C.handles {
	return C.handles{
		instance: C.uintptr_t(v.Instance), physical: C.uintptr_t(v.PhysicalDevice), device: C.uintptr_t(v.Device),
		queue: C.uintptr_t(v.Queue), family: C.uint32_t(v.QueueFamily),
	}
}

// pass draws the second triangle.
type pass struct {
	c     C.pass
	queue sync.Locker
}

func newPass(v glvk.Vulkan, color, depth glvk.VulkanImage, vertices glvk.VulkanBuffer) (*pass, error) {
	// The pass keeps its GLSL. glvk's compiler also moves depth from GL's range to Vulkan's.
	vertex, fragment := shaders.Compile(shaders.Vertex, vertexShader, nil), shaders.Compile(shaders.Fragment, fragmentShader, nil)
	program := shaders.Link([]*shaders.Shader{vertex, fragment}, nil)
	var variant shaders.Variant
	variant.Attachments[0] = shaders.Float
	vertexCode, vertexErr := program.SPIRV(shaders.Vertex, variant)
	fragmentCode, fragmentErr := program.SPIRV(shaders.Fragment, variant)
	if err := errors.Join(vertexErr, fragmentErr); err != nil {
		return nil, err
	}
	p := &pass{queue: v.QueueLock, c: C.pass{
		handles: handlesOf(&v), side: side, vertices: C.uint64_t(vertices.Handle), stride: vertexBytes,
		images:  [2]C.uint64_t{C.uint64_t(color.Handle), C.uint64_t(depth.Handle)},
		formats: [2]C.VkFormat{C.VkFormat(color.Format), C.VkFormat(depth.Format)},
	}}
	return p, failure("building the pass", C.create_pass(&p.c,
		(*C.uint32_t)(&vertexCode[0]), C.size_t(len(vertexCode)), (*C.uint32_t)(&fragmentCode[0]), C.size_t(len(fragmentCode))))
}

func (p *pass) submit() error {
	p.queue.Lock()
	defer p.queue.Unlock()
	return failure("submitting", C.submit_pass(&p.c))
}

func (p *pass) destroy() {
	p.queue.Lock()
	defer p.queue.Unlock()
	C.destroy_pass(&p.c)
}
