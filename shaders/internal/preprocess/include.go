package preprocess

import (
	"path"
	"slices"

	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

// Includes is what #include can reach.
type Includes struct {
	// Lookup returns a named string. It is given absolute paths with no "." or "..".
	Lookup func(path string) (text string, found bool)
	// Paths lists the directories in which a relative path is sought, in order.
	Paths []string
}

func (p *preprocessor) include(pos diag.Pos, args []token.Token) {
	if f := language.Includes; !p.enabled.Has(language.ARBShadingLanguageInclude) {
		p.log.Fail(pos, "%s %s", f.Name, p.dialect.Why(f.Rule))
	}
	if len(args) == 0 || args[0].Kind != token.Path {
		p.log.Fail(pos, "#include needs a path in quotes or angle brackets")
	}
	p.expectEnd("include", args[1:])
	if len(p.suspended) >= language.MaxIncludeDepth {
		p.log.Fail(pos, "#include nests more than %d deep", language.MaxIncludeDepth)
	}
	name, text := p.findInclude(pos, args[0].Text)
	if p.bytes += len(text); p.bytes > language.MaxSourceBytes {
		p.log.Fail(pos, "the shader has more than %d bytes, counting what it includes", language.MaxSourceBytes)
	}
	p.suspended = append(p.suspended, p.lexer)
	p.lexer = newLexer(text, p.dialect, p.log)
	p.lexer.pos.Source, p.lexer.directory = pos.Source, path.Dir(name)
}

// findInclude takes a path with its delimiters. One in quotes is first sought beside the text that includes it.
func (p *preprocessor) findInclude(pos diag.Pos, written string) (name, text string) {
	wanted, directories := written[1:len(written)-1], p.includes.Paths
	if path.IsAbs(wanted) {
		directories = []string{"/"}
	} else if written[0] == '"' && p.lexer.directory != "" {
		directories = slices.Concat([]string{p.lexer.directory}, directories)
	}
	for _, directory := range directories {
		name = path.Join(directory, wanted)
		p.spend(pos, 1+len(name)/bytesPerToken)
		if p.includes.Lookup == nil {
			break
		}
		if text, found := p.includes.Lookup(name); found {
			return name, text
		}
	}
	p.log.Fail(pos, "#include %s finds no named string", written)
	return "", ""
}

func (p *preprocessor) endInclude() {
	last := len(p.suspended) - 1
	p.lexer, p.suspended, p.midLine = p.suspended[last], p.suspended[:last], false
}
