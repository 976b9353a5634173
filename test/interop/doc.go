// Package interop tests what glvk shares with other Vulkan code: devices, images, buffers, memory and semaphores.
package interop
