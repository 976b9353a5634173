package door

// What the library shares with other Vulkan code. frontend/hooksvulkan.go documents each.
var (
	ImportImage   = hooks.ImportImage
	ImportBuffer  = hooks.ImportBuffer
	ExportTexture = hooks.ExportTexture
	ExportBuffer  = hooks.ExportBuffer
	HandOver      = hooks.HandOver
)
