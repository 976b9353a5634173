package store

// DrawnSinceSwap reports whether anything has parted the two buffers since Swap gave them one picture.
func (s *Surface) DrawnSinceSwap() bool { return s.front != frontInBack && s.front != frontInBoth }
