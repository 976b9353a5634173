// Package vk holds Vulkan's enums and plain structs, and descriptions of a device and of pipeline
// state, in pure Go. It needs neither cgo nor a device.
package vk

//go:generate go run ../internal/gen/vkgen
