package api

import (
	"flag"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const (
	module   = "github.com/glvk/glvk"
	listPath = "testdata/api.txt"
)

var add = flag.Bool("add", false, "add new names to "+listPath)

func TestExportedNamesKeepTheirPromise(t *testing.T) {
	text, err := os.ReadFile(listPath)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	current := describeModule(t)
	for _, line := range promised {
		if !slices.Contains(current, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	for _, line := range current {
		switch {
		case strings.Contains(line, "/internal/") && !strings.HasPrefix(line, "frontend: func Internal("):
			t.Errorf("shows an internal type: %s", line)
		case slices.Contains(promised, line):
		case *add:
			promised = append(promised, line)
		default:
			t.Errorf("new, and permanent once listed with -add: %s", line)
		}
	}
	if *add {
		slices.Sort(promised)
		if err := os.WriteFile(listPath, []byte(strings.Join(promised, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOnlyThisModuleCanEnterTheBackend(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, module+"/backend/vulkan")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the backend does not load: ", err)
	}
	scope := loaded[0].Types.Scope()
	for _, name := range scope.Names() {
		if function, ok := scope.Lookup(name).(*types.Func); ok && function.Exported() {
			parameters := function.Signature().Params()
			if parameters.Len() == 0 || parameters.At(0).Type().String() != module+"/internal/door/key.Key" {
				t.Errorf("vulkan.%s does not take the key", name)
			}
		}
	}
}

// notForUsers matches the import paths of packages that make no promise.
var notForUsers = regexp.MustCompile(`/(internal|test|backend)(/|$)`)

// describeModule returns a line for each exported name of each package that users can import.
func describeModule(t *testing.T) (lines []string) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName}, module+"/...")
	if err != nil {
		t.Fatal(err)
	}
	var public []string
	for _, p := range all {
		if p.Name != "main" && !notForUsers.MatchString(p.PkgPath) {
			public = append(public, p.PkgPath)
		}
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, public...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			_, isType := object.(*types.TypeName)
			file := p.Fset.Position(object.Pos()).Filename
			fromRegistry := strings.HasSuffix(file, "_gen.go") && !strings.HasSuffix(file, "support_gen.go")
			if ast.IsExported(name) && (isType || !fromRegistry) {
				for _, line := range (describer{p.Types}).object(object) {
					lines = append(lines, p.Name+": "+line)
				}
			}
		}
	}
	return lines
}

// describer writes what a program can depend on, which leaves out the names of parameters.
type describer struct{ home *types.Package }

func (d describer) object(object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %v", object.Name(), d.typ(object.Type()), object.Val())}
	case *types.Func:
		return []string{"func " + object.Name() + strings.TrimPrefix(d.typ(object.Type()), "func")}
	case *types.TypeName:
		if named, ok := object.Type().(*types.Named); ok {
			return d.named(named)
		}
		return []string{fmt.Sprintf("type %s = %s", object.Name(), d.typ(types.Unalias(object.Type())))}
	}
	return []string{fmt.Sprintf("var %s %s", object.Name(), d.typ(object.Type()))}
}

func (d describer) named(named *types.Named) []string {
	name := named.Obj().Name()
	lines := []string{fmt.Sprintf("type %s %s", name, d.typ(named.Underlying()))}
	if structure, ok := named.Underlying().(*types.Struct); ok {
		lines[0] = fmt.Sprintf("type %s struct", name)
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("field %s.%s %s", name, field.Name(), d.typ(field.Type())))
			}
		}
	}
	for method := range named.Methods() {
		if method.Exported() {
			lines = append(lines, fmt.Sprintf("method %s.%s%s", name, method.Name(), strings.TrimPrefix(d.typ(method.Type()), "func")))
		}
	}
	return lines
}

func (d describer) typ(typ types.Type) string {
	if signature, ok := typ.(*types.Signature); ok && signature.TypeParams() == nil {
		typ = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(typ, func(p *types.Package) string {
		switch {
		case p == d.home:
			return ""
		case notForUsers.MatchString(p.Path()):
			return p.Path()
		}
		return p.Name()
	})
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var parameters []*types.Var
	for parameter := range tuple.Variables() {
		parameters = append(parameters, types.NewParam(0, nil, "", parameter.Type()))
	}
	return types.NewTuple(parameters...)
}
