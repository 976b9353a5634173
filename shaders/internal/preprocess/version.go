package preprocess

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

// version reads the #version line, if the shader starts with one, and defines
// the macros that depend on it.
func (p *preprocessor) version() {
	d := p.dialect
	d.ES, d.Version = false, 110
	if d.MaxGLSL == 0 {
		d.ES, d.Version = true, 100
	}
	start := p.lexer
	first := p.lexer.next()
	for first.Kind == token.Newline {
		first = p.lexer.next()
	}
	profile := ""
	if first.Kind == token.Hash && p.lexer.next().Text == "version" {
		profile = p.declaredVersion(first.Pos, p.restOfLine())
	} else {
		p.lexer = start
	}
	p.start = first.Pos

	p.initials['_'], p.initials['G'] = true, true
	p.predefine("__VERSION__", d.Version)
	p.macros["__LINE__"] = &macro{predefined: true}
	p.macros["__FILE__"] = &macro{predefined: true}
	if d.ES {
		p.predefine("GL_ES", 1)
	}
	if d.ES || d.Version >= 130 {
		p.predefine("GL_FRAGMENT_PRECISION_HIGH", 1)
	}
	if !d.ES && d.Version >= 150 {
		p.predefine("GL_core_profile", 1)
	}
	// GLSL 1.40 has no profiles, and follows the context.
	d.CompatibilityProfile = profile == "compatibility" || !d.ES && d.Version == 140 && d.Compatibility
	if profile == "compatibility" {
		p.predefine("GL_compatibility_profile", 1)
	}
	d.TakeGrant()
	p.enabled = d.Enabled
	// Rectangle textures are older than #extension, and are on unless disabled.
	if d.MayEnable(language.ARBTextureRectangle) {
		p.enabled.Add(language.ARBTextureRectangle)
	}
}

func (p *preprocessor) declaredVersion(pos diag.Pos, args []token.Token) (profile string) {
	d := p.dialect
	if len(args) == 0 {
		p.log.Fail(pos, "#version needs a number")
	}
	number, err := strconv.Atoi(args[0].Text)
	if err != nil || args[0].Text[0] == '0' {
		p.log.Fail(pos, "#version needs a number, not %v", args[0])
	}
	if len(args) > 1 {
		profile = args[1].Text
		p.expectEnd("version", args[2:])
	}
	d.Declared, d.Version, d.ES = true, number, number == 100 || profile == "es"
	switch {
	case profile != "" && profile != "es" && profile != "core" && profile != "compatibility":
		p.log.Fail(pos, "unknown profile '%s'", profile)
	case profile != "" && number < 150:
		p.log.Fail(pos, "#version %d takes no profile", number)
	case !d.ES && slices.Contains(language.Versions(true), number):
		p.log.Fail(pos, "%s is spelled '#version %d es'", language.Name(true, number), number)
	}
	if profile == "compatibility" && !d.Compatibility {
		p.tolerate(tolerance.ProfileInCore, pos, "the compatibility profile needs a compatibility context")
		profile = "core"
	}
	if !slices.Contains(p.offeredVersions(d.ES), number) {
		var names []string
		for _, es := range []bool{false, true} {
			for _, version := range p.offeredVersions(es) {
				names = append(names, language.Name(es, version))
			}
		}
		p.log.Fail(pos, "%v is not supported; this context has %s", d, strings.Join(names, ", "))
	}
	return profile
}

// checkStage waits for the end of the text, since an extension may bring the stage.
func (p *preprocessor) checkStage() {
	if d, rule := p.dialect, language.StageRules[p.dialect.Stage]; !d.Has(rule) {
		p.log.Fail(p.start, "a %v shader %s", d.Stage, d.Why(rule))
	}
}

func (p *preprocessor) offeredVersions(es bool) []int {
	return slices.DeleteFunc(language.Versions(es), func(version int) bool { return version > p.dialect.Highest(es) })
}

func (p *preprocessor) predefine(name string, value int) {
	p.macros[name] = &macro{predefined: true, body: []token.Token{{Kind: token.Number, Text: strconv.Itoa(value)}}}
}

var extensionMacro = []token.Token{{Kind: token.Number, Text: "1"}}

// lookup finds a macro. Those of extensions are made on first use.
func (p *preprocessor) lookup(name string) *macro {
	if !p.initials[name[0]] {
		return nil
	}
	m := p.macros[name]
	if m != nil || !strings.HasPrefix(name, "GL_") {
		return m
	}
	if _, available := p.availableExtension(name); available {
		m = &macro{predefined: true, body: extensionMacro}
		p.macros[name] = m
	}
	return m
}

func (p *preprocessor) availableExtension(name string) (e language.Extension, available bool) {
	e, known := language.ExtensionNamed(name)
	return e, known && p.dialect.MayEnable(e)
}

func (p *preprocessor) extension(pos diag.Pos, args []token.Token) {
	if len(args) != 3 || args[0].Kind != token.Ident || args[1].Kind != token.Colon {
		p.log.Fail(pos, "expected '#extension name : behavior'")
	}
	name, behavior := args[0].Text, args[2].Text
	if !slices.Contains([]string{"require", "enable", "warn", "disable"}, behavior) {
		p.log.Fail(pos, "unknown behavior '%s'; use require, enable, warn or disable", behavior)
	}
	if len(p.output) > 0 {
		p.tolerate(tolerance.LateExtension, pos, "#extension must come before any declaration")
	}
	if name == "GL_ATI_shader_texture_lod" && p.dialect.Tolerates(tolerance.VendorExtension) {
		p.tolerate(tolerance.VendorExtension, pos, "extension %s is not supported in %v", name, p.dialect)
		name = language.ARBShaderTextureLod.String()
	}
	switch e, available := p.availableExtension(name); {
	case name == "all" && behavior == "disable":
		p.enabled = language.Extensions{}
	case name == "all" && behavior == "warn":
		p.enabled = p.dialect.Available()
	case name == "all":
		p.log.Fail(pos, "'#extension all' takes only warn or disable")
	case !available && behavior == "require":
		p.log.Fail(pos, "extension %s is not supported in %v", name, p.dialect)
	case !available:
		p.log.Warn(pos, "extension %s is not supported in %v", name, p.dialect)
	case behavior == "disable":
		p.enabled.Remove(e)
		for _, implied := range e.Implied() {
			p.enabled.Remove(implied)
		}
	default:
		p.enabled.Add(e)
		for _, implied := range e.Implied() {
			p.enabled.Add(implied)
		}
	}
}
