package main

import (
	"fmt"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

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

// elementGatherers serves the pointers whose memory apitrace records as numbers, and not as a blob.
var elementGatherers = map[string]string{"GLfloat": "floats[float32]", "GLuint": "integers[uint32]", "GLushort": "integers[uint16]"}

// argument returns the expression that the method gets for a parameter.
func argument(b *gen.Binding, a *gen.Arg) string {
	switch class, mapping := classOf(b, a), mappings[kindOf(b, a)]; {
	case mapping != nil:
		return mapping(b, a)
	case a.Role == gen.String:
		return "string(" + recorded(a) + ".Bytes())"
	case a.Role == gen.Pointer && elementGatherers[a.Type.Base] != "":
		return fmt.Sprintf("elementPointer(p, %s, %s)", recorded(a), elementGatherers[a.Type.Base])
	case a.Role == gen.Pointer:
		return "pointer(" + recorded(a) + ")"
	case a.Role != gen.Value:
		return fmt.Sprintf("a%d", a.Index)
	case class != "":
		return fmt.Sprintf("p.context.name(%s, %s)", class, recorded(a))
	case a.GoType == "Sync":
		return "p.context.group.syncs[" + recorded(a) + ".Uint()]"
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
	if count := a.Length.Count; a.Length.Computed || count != nil && count.Role == gen.Value {
		check = "optional" // the method takes the count as well, and so can tell what null means
	}
	if a.Role == gen.In && a.Type.Base == "void" {
		return fmt.Sprintf("p.%sBlob(%s, %s)", check, recorded(a), length)
	}
	if !a.Length.Bounded() {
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
	case class != "" && b.Method.Row.Deletes:
		return fmt.Sprintf("p.deletedNames(%s, %s, %s)", class, recorded(a), length)
	case class != "":
		return fmt.Sprintf("p.names(%s, %s, %s)", class, recorded(a), length)
	case strings.HasPrefix(a.GoType, "float"):
		gather = "floats"
	case a.GoType == "bool":
		return fmt.Sprintf("booleans(%s, %s)", recorded(a), length)
	default:
		gather = "integers"
	}
	return fmt.Sprintf("%s[%s](p, %s, %s)", gather, gen.Qualify(a.GoType), recorded(a), length)
}
