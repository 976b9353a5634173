package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

// waiting lists the calls that could be deferred and must not be: other threads and processes may rely
// on their effect, or the sooner they start their background work the better.
var waiting = []string{"Finish", "Flush", "CompileShader", "LinkProgram", "ProgramBinary", "DeleteProgram", "DeleteObjectARB"}

// tracking holds the C statement with which a call keeps what the C side knows up to date. An empty one
// stands for a call of track_ and the function's name, with the same arguments.
var tracking = map[string]string{
	"BindBuffer": "", "DeleteBuffers": "",
	"GenVertexArrays": "", "DeleteVertexArrays": "", "BindVertexArray": "", "VertexArrayElementBuffer": "",
	"VertexAttribPointer": "", "VertexAttribIPointer": "", "VertexAttribLPointer": "",
	"EnableVertexAttribArray": "", "DisableVertexAttribArray": "", "VertexAttribDivisor": "",
	"CreateVertexArrays": "track_GenVertexArrays(client, n, arrays)",

	"BindVertexBuffer": rewiresBound, "BindVertexBuffers": rewiresBound, "VertexBindingDivisor": rewiresBound,
	"VertexAttribBinding": rewiresBound, "VertexAttribFormat": rewiresBound,
	"VertexAttribIFormat": rewiresBound, "VertexAttribLFormat": rewiresBound,

	"VertexArrayVertexBuffer": rewiresNamed, "VertexArrayVertexBuffers": rewiresNamed, "VertexArrayBindingDivisor": rewiresNamed,
	"VertexArrayAttribBinding": rewiresNamed, "VertexArrayAttribFormat": rewiresNamed,
	"VertexArrayAttribIFormat": rewiresNamed, "VertexArrayAttribLFormat": rewiresNamed,
	"EnableVertexArrayAttrib": rewiresNamed, "DisableVertexArrayAttrib": rewiresNamed,

	"DrawBuffer": "track_DrawBuffer(stream, buf)",
	"Enable":     "client->odd_restart |= cap == GL_PRIMITIVE_RESTART",

	"UseProgram":  "client->program = program",
	"LinkProgram": changesProgram, "ProgramBinary": changesProgram, "DeleteProgram": changesProgram,
	"DeleteObjectARB": changesProgram,

	"BeginTransformFeedback": "client->capturing = true", "ResumeTransformFeedback": "client->capturing = true",
	"EndTransformFeedback": "client->capturing = false", "PauseTransformFeedback": "client->capturing = false",
}

const (
	rewiresBound   = "track_rewiring(client, client->vertex_array)"
	rewiresNamed   = "track_rewiring(client, vaobj)"
	changesProgram = "track_program_change()"
)

func writeOpcodes(all []*operation) error {
	f := gen.NewFile("drivergen")
	f.Line("#pragma once\n\nenum opcode {")
	for _, names := range ownOpcodes {
		f.Line("  %s,", names[0])
	}
	for _, op := range all {
		f.Line("  OP_%s,", op.Method.Name)
	}
	f.Line("};")
	return f.Save("driver/icd/opcodes_gen.h")
}

func writeEntries(model *gen.Model, all []*operation) error {
	f := gen.NewFile("drivergen")
	f.Line("#include \"entry.h\"\n")
	for _, op := range all {
		op.writeEntry(f)
	}
	f.Line("#define LACKING(name) static word lacking_##name(void) { return unsupported(#name); }")
	for _, command := range model.Commands {
		if entryPoint(model, command) == "" {
			f.Line("LACKING(%s)", command.Name)
		}
	}
	f.Line("\nconst struct entry gl_entries[] = {")
	for _, command := range model.Commands {
		target := cmp.Or(entryPoint(model, command), "lacking_"+command.Name)
		f.Line("  {%q, (function *)%s},", command.Name, target)
	}
	f.Line("};\n\nconst size_t gl_entry_count = COUNT(gl_entries);")
	return f.Save("driver/icd/entries_gen.c")
}

func (op *operation) writeEntry(f *gen.File) {
	var declarations, names []string
	for _, p := range op.Params {
		declarations = append(declarations, cType(p.Type)+" "+p.Name)
		names = append(names, p.Name)
	}
	f.Line("static %s entry_%s(%s) {", cType(op.Result), op.Method.Name, cmp.Or(strings.Join(declarations, ", "), "void"))
	f.Line("  struct stream *stream = current_stream;")
	track, tracked := tracking[op.Method.Name]
	if tracked && track == "" {
		track = fmt.Sprintf("track_%s(client, %s)", op.Method.Name, strings.Join(names, ", "))
	}
	waits, borrows := op.waits(), op.borrows()
	if strings.Contains(track, "client") || !waits && borrows != "" {
		f.Line("  struct client_state *client = &stream->context->client;")
	}
	if !waits && borrows != "" {
		f.Line("  bool borrows = %s;", borrows)
	}
	if op.Method.Name == "Viewport" {
		f.Line("  before_viewport(stream, width, height);")
	}
	op.writeAppend(f, !waits)

	switch {
	case !op.Result.IsVoid():
		f.Line("  return (%s)(uintptr_t)stream_drain(stream);", cType(op.Result))
	case waits:
		f.Line("  stream_drain(stream);")
	case borrows != "":
		f.Line("  finish(stream, command, borrows);")
	default:
		f.Line("  finish(stream, command, false);")
	}
	if op.Method.Name == "Flush" || op.Method.Name == "Finish" {
		f.Line("  after_flush(stream);")
	}
	if tracked {
		f.Line("  %s;", track)
	}
	f.Line("}\n")
}

func (op *operation) writeAppend(f *gen.File, copies bool) {
	var copied []string
	words := make([]string, len(op.Params))
	for i, p := range op.Params {
		switch {
		case copies && (op.Args[i].Role == gen.In || op.Args[i].Role == gen.Pointers):
			f.Line("  size_t %s_size = %s;", p.Name, op.arraySize(op.Args[i]))
			copied = append(copied, fmt.Sprintf("words_for(%s_size)", p.Name))
			words[i] = fmt.Sprintf("keep(&command, %s, %[1]s_size)", p.Name)
		case p.Type.Pointers > 0 || p.Type.Base == "GLsync":
			words[i] = "(uintptr_t)" + p.Name
		case p.Type.Base == "GLfloat" || p.Type.Base == "GLclampf":
			words[i] = "float_word(" + p.Name + ")"
		case p.Type.Base == "GLdouble" || p.Type.Base == "GLclampd":
			words[i] = "double_word(" + p.Name + ")"
		default:
			words[i] = p.Name
		}
	}
	variable := "struct command command = "
	if len(words) == 0 && !copies {
		variable = ""
	}
	f.Line("  %sappend(stream, OP_%s, %d, %s);", variable, op.Method.Name, len(words), cmp.Or(strings.Join(copied, " + "), "0"))
	for i, word := range words {
		f.Line("  command.arguments[%d] = %s;", i, word)
	}
}

func (op *operation) arraySize(a *gen.Arg) string {
	element := "sizeof *" + a.Name
	if a.Type.Base == "void" && a.Type.Pointers == 1 {
		element = "1"
	}
	switch length := a.Length; {
	case length.Name != nil:
		return fmt.Sprintf("array_size(%s, %s == GL_COLOR ? 4 : 1, %s)", a.Name, length.Name.Name, element)
	case length.Count == nil:
		return fmt.Sprintf("array_size(%s, %d, %s)", a.Name, length.Factor, element)
	case length.Factor > 1:
		element = fmt.Sprintf("%d * %s", length.Factor, element)
	}
	return fmt.Sprintf("array_size(%s, %s, %s)", a.Name, a.Length.Count.Name, element)
}

// waits reports whether a call always runs before it returns: it has a result, or memory that the entry
// point cannot measure.
func (op *operation) waits() bool {
	if op.Manual || !op.Result.IsVoid() || slices.Contains(waiting, op.Method.Name) {
		return true
	}
	return slices.ContainsFunc(op.Args, func(a *gen.Arg) bool {
		switch a.Role {
		case gen.Value, gen.Count, gen.Pointers:
			return false
		case gen.In:
			return a.Length.Divisor > 1 || a.Length.Name != nil && a.Length.Name.Name != "buffer"
		case gen.Pointer:
			return a.Name != "indices" && a.Name != "pointer"
		}
		return true
	})
}

// borrows returns, for a draw, the C condition under which it needs the caller's memory when it runs.
func (op *operation) borrows() string {
	name := op.Method.Name
	instances := "1"
	if strings.Contains(name, "Instanced") {
		instances = "instancecount"
	}
	const indexed = "UNLIKELY(client->in_use || !has_element_buffer(client))"
	switch strings.TrimSuffix(name, "Instanced") {
	case "DrawArrays":
		return fmt.Sprintf("UNLIKELY(client->in_use) && !capture_arrays(stream, first, count, %s)", instances)
	case "DrawElements", "DrawRangeElements":
		return fmt.Sprintf("%s &&\n                 !capture_elements(stream, count, type, &indices, %s)", indexed, instances)
	}
	switch {
	case !strings.Contains(name, "Draw") || strings.Contains(name, "DrawBuffer"):
		return ""
	case strings.Contains(name, "Elements"):
		return indexed
	}
	return "client->in_use"
}

// cType spells a type in the terms of glcorearb.h, which lacks those of some extensions.
func cType(t gen.CType) string {
	return strings.NewReplacer("GLfixed", "GLint", "GLhandleARB", "GLuint", "GLcharARB", "GLchar").Replace(t.Decl)
}
