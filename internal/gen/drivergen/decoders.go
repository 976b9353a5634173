package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

func writeDecoders(all []*operation) error {
	f := gen.NewFile("drivergen")
	f.Line("package stream\n\nimport (\n%q\n%q\n%q\n)\n", gen.Module+"/frontend", gen.Module+"/internal/arity", gen.Module+"/internal/commands")
	f.Line("const (\n%s = iota", ownOpcodes[0][1])
	for _, names := range ownOpcodes[1:] {
		f.Line("%s", names[1])
	}
	for _, op := range all {
		f.Line("op%s", op.Method.Name)
	}
	f.Line("opCount\n)\n\nvar functions = [opCount]function{")
	for _, op := range all {
		ids := []string{fmt.Sprint(op.ID)}
		for _, command := range op.names {
			if command != op.Command {
				ids = append(ids, fmt.Sprint(command.ID))
			}
		}
		family, _ := op.attribute()
		f.Line("op%s: {decode%s, []commands.ID{%s}},", op.Method.Name, cmp.Or(family.general, op.Method.Name), strings.Join(ids, ", "))
	}
	f.Line("}")
	for _, op := range all {
		if family, form := op.attribute(); family.general == op.Method.Name {
			family.writeDecoder(f)
		} else if form == nil && !op.Manual {
			op.writeDecoder(f)
		}
	}
	return f.Save("driver/internal/stream/decode_gen.go")
}

// stringOwners has the test for the object that a list of strings is given to. With a wrong name the call fails
// unread, so programs get away with a wild pointer there.
var stringOwners = map[string]string{"shader": "IsShader", "program": "IsProgram"}

func (op *operation) writeDecoder(f *gen.File) {
	f.Line("\nfunc decode%s(d *Decoder, a *arguments) {", op.Method.Name)
	for _, a := range op.Args {
		switch {
		case a.Role == gen.Count:
			f.Line("if %s < 0 {\nd.negative(%q, %q)\nreturn\n}", scalar(a), op.Name, a.Name)
		case (a.Role == gen.In || a.Role == gen.Out) && a.Length.Bounded():
			f.Line("if %s == 0 {\nd.null(%q, %q)\nreturn\n}", word(a), op.Name, a.Name)
		case isData(a):
			f.Line("data, present := d.data(%q, %s, %s)\nif !present {\nreturn\n}", op.Name, word(a), a.Length.Go(scalar))
		case a.Role == gen.Strings && stringOwners[op.Args[0].Name] != "":
			f.Line("if !d.context.%s(%s) {\n%s = 0\n}", stringOwners[op.Args[0].Name], scalar(op.Args[0]), word(a))
		case a.Role == gen.CountedOut:
			f.Line("out := %s", output(a))
		}
	}
	call := op.Call("d.context", argument)
	if len(op.Results) > 0 {
		call = strings.Join(op.Results, ", ") + " := " + call
	}
	f.Line("%s", call)
	if op.HasOK {
		f.Line("if !ok {\nreturn\n}")
	}
	op.writeResults(f)
	f.Line("}")
}

func (op *operation) writeResults(f *gen.File) {
	length := op.Find(gen.ResultLength)
	for _, a := range op.Args {
		switch a.Role {
		case gen.CountedOut:
			if !a.Length.Known() {
				f.Line("store(%s, out[:written]...)", word(a))
			} else if length == nil {
				f.Line("_ = written")
			}
			if length != nil {
				f.Line("store(%s, int32(written))", word(length))
			}
		case gen.ResultValue:
			f.Line("store(%s, %s)", word(a), strings.Join(a.Stores, ", "))
		case gen.ResultString:
			text := fmt.Sprintf("storeText(%s, %s, %s)", word(a), a.Length.Go(scalar), a.Stores[0])
			if op.Method.Row.Measures {
				text = strings.Replace(text, "storeText", "storeLabel", 1)
			}
			if length != nil {
				text = fmt.Sprintf("store(%s, %s)", word(length), text)
			}
			f.Line("%s", text)
		}
	}
	switch op.Returns {
	case "":
	case "bool":
		f.Line("d.result = truth(ret)")
	case "string":
		f.Line("d.result = word(CString(ret))")
	case "[]byte":
		f.Line("d.result = addressOf(ret)")
	default:
		f.Line("d.result = word(ret)")
	}
}

func word(a *gen.Arg) string { return fmt.Sprintf("a[%d]", a.Index) }

func scalar(a *gen.Arg) string {
	switch a.GoType {
	case "bool", "float32", "float64":
		return fmt.Sprintf("%s.%s()", word(a), a.GoType)
	}
	return fmt.Sprintf("%s(%s)", gen.Qualify(a.GoType), word(a))
}

func array(a *gen.Arg) string {
	return fmt.Sprintf("array[%s](%s, %s)", gen.Qualify(a.GoType), word(a), a.Length.Go(scalar))
}

func output(a *gen.Arg) string {
	if a.Length.Known() {
		return array(a)
	}
	return fmt.Sprintf("scratch[%s](d)", gen.Qualify(a.GoType))
}

// isData reports whether a is bytes whose size the method learns only from the slice.
func isData(a *gen.Arg) bool {
	return a.Role == gen.In && a.Type.Base == "void" && a.Length.Count != nil && a.Length.Count.Role == gen.Count
}

func argument(a *gen.Arg) string {
	if isData(a) {
		return "data"
	}
	switch a.Role {
	case gen.In, gen.Out:
		return array(a)
	case gen.CountedOut:
		return "out"
	case gen.String:
		if a.Lengths != nil {
			return fmt.Sprintf("text(%s, %s)", word(a), scalar(a.Lengths))
		}
		return fmt.Sprintf("text(%s, -1)", word(a))
	case gen.Strings:
		lengths := "0"
		if a.Lengths != nil {
			lengths = word(a.Lengths)
		}
		return fmt.Sprintf("texts(%s, %s, %s)", word(a), lengths, a.Length.Go(scalar))
	case gen.Pointer:
		return word(a) + ".pointer()"
	case gen.Pointers:
		return fmt.Sprintf("d.pointers(%s, %s)", word(a), a.Length.Go(scalar))
	}
	return scalar(a)
}
