package store

import "slices"

// An image without samples may be drawn to through a multisampled stand-in, as EXT_multisampled_render_to_texture
// has it. The stand-in is resolved when something needs the image, and stays valid until the image may have changed.

type standIn struct {
	Image
	of *Image
	// valid means that it has the image's picture, and ahead that the image lacks some of its own.
	valid, ahead bool
}

// StandIn returns the multisampled image that takes the draws to one of one layer. If fresh is false, the caller
// first draws the image into it.
func (d *Device) StandIn(img *Image, samples int) (multisampled *Image, fresh bool, err error) {
	if img.standIn != nil && img.standIn.Samples != samples {
		d.resolveInto(img.home, true)
		img.dropStandIn()
	}
	if img.standIn == nil {
		if err := d.realize(img); err != nil {
			return nil, false, err
		}
		img.standIn = &standIn{Image: Image{Shape: img.Shape, Internal: img.Internal}, of: img, valid: img.home.gpu.Blank()}
		img.standIn.Samples = samples
		img.home.standIns = append(img.home.standIns, img.standIn)
	}
	return &img.standIn.Image, img.standIn.valid, nil
}

func (img *Image) dropStandIn() {
	if s := img.standIn; s != nil {
		img.home.standIns = slices.DeleteFunc(img.home.standIns, func(other *standIn) bool { return other == s })
		img.standIn = nil
		s.Free()
	}
}

// DrawingFor follows SetTargets, and names the images whose stand-ins are among the targets.
func (d *Device) DrawingFor(images []*Image) {
	for _, img := range images {
		if s := img.standIn; s != nil {
			d.images.drawnStandIns = append(d.images.drawnStandIns, s)
			if s.valid = true; !s.ahead {
				s.ahead = true
				img.home.changed()
			}
		}
	}
}

// resolveInto brings an allocation, which may be nil, up to date with its stand-ins. mayWrite says that it is
// about to change.
func (d *Device) resolveInto(a *allocation, mayWrite bool) {
	if a == nil {
		return
	}
	for _, s := range a.standIns {
		if s.ahead && s.home != nil {
			d.copyRealized(s.of, s.Whole(), &s.Image, s.Whole())
		}
		// One that is a target may be drawn to again without notice.
		if s.ahead = !mayWrite && slices.Contains(d.images.drawnStandIns, s); mayWrite && s.valid {
			s.valid = false
			d.Touch(d.AttachmentBits)
		}
	}
}

// behind reports whether a stand-in has draws that the allocation lacks.
func (a *allocation) behind() bool {
	return slices.ContainsFunc(a.standIns, func(s *standIn) bool { return s.ahead })
}
