package programs

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// GL 3.3, section 2.5: a command that fails does not modify what its pointers point to.
func TestFailedQueriesLeaveTheirOutputAlone(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	const untouched, pastTheEnd = 77, 1000
	indexed := 0
	for name := range gl.Enum(1 << 16) {
		out := [4]int32{untouched}
		if c.GetIntegeri_v(name, 0, make([]int32, 16)); c.GetError() != gl.NO_ERROR {
			continue
		}
		indexed++
		if n := c.GetIntegeri_v(name, pastTheEnd, out[:]); n != 0 || out[0] != untouched {
			t.Errorf("%v at a bad index wrote %d values: %v", name, n, out)
		}
		c.ExpectError(gl.INVALID_VALUE)
	}
	// Ranges of two targets, vertex bindings, blending and the sample mask.
	if least := 6 + 4 + 8 + 1; indexed < least {
		t.Errorf("%d names take an index, want at least %d", indexed, least)
	}
}

func TestTextureSwitchesBelongToTheirUnit(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	for _, name := range []gl.Enum{gl.TEXTURE_1D, gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_RECTANGLE, gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_Q} {
		c.ActiveTexture(gl.TEXTURE1)
		c.Enable(name)
		for unit := range gl.Enum(3) {
			c.ActiveTexture(gl.TEXTURE0 + unit)
			if on, asked := c.IsEnabled(name), c.Integer(name); on != (unit == 1) || on != (asked == gl.TRUE) {
				t.Errorf("%v is %v (glGet gives %d) on unit %d, after enabling it on unit 1", name, on, asked, unit)
			}
		}
	}
}

func TestEverySwitchCanBeSetAndAsked(t *testing.T) {
	// The switches in each specification's state tables, with KHR_debug's two.
	for api, least := range map[frontend.API]int{frontend.ES2: 11, frontend.ES3: 13, frontend.Core: 34, frontend.Compatibility: 50} {
		c := gputest.New(t, api, 1, 1)
		switches := 0
		for name := range gl.Enum(1 << 16) {
			initial := c.IsEnabled(name)
			if c.GetError() != gl.NO_ERROR {
				continue
			}
			switches++
			if initial != (name == gl.DITHER || name == gl.MULTISAMPLE || name == gl.BLEND_ADVANCED_COHERENT_KHR || name == gl.FRAMEBUFFER_SRGB && api == frontend.ES3) {
				t.Errorf("%v: %v starts as %v", api, name, initial)
			}
			c.Enable(name)
			on := c.IsEnabled(name) && c.Integer(name) == gl.TRUE
			c.Disable(name)
			if !on || c.IsEnabled(name) || c.Integer(name) != gl.FALSE {
				t.Errorf("%v: %v does not follow glEnable and glDisable", api, name)
			}
		}
		if switches < least {
			t.Errorf("%v has %d switches, want at least %d", api, switches, least)
		}
	}
}
