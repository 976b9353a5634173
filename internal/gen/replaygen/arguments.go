package main

import (
	"fmt"
	"log"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// classes names the replayer's table for each of gl.xml's classes of object.
var classes = map[string]string{
	"buffer": "buffers", "texture": "textures", "renderbuffer": "renderbuffers", "sampler": "samplers",
	"program": "programs", "shader": "programs", "framebuffer": "framebuffers", "query": "queries",
	"vertex array": "vertexArrays", "transform feedback": "feedbacks",
}

// classesByName covers the parameters that gl.xml gives no class.
var classesByName = map[string]string{
	"buffer": "buffers", "buffers": "buffers", "readBuffer": "buffers", "writeBuffer": "buffers",
	"texture": "textures", "textures": "textures", "renderbuffer": "renderbuffers",
	"sampler": "samplers", "samplers": "samplers", "program": "programs", "shader": "programs",
	"framebuffer": "framebuffers", "readFramebuffer": "framebuffers", "drawFramebuffer": "framebuffers",
	"vaobj": "vertexArrays", "xfb": "feedbacks",
}

// classOf returns the table of the objects that a parameter names, or "".
func classOf(b *gen.Binding, a *gen.Arg) string {
	switch {
	case a.Type.Base != "GLuint":
		return ""
	case classes[a.Class] != "":
		return classes[a.Class]
	case a.Name == "id" && (strings.Contains(b.Name, "Query") || strings.Contains(b.Name, "Conditional")):
		return "queries"
	case classesByName[a.Name] == "" && a.Role == gen.Out:
		log.Fatalf("%s: cannot tell what kind of object %s names", b.Name, a.Name)
	}
	return classesByName[a.Name]
}

func recorded(a *gen.Arg) string { return fmt.Sprintf("call.Arg(%d)", a.Index) }

// scalar converts a recorded number.
func scalar(a *gen.Arg) string {
	switch a.GoType {
	case "bool":
		return recorded(a) + ".Uint() != 0"
	case "float32":
		return "float32(" + recorded(a) + ".Float())"
	case "float64":
		return recorded(a) + ".Float()"
	case "uint64":
		return recorded(a) + ".Uint()"
	}
	return fmt.Sprintf("%s(%s.Uint())", gen.Qualify(a.GoType), recorded(a))
}

// argument returns the expression that the method gets for a parameter.
func argument(b *gen.Binding, a *gen.Arg) string {
	switch class := classOf(b, a); {
	case a.Role == gen.String:
		return "string(" + recorded(a) + ".Bytes())"
	case a.Role == gen.Pointer && strings.HasPrefix(b.Name, "glVertexAttrib"):
		return fmt.Sprintf("p.clientArray(%s, %s)", scalar(b.Args[0]), recorded(a))
	case a.Role == gen.Pointer:
		return "pointer(" + recorded(a) + ")"
	case a.Role != gen.Value:
		return fmt.Sprintf("a%d", a.Index)
	case class != "":
		return fmt.Sprintf("p.context.name(%s, %s)", class, recorded(a))
	case a.GoType == "Sync":
		return "p.context.group.syncs[" + recorded(a) + ".Uint()]"
	case a.Name == "location" && strings.HasPrefix(b.Name, "glProgramUniform"):
		return fmt.Sprintf("p.context.programOf(call.Arg(0)).location(c, %s)", scalar(a))
	case a.Name == "location" && strings.HasPrefix(b.Name, "glUniform"):
		return fmt.Sprintf("p.context.program.location(c, %s)", scalar(a))
	case a.Name == "uniformBlockIndex":
		return fmt.Sprintf("p.context.programOf(call.Arg(0)).blockIndex(c, %s)", scalar(a))
	case a.Name == "samples":
		return fmt.Sprintf("min(%s, p.integer(maxSamples))", scalar(a))
	}
	return scalar(a)
}

// arrayOf returns the expression that gathers a parameter's elements, or "" if it has none.
func arrayOf(b *gen.Binding, a *gen.Arg) string {
	if a.Role != gen.In && a.Role != gen.Out && a.Role != gen.Strings && a.Role != gen.Pointers {
		return ""
	}
	length := a.Length.Go(scalar)
	check := "required"
	if count := a.Length.Count; count != nil && count.Role == gen.Value {
		check = "optional" // the method takes the count as well, and so can tell what null means
	}
	if a.Role == gen.In && a.Type.Base == "void" {
		return fmt.Sprintf("p.%sBlob(%s, %s)", check, recorded(a), length)
	}
	if a.Length.Count != nil {
		length = fmt.Sprintf("p.%s(%s, %s)", check, recorded(a), length)
	}
	var gather string
	switch class := classOf(b, a); {
	case a.Role == gen.Out:
		return fmt.Sprintf("scratch[uint32](p, %s)", length)
	case a.Role == gen.Strings:
		return fmt.Sprintf("texts(%s, %s)", recorded(a), length)
	case a.Role == gen.Pointers:
		return fmt.Sprintf("p.pointers(%s, %s)", recorded(a), length)
	case class != "" && strings.HasPrefix(b.Name, "glDelete"):
		return fmt.Sprintf("p.deletedNames(%s, %s, %s)", class, recorded(a), length)
	case class != "":
		return fmt.Sprintf("p.names(%s, %s, %s)", class, recorded(a), length)
	case strings.HasPrefix(a.GoType, "float"):
		gather = "floats"
	default:
		gather = "integers"
	}
	return fmt.Sprintf("%s[%s](p, %s, %s)", gather, gen.Qualify(a.GoType), recorded(a), length)
}
