package vk

// VertexBinding is a VertexInputBindingDescription together with its divisor, which counts only when
// InputRate is VertexInputRateInstance.
type VertexBinding struct {
	Binding   uint32
	Stride    uint32
	InputRate VertexInputRate
	Divisor   uint32
}

// VertexCapabilities says what a device's vertex input can do. The zero value stands for what every
// Vulkan device can.
type VertexCapabilities struct {
	// CanFetch reports whether a format's buffer features have FormatFeatureVertexBuffer. If it is nil,
	// only the formats that Vulkan requires are used.
	CanFetch func(Format) bool
	// MaxStride is the limit maxVertexInputBindingStride.
	MaxStride uint32
	// StrideAlignment is minVertexInputBindingStrideAlignment of the portability subset, up to 4, or else 0.
	StrideAlignment uint32
	// MaxDivisor is the limit maxVertexAttribDivisor, or 0 where the divisor extension is not enabled.
	MaxDivisor uint32
	// UnclampedInstancedSnorm is a driver fault: a per-instance fetch does not clamp the most negative
	// snorm value to -1.
	UnclampedInstancedSnorm bool
}
