package preprocess

import (
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

// group is an open #if.
type group struct {
	pos diag.Pos
	// skipped says that the whole group lies in text that is left out.
	skipped bool
	// taken says that some branch was chosen, and active that it is the current one.
	taken, active bool
	sawElse       bool
}

func (p *preprocessor) active() bool {
	return len(p.groups) == 0 || p.groups[len(p.groups)-1].active
}

// conditional follows a directive of the #if family, and reports whether it was one.
func (p *preprocessor) conditional(pos diag.Pos, name string, args []token.Token) bool {
	switch name {
	case "if", "ifdef", "ifndef":
		if len(p.groups) >= language.MaxNesting {
			p.log.Fail(pos, "#if groups nest more than %d deep", language.MaxNesting)
		}
		holds := p.active() && p.condition(pos, name, args)
		p.groups = append(p.groups, group{pos: pos, skipped: !p.active(), taken: holds, active: holds})
		return true
	case "elif", "else", "endif":
	default:
		return false
	}
	if len(p.groups) == 0 {
		p.log.Fail(pos, "#%s without #if", name)
	}
	g := &p.groups[len(p.groups)-1]
	if name != "elif" && !g.skipped {
		p.ignoreTail(name, args)
	}
	if name == "endif" {
		p.groups = p.groups[:len(p.groups)-1]
		return true
	}
	if g.sawElse {
		p.log.Fail(pos, "#%s after #else", name)
	}
	g.sawElse = name == "else"
	g.active = !g.skipped && !g.taken && (g.sawElse || p.condition(pos, name, args))
	g.taken = g.taken || g.active
	return true
}

func (p *preprocessor) condition(pos diag.Pos, directive string, args []token.Token) bool {
	if directive == "if" || directive == "elif" {
		e := p.newEvaluator(pos, args)
		value := e.expression(1, true)
		p.expectEnd(directive, e.tokens)
		return value != 0
	}
	if len(args) == 0 || args[0].Kind != token.Ident {
		p.log.Fail(pos, "#%s needs a name", directive)
	}
	p.ignoreTail(directive, args[1:])
	return (p.lookup(args[0].Text) != nil) == (directive == "ifdef")
}
