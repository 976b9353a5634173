package store

import (
	"bytes"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// SpreadTexels is a copy of a buffer texture's texels with four components each.
type SpreadTexels struct {
	Buffer
	// format and source are what the copy was made from.
	format *pixel.Format
	source []byte
}

// NewSpreadTexels returns an empty copy.
func (d *Device) NewSpreadTexels() *SpreadTexels { return &SpreadTexels{Buffer: d.NewBuffer(0)} }

// Of returns the device's copy for some texels, or nil if there are none. It converts them only if they are new.
func (s *SpreadTexels) Of(format *pixel.Format, texels []byte) (*vulkan.Buffer, error) {
	if format != s.format || !bytes.Equal(texels, s.source) {
		size := len(texels) / format.ExactLayout().Bytes() * format.SpreadLayout().Bytes()
		if size > MaxBufferSize || !s.device.HasRoom(size+len(texels)) {
			return nil, vulkan.ErrOutOfMemory
		}
		s.format, s.source = format, append(s.source[:0], texels...)
		s.Orphan(size)
		format.Spread(s.Bytes(), texels)
		s.Changed(0, size)
	}
	return s.ForGPU(0)
}
