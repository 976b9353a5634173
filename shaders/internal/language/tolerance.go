package language

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/diag"
)

// Tolerates reports whether the shader may do what a row is about.
func (d *Dialect) Tolerates(row tolerance.Row) bool { return row.Holds(d.ES, d.Strict) }

// Tolerate reports a fault: as a warning if the row lets it pass, and otherwise as an error, which unwinds.
func (d *Dialect) Tolerate(log *diag.Log, row tolerance.Row, pos diag.Pos, format string, args ...any) {
	if !d.Tolerates(row) {
		log.Fail(pos, format, args...)
	}
	log.Tolerate(row, pos, format, args...)
}

// Grant is what a shader is compiled with beyond what it declares.
type Grant struct {
	Version              int
	CompatibilityProfile bool
	Extensions           Extensions
	// EndComments keeps a backslash from joining the next line to a comment.
	EndComments bool
}

// TakeGrant widens the dialect that a #version line has settled.
func (d *Dialect) TakeGrant() {
	if d.Granted.CompatibilityProfile || d.Granted.Version >= 140 && d.Version < 140 && d.Compatibility {
		d.CompatibilityProfile = true
	}
	d.Version = max(d.Version, d.Granted.Version)
	d.Enabled.AddAll(d.Granted.Extensions)
}

// Remedy is a wider grant with which a shader that has failed may compile.
type Remedy struct {
	Grant
	Row tolerance.Row
	// How completes "compiled".
	How string
}

// Remedies lists those worth trying for a compile's first error, the likeliest first. parsed says that the syntax was good.
func (d *Dialect) Remedies(firstError string, parsed bool) []Remedy {
	r := remedies{Dialect: d}
	if i := slices.IndexFunc(d.refusals, func(f refusal) bool { return strings.HasSuffix(firstError, f.why) }); i >= 0 {
		r.meet(d.refusals[i].rule)
	} else if parsed {
		// These allow more conversions and initializers, and the errors for those name no rule.
		r.version(120)
		r.extensions(ARB420Pack, ARBGPUShader5, EXTShaderImplicitConversions)
		r.version(130)
	}
	if d.ContinuedComment && !d.Has(Since(420, 300)) {
		r.add(tolerance.CommentBackslash, "with each comment ending at its line", func(g *Grant) { g.EndComments = true })
	}
	return r.list
}

// refusal is a rule that Why has explained.
type refusal struct {
	rule Rule
	why  string
}

// maxRefusals is enough for the first error, and the warnings before it.
const maxRefusals = 16

func (d *Dialect) noteRefusal(rule Rule, why string) {
	for _, known := range d.refusals {
		if known.why == why {
			return
		}
	}
	if len(d.refusals) < maxRefusals {
		d.refusals = append(d.refusals, refusal{rule, why})
	}
}

type remedies struct {
	*Dialect
	list []Remedy
}

func (r *remedies) meet(rule Rule) {
	if !r.inStage(rule) {
		return
	}
	if rule.DroppedGLSL == 140 && r.Version >= 140 && r.Compatibility && !r.CompatibilityProfile {
		r.add(tolerance.UndeclaredProfile, "in the compatibility profile", func(g *Grant) { g.CompatibilityProfile = true })
	}
	// An extension brings fewer new keywords than a version, but those that GLSL 1.30 took in are the rarer.
	if rule.GLSL <= 130 {
		r.version(rule.GLSL)
	}
	r.extensions(rule.Extensions...)
	if rule.GLSL > 130 {
		r.version(rule.GLSL)
	}
}

func (r *remedies) version(version int) {
	if version > r.Version && version <= r.MaxGLSL {
		r.add(tolerance.LaterVersion, "as "+Name(false, version), func(g *Grant) { g.Version = version })
	}
}

func (r *remedies) extensions(list ...Extension) {
	for _, e := range list {
		if r.MayEnable(e) && !r.Enabled.Has(e) {
			r.add(tolerance.UndeclaredExtension, "with "+e.String(), func(g *Grant) {
				g.Extensions.Add(e)
				for _, implied := range e.Implied() {
					g.Extensions.Add(implied)
				}
			})
		}
	}
}

func (r *remedies) add(row tolerance.Row, how string, widen func(*Grant)) {
	grant := r.Granted
	if widen(&grant); r.Tolerates(row) && grant != r.Granted {
		r.list = append(r.list, Remedy{grant, row, how})
	}
}
