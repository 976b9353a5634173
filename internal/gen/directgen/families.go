package main

import "regexp"

// family is the commands that reach their object in one way.
type family struct {
	// names matches a command, less its prefix and suffix, and base is the template of the one that it calls.
	names, base string
	way
}

type way struct {
	doc string
	// lead declares the parameters that come before the base's.
	lead string
	// selects is a condition that sets the selectors. Without one, makes is a statement that brings objects into being.
	selects, makes string
	// replaces has what stands for some of the base's parameters.
	replaces map[string]substitute
}

// substitute is the command's own parameter, if it has one, and the argument that the base gets.
type substitute struct{ parameter, argument string }

const (
	named    = "for a named object, which comes into being if the name is new"
	onUnit   = "for a given texture unit"
	inBuffer = "for a named vertex array and an offset in a named buffer"
)

var (
	matrix       = way{doc: "for a given stack, which may be a texture unit's", lead: "mode Enum", selects: "c.directMatrix(mode)"}
	texture      = way{doc: named, lead: "texture uint32", selects: "c.directTexture(texture, target)"}
	unit         = way{doc: onUnit, lead: "texunit Enum", selects: "c.directUnit(texunit)"}
	vertexArray  = way{doc: "for a named vertex array", lead: "vaobj uint32", selects: "c.directArray(vaobj)"}
	program      = way{doc: named, lead: "program uint32", selects: "c.directProgram(program, target)"}
	framebuffer  = way{doc: named, makes: "c.makeFramebuffer(framebuffer)"}
	offsetOfSome = map[string]substitute{"pointer": {"offset int", "Offset(offset)"}}
)

// families is searched in order.
var families = []family{
	{`Matrix(Load|Mult)(Transpose)?([fd])`, "${1}${2}Matrix$3", matrix},
	{`Matrix(Push|Pop)`, "${1}Matrix", matrix},
	{`Matrix(.+)`, "$1", matrix},

	{`MultiTexCoordPointer`, "TexCoordPointer", way{doc: onUnit, lead: "texunit Enum", selects: "c.directClientUnit(texunit)"}},
	{`BindMultiTexture`, "BindTexture", unit},
	{`GenerateMultiTexMipmap`, "GenerateMipmap", unit},
	{`GenerateTextureMipmap`, "GenerateMipmap", texture},
	{`(|Get|Copy|Compressed|GetCompressed)MultiTex(.+)`, "${1}Tex$2", unit},
	{`(|Get|Copy|Compressed|GetCompressed)Texture(.+)`, "${1}Tex$2", texture},

	{`NamedCopyBufferSubData`, "CopyNamedBufferSubData", way{doc: named, makes: "c.makeBuffer(readBuffer)\nc.makeBuffer(writeBuffer)"}},
	{`.*NamedBuffer.*`, "$0", way{doc: named, makes: "c.makeBuffer(buffer)"}},
	{`.*NamedRenderbuffer.*`, "$0", way{doc: named, makes: "c.makeRenderbuffer(renderbuffer)"}},
	{`Named(FramebufferTexture[123]D)`, "$1", way{
		doc: named, selects: "c.directFramebuffer(framebuffer)",
		replaces: map[string]substitute{"target": {"framebuffer uint32", "gl.READ_FRAMEBUFFER"}},
	}},
	{`.*NamedFramebuffer.*`, "$0", framebuffer},
	{`Framebuffer(Draw|Read)Buffers?`, "Named$0", framebuffer},

	{`VertexArrayMultiTexCoordOffset`, "TexCoordPointer", way{
		doc: inBuffer, lead: "vaobj, buffer uint32, texunit Enum", replaces: offsetOfSome,
		selects: "c.directClientUnit(texunit) && c.directArrayBuffer(vaobj, buffer, offset)",
	}},
	{`VertexArray(.+)Offset`, "${1}Pointer", way{
		doc: inBuffer, lead: "vaobj, buffer uint32", selects: "c.directArrayBuffer(vaobj, buffer, offset)", replaces: offsetOfSome,
	}},
	{`VertexArray(.+)`, "$1", vertexArray},
	{`(Enable|Disable)VertexArrayAttrib`, "${1}VertexAttribArray", vertexArray},

	{`NamedProgramLocalParameters4fv`, "ProgramLocalParameters4fvEXT", program},
	{`(|Get)NamedProgram(.+)`, "${1}Program${2}ARB", program},
}

// familyOf returns a command's family and the name of its base, or nil.
func familyOf(name string) (*family, string) {
	name = regexp.MustCompile(`EXT$`).ReplaceAllString(name, "")
	for i := range families {
		if names := regexp.MustCompile("^" + families[i].names + "$"); names.MatchString(name) {
			return &families[i], names.ReplaceAllString(name, families[i].base)
		}
	}
	return nil, ""
}
