package session

import (
	"fmt"

	"github.com/glvk/glvk/frontend"
)

// The bits of a profile mask, which are the same in EGL and GLX.
const (
	CoreProfile          = 1
	CompatibilityProfile = 2
)

// Request is what a program asks of a new context.
type Request struct {
	ES           bool
	Major, Minor int
	Profile      int
	// Format is nil for a context that fits any drawable.
	Format *Format
	Share  *Context
	// OfGLX tells the contexts of GLX from those of EGL.
	OfGLX bool

	Debug, ForwardCompatible, RobustAccess, LoseOnReset bool
	NoError, NoFlushOnRelease                           bool
}

// lastMinor holds, for each major version of desktop GL, the highest minor one that exists.
var lastMinor = map[int]int{1: 5, 2: 1, 3: 3, 4: 6}

// api picks the kind of context that is backward compatible with the request.
func (r *Request) api() (frontend.API, error) {
	if r.NoError && (r.Debug || r.RobustAccess) {
		return 0, fmt.Errorf("%w: a context without errors is neither for debugging nor robust", ErrVersion)
	}
	if r.ES {
		if r.Major == 1 && (r.Minor == 0 || r.Minor == 1) {
			return frontend.ES1, nil
		}
		if (r.Major != 2 || r.Minor != 0) && (r.Major != 3 || r.Minor < 0 || r.Minor > 2) {
			return 0, fmt.Errorf("%w: there is no OpenGL ES %d.%d", ErrVersion, r.Major, r.Minor)
		}
		return frontend.ES3, nil
	}
	last, exists := lastMinor[r.Major]
	hasProfiles := r.Major > 3 || r.Major == 3 && r.Minor >= 2
	switch {
	case !exists || r.Minor < 0 || r.Minor > last:
		return 0, fmt.Errorf("%w: there is no OpenGL %d.%d", ErrVersion, r.Major, r.Minor)
	case hasProfiles && r.Profile != CoreProfile && r.Profile != CompatibilityProfile:
		return 0, ErrProfile
	case r.ForwardCompatible && r.Major < 3:
		return 0, fmt.Errorf("%w: forward compatibility starts with OpenGL 3.0", ErrVersion)
	case r.ForwardCompatible, hasProfiles && r.Profile == CoreProfile:
		return frontend.Core, nil
	}
	return frontend.Compatibility, nil
}

// checkVersion refuses a version that exists, but not on this device.
func (r *Request) checkVersion(api frontend.API) error {
	if major, minor := device.Version(api); major != 0 && r.Major*10+r.Minor > major*10+minor {
		return fmt.Errorf("%w: %w", ErrVersion, TooNewError{r.Major, r.Minor, device.NextVersionNeeds(api)})
	}
	return nil
}

// TooNewError is a version that exists, but not on this device.
type TooNewError struct {
	Major, Minor int
	Why          string
}

func (e TooNewError) Error() string {
	return fmt.Sprintf("this device does not reach version %d.%d: %s", e.Major, e.Minor, e.Why)
}
