// Package vk holds Vulkan's enums and plain structs in pure Go, and the facts of each format. It needs
// neither cgo nor a device. Constants have Vulkan's values, so they convert to those of any binding.
package vk

//go:generate go run ../internal/gen/vkgen
