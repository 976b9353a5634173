package store

// A swap leaves the picture in the back buffer, so both buffers then hold the same. The front gets an image
// of its own only when they are about to differ, and for the price of a copy only if the back's picture is
// still needed.

// frontPlace says where the picture of a surface's front buffer is.
type frontPlace uint8

const (
	// frontUndefined means that there has been no swap, or that no context could ask for the front.
	frontUndefined frontPlace = iota
	frontInBack
	// frontInBoth is frontInBack for a multisampled surface whose resolved image has the picture too.
	frontInBoth
	frontInResolved
	frontInFront
)

// Swap gives the front buffer the picture of the back buffer, which keeps it.
func (s *Surface) Swap() {
	s.front, s.frontUnshown, s.frontIsLatest = frontInBack, false, false
	s.device.Touch(s.device.AttachmentBits) // so that the next write is announced
}

// NameFront says that a context has selected the front buffer. If only a single-sampled image has its
// picture, NameFront returns that, and the caller draws it into Front.
func (s *Surface) NameFront() (resolved *Image) {
	s.frontNamed = true
	if s.front != frontInResolved {
		return nil
	}
	s.front = frontInFront
	return &s.resolved
}

// WillWriteBack comes before the first write to Back after a swap, and may come before any. mayName says
// that the writer's API has a front buffer, and replaces that the write leaves nothing of the picture.
// Back may have other memory afterwards.
func (s *Surface) WillWriteBack(mayName, replaces bool) error {
	s.frontIsLatest = false
	switch {
	case s.front != frontInBack && s.front != frontInBoth:
		return nil
	case !s.frontNamed && !mayName || s.Back.Empty():
		s.front = frontUndefined
		return nil
	case !s.frontNamed && s.front == frontInBoth:
		s.front = frontInResolved
		return nil
	}
	if err := s.separateFront(replaces); s.frontNamed {
		return err
	}
	return nil // a program that has no use for the front need not hear that there is no room for it
}

// WillReadFront comes before each command that reads Front.
func (s *Surface) WillReadFront() error {
	if s.front == frontInFront || s.Back.Empty() {
		return nil
	}
	return s.separateFront(false)
}

// WillWriteFront comes before the first write to Front after it was swapped or shown.
func (s *Surface) WillWriteFront() error {
	s.frontUnshown, s.frontIsLatest = true, true
	return s.WillReadFront()
}

func (s *Surface) separateFront(exchange bool) error {
	d := s.device
	if err := d.realize(&s.Front); err != nil {
		s.front = frontUndefined
		return err
	}
	if s.front = frontInFront; exchange {
		s.Front.home, s.Back.home = s.Back.home, s.Front.home
		d.Touch(d.AttachmentBits)
	} else {
		d.copyRealized(&s.Front, s.Back.Whole(), &s.Back, s.Back.Whole())
	}
	return nil
}

// Latest returns the color buffer that was last written or swapped.
func (s *Surface) Latest() *Image {
	if s.frontIsLatest {
		return &s.Front
	}
	return &s.Back
}

// ShowFront shows what has been drawn to the front buffer, if the window does not have it yet.
func (s *Surface) ShowFront() error {
	if !s.frontUnshown || s.window == nil {
		return nil
	}
	s.frontUnshown = false
	s.device.Touch(s.device.AttachmentBits)
	return s.show(&s.Front)
}
