package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/glvk/glvk/internal/gen"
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
	for _, lookup := range model.Lookups() {
		f.Line("static inline int64_t length_%s(GLenum name) {\n  switch (name) {", lookup.Name)
		for _, c := range lookup.Cases {
			f.Line("  case %s: return %d; // %s", c.Value, c.Length, c.Name)
		}
		f.Line("  }\n  return %d;\n}\n", lookup.Default)
	}
	for _, op := range all {
		if brackets[op.Method.Name] == "" {
			op.writeEntry(f)
		}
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
	if family, form := op.attribute(); form != nil {
		family.writeEntry(f, op, form)
		return
	}
	f.Line("  struct stream *stream = current_stream;")
	row := op.Method.Row
	track := row.Track
	if row.Tracked && track == "" {
		track = fmt.Sprintf("track_%s(%s)", op.Method.Name, strings.Join(append([]string{"client"}, names...), ", "))
	}
	if track != "" && !row.Inside {
		track = fmt.Sprintf("if (command_ran(stream, %t)) %s", !row.Unlisted, track)
	}
	if usesClient.MatchString(strings.Join([]string{track, row.Borrows, row.Before, row.After}, " ")) {
		f.Line("  struct client_state *client = &stream->context->client;")
	}
	writeStatements(f, row.Before)
	if row.Borrows != "" {
		f.Line("  bool borrows = %s;", row.Borrows)
	}
	op.writeAppend(f, row.Deferred)

	switch {
	case !op.Result.IsVoid():
		f.Line("  word result = stream_drain(stream);")
	case row.Waits:
		f.Line("  stream_drain(stream);")
	case row.Borrows != "":
		f.Line("  finish(stream, command, borrows);")
	default:
		f.Line("  finish(stream, command, false);")
	}
	writeStatements(f, track, row.After)
	if !op.Result.IsVoid() {
		f.Line("  return (%s)(uintptr_t)result;", cType(op.Result))
	}
	f.Line("}\n")
}

var usesClient = regexp.MustCompile(`\bclient\b`)

func writeStatements(f *gen.File, statements ...string) {
	for _, statement := range statements {
		if statement != "" {
			f.Line("  %s;", statement)
		}
	}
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
	return fmt.Sprintf("array_size(%s, %s, %s)", a.Name, a.Length.C(), element)
}

// cType spells a type in the terms of gl.h, which lacks those of some extensions.
func cType(t gen.CType) string {
	return strings.NewReplacer("GLfixed", "GLint", "GLclampx", "GLint", "GLhandleARB", "GLuint", "GLcharARB", "GLchar").Replace(t.Decl)
}
