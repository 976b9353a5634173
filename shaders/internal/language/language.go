// Package language holds, as data, what each version of GLSL and ESSL allows.
package language

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/stage"
)

// Stage is a programmable stage.
type Stage = stage.ID

// The stages, and the length of an array that any stage indexes.
const (
	Vertex         = stage.Vertex
	Fragment       = stage.Fragment
	Geometry       = stage.Geometry
	TessControl    = stage.TessControl
	TessEvaluation = stage.TessEvaluation
	Compute        = stage.Compute
	StageCount     = stage.Count
)

// StageRules says which shaders may be of each stage.
var StageRules = [StageCount]Rule{
	Vertex: Always, Fragment: Always, Geometry: GeometryShaders, TessControl: Tessellation, TessEvaluation: Tessellation, Compute: ComputeShaders,
}

// Stages is a set of stages. In a Rule, the empty set means all.
type Stages uint8

// The sets of one stage.
const (
	InVertex         Stages = 1 << Vertex
	InFragment       Stages = 1 << Fragment
	InGeometry       Stages = 1 << Geometry
	InTessControl    Stages = 1 << TessControl
	InTessEvaluation Stages = 1 << TessEvaluation
	InCompute        Stages = 1 << Compute
)

// Sets of several stages.
const (
	InTessellation = InTessControl | InTessEvaluation
	BeforeRaster   = InVertex | InTessellation | InGeometry
)

// Context is what the GL context offers to a shader.
type Context struct {
	MaxGLSL, MaxESSL      int
	Compatibility, Strict bool
	Offered               Extensions
	Limits                Limits
}

// Highest returns the last version of GLSL or of ESSL that the context offers.
func (c *Context) Highest(es bool) int {
	if es {
		return c.MaxESSL
	}
	return c.MaxGLSL
}

// Dialect is the language of one shader. The preprocessor settles it.
type Dialect struct {
	Context
	Stage   Stage
	ES      bool
	Version int
	// Declared says that the shader has a #version line.
	Declared bool
	// CompatibilityProfile keeps what GLSL 1.40 dropped.
	CompatibilityProfile bool
	Enabled              Extensions
	// InvariantAll records #pragma STDGL invariant(all).
	InvariantAll bool
	// Granted is set before the compile, and ContinuedComment says that a backslash has joined a line to a comment.
	Granted          Grant
	ContinuedComment bool

	refusals []refusal
}

// Versions lists the known versions of GLSL or of ESSL.
func Versions(es bool) []int {
	if es {
		return []int{100, 300, 310, 320}
	}
	return []int{110, 120, 130, 140, 150, 330, 400, 410, 420, 430, 440, 450, 460}
}

// Name spells a version for messages, such as "ESSL 3.00".
func Name(es bool, version int) string {
	name := "GLSL"
	if es {
		name = "ESSL"
	}
	return fmt.Sprintf("%s %d.%02d", name, version/100, version%100)
}

func (d *Dialect) String() string { return Name(d.ES, d.Version) }

// Rule says where something is available.
type Rule struct {
	// GLSL and ESSL are the first versions that have it, or 0 for none.
	GLSL, ESSL int
	// Extensions each add it to the other versions.
	Extensions AnyOf
	// DroppedGLSL and DroppedESSL are the first versions that no longer have it, or 0.
	DroppedGLSL, DroppedESSL int
	Stages                   Stages
	// Compatibility limits it to compatibility contexts.
	Compatibility bool
}

// Always is the rule of what every version has.
var Always = Rule{GLSL: 110, ESSL: 100}

// Since returns the rule of what came with a version of each language, 0 for none, or with any of some extensions.
func Since(glsl, essl int, extensions ...Extension) Rule {
	return Rule{GLSL: glsl, ESSL: essl, Extensions: extensions}
}

// In returns the rule limited to some stages.
func (r Rule) In(stages Stages) Rule {
	r.Stages = stages
	return r
}

func (d *Dialect) span(r Rule) (first, dropped int) {
	if d.ES {
		return r.ESSL, r.DroppedESSL
	}
	if (d.CompatibilityProfile || d.Enabled.Has(ARBCompatibility)) && r.DroppedGLSL == 140 {
		return r.GLSL, 0
	}
	return r.GLSL, r.DroppedGLSL
}

func (d *Dialect) inStage(r Rule) bool { return r.Stages == 0 || r.Stages&(1<<d.Stage) != 0 }

// Has reports whether the shader may use what the rule governs.
func (d *Dialect) Has(r Rule) bool {
	first, dropped := d.span(r)
	if !d.inStage(r) || dropped != 0 && d.Version >= dropped || r.Compatibility && !d.Compatibility {
		return false
	}
	return first != 0 && d.Version >= first || slices.ContainsFunc(r.Extensions, d.Enabled.Has)
}

// Why completes a sentence about something that the shader may not use, such
// as "needs GLSL 1.30, and this shader is GLSL 1.20".
// It notes the rule for Remedies, so only the compile may call it.
func (d *Dialect) Why(r Rule) string {
	why := d.why(r)
	d.noteRefusal(r, why)
	return why
}

func (d *Dialect) why(r Rule) string {
	first, dropped := d.span(r)
	switch {
	case !d.inStage(r):
		return "is not available in a " + d.Stage.String() + " shader"
	case r.Compatibility && !d.ES && !d.Compatibility:
		return "belongs to fixed-function OpenGL, and needs a compatibility context"
	case r.Compatibility && !d.ES:
		return fmt.Sprintf("belongs to fixed-function OpenGL, and needs '#version %d compatibility'", d.Version)
	case dropped != 0 && d.Version >= dropped:
		return "was removed in " + Name(d.ES, dropped)
	}
	var ways []string
	if first != 0 && first <= d.Highest(d.ES) {
		ways = append(ways, Name(d.ES, first))
	}
	for _, e := range r.Extensions {
		if d.MayEnable(e) {
			ways = append(ways, "#extension "+e.String())
		}
	}
	if len(ways) == 0 {
		return "is not available in " + d.String()
	}
	return "needs " + strings.Join(ways, " or ") + ", and this shader is " + d.String()
}
