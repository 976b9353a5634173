//go:build wayland

package playback

// FindWindowSystem has no other to turn to in a build for Wayland.
func FindWindowSystem() error { return nil }
