package frontend

import (
	"fmt"
	"math"
	"strings"
)

// profile is a line of GL specifications.
type profile uint8

const (
	esProfile profile = iota
	coreProfile
	compatibilityProfile
)

// version is a version of GL or of GL ES, as 33 for 3.3.
type version uint8

func (v version) split() (major, minor int) { return int(v / 10), int(v % 10) }

func (v version) String() string { return fmt.Sprintf("%d.%d", uint8(v/10), uint8(v%10)) }

// level is the specification that a context implements.
type level struct {
	profile profile
	version version
}

// levels has the least level of each API.
var levels = [...]level{
	ES1: {esProfile, 11}, ES2: {esProfile, 20}, ES3: {esProfile, 30}, Core: {coreProfile, 33}, Compatibility: {compatibilityProfile, 33},
}

func (l level) String() string {
	return fmt.Sprintf([...]string{"OpenGL ES %v", "OpenGL %v core", "OpenGL %v compatibility"}[l.profile], l.version)
}

// versionString is the value of GL_VERSION.
func (l level) versionString() string {
	if inES1.covers(l) {
		return fmt.Sprintf("OpenGL ES-CM %v glvk", l.version)
	}
	return fmt.Sprintf([...]string{"OpenGL ES %v glvk", "%v (Core Profile) glvk", "%v (Compatibility Profile) glvk"}[l.profile], l.version)
}

// languageString is the value of GL_SHADING_LANGUAGE_VERSION.
func (l level) languageString() string {
	switch {
	case l.profile != esProfile:
		return fmt.Sprintf("%v0", l.version)
	case l.version < 30:
		return "OpenGL ES GLSL ES 1.00"
	}
	return fmt.Sprintf("OpenGL ES GLSL ES %v0", l.version)
}

// since says which contexts have something: those of a version or later, and those with an extension.
// A version of 0 is none.
type since struct {
	// desktop holds in both profiles, and compatibility in that one alone.
	desktop, compatibility version
	// es holds up to the version esBefore, if that is set.
	es, esBefore version
	// extensions are names without GL_, separated by spaces. Any one will do.
	extensions string
}

func (s since) covers(l level) bool {
	reached := func(first version) bool { return first != 0 && first <= l.version }
	if l.profile == esProfile {
		return reached(s.es) && !reached(s.esBefore)
	}
	return reached(s.desktop) || l.profile == compatibilityProfile && reached(s.compatibility)
}

// feature is a part of GL that only some contexts have. The zero value is in all of them.
type feature uint8

// featureSet holds true at each feature of a context.
type featureSet [math.MaxUint8 + 1]bool

var featureRules []since

// newFeature declares a feature. It is for package variables, which stand beside the code that tests them.
func newFeature(rule since) feature {
	if len(featureRules) == math.MaxUint8 {
		panic("frontend: the type feature is too narrow")
	}
	featureRules = append(featureRules, rule)
	return feature(len(featureRules))
}

// Features that many files test.
var (
	// legacyGL is what core profiles dropped: fixed-function GL, and the formats and state that go with it.
	legacyGL = newFeature(since{compatibility: 10})
	// desktopGL is what every desktop version has, and no version of ES.
	desktopGL = newFeature(since{desktop: 10})
	// ownNames lets a program bind a name that it did not generate.
	ownNames = newFeature(since{compatibility: 10, es: 10})
)

func (c *context) initFeatures() {
	c.features[0] = true
	for i, rule := range featureRules {
		has := rule.covers(c.level)
		for name := range strings.FieldsSeq(rule.extensions) {
			has = has || c.HasExtension("GL_"+name)
		}
		c.features[i+1] = has
	}
}

func (c *context) has(f feature) bool { return c.features[f] }
