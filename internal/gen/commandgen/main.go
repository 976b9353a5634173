// Commandgen writes the table of internal/commands, and the lookups of internal/arity.
package main

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/glvk/glvk/internal/gen"
)

func main() {
	log.SetFlags(0)
	registry, err := gen.LoadRegistry()
	if err == nil {
		err = errors.Join(writeTable(registry), writeLookups(registry))
	}
	if err != nil {
		log.Fatal("commandgen: ", err)
	}
}

func writeTable(registry *gen.Registry) error {
	f := gen.NewFile("commandgen")
	f.Line("package commands\n")
	f.Line("// Count is the number of commands.\nconst Count = %d\n", len(registry.Commands))
	f.Line("var table = [Count]command{")
	for _, c := range registry.Commands {
		core := c.Offer.GL
		if c.Offer.Removed {
			core = 0
		}
		es1 := 0
		if c.Offer.ES1 {
			es1 = 11
		}
		f.Line("{%q, %s, %s, %s, %s},", c.Name,
			offer(c.Offer.GL, c.Offer.Extensions), offer(core, c.Offer.CoreExtensions), offer(c.Offer.ES, c.Offer.ESExtensions),
			offer(es1, c.Offer.ES1Extensions))
	}
	f.Line("}")
	return f.Save("internal/commands/table_gen.go")
}

func writeLookups(registry *gen.Registry) error {
	table, err := gen.LoadTable(registry)
	if err != nil {
		return err
	}
	f := gen.NewFile("commandgen")
	f.Line("package arity\n\nimport gl %q", gen.Module+"/glenum")
	for _, lookup := range table.Lookups() {
		f.Line("\n// %s is the command table's length of that name.\nfunc %[1]s(name gl.Enum) int {\nswitch name {", lookup.Name)
		for _, c := range lookup.Cases {
			f.Line("case gl.%s:\nreturn %d", c.GoName(), c.Length)
		}
		f.Line("}\nreturn %d\n}", lookup.Default)
	}
	return f.Save("internal/arity/arity_gen.go")
}

func offer(version int, extensions []string) string {
	if version == 0 && len(extensions) == 0 {
		return "offer{}"
	}
	return fmt.Sprintf("offer{%d, %q}", version, strings.Join(extensions, " "))
}
