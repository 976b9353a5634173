package porting

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/gen"
)

// declarations maps the names that a package exports to a function's types or a constant's value.
func declarations(t *testing.T, dir string) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	all := map[string]string{}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.FileExports(file)
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				all[node.Name.Name] = typeList(node.Type.Params) + typeList(node.Type.Results)
				return false
			case *ast.ValueSpec:
				if len(node.Values) == 1 {
					all[node.Names[0].Name] = strings.ToLower(types.ExprString(node.Values[0]))
				}
			}
			return true
		})
	}
	return all
}

func typeList(list *ast.FieldList) string {
	var all []string
	for i := 0; list != nil && i < len(list.List); i++ {
		for range max(1, len(list.List[i].Names)) {
			all = append(all, strings.Replace(types.ExprString(list.List[i].Type), "interface{}", "any", 1))
		}
	}
	return "(" + strings.Join(all, ", ") + ")"
}

func TestSignaturesAreGoGLs(t *testing.T) {
	compareSignatures(t, "v3.3-core/gl", "../../gl", 33, true)
	compareSignatures(t, "v4.6-core/gl", "../../gl/v4.6-core/gl", 46, true)
	compareSignatures(t, "v2.1/gl", "../../gl/v2.1/gl", 21, false)
}

func compareSignatures(t *testing.T, original, twin string, version int, core bool) {
	lines := strings.Split(strings.TrimSpace(run(t, ".", "go", "list", "-f", "{{.Dir}}", "github.com/go-gl/gl/"+original)), "\n")
	theirs, ours := declarations(t, lines[len(lines)-1]), declarations(t, twin)
	registry, err := gen.LoadRegistry()
	if err != nil {
		t.Fatal(err)
	}
	// The rest of go-gl is extensions that glvk may lack, and constants.
	optional := map[string]bool{}
	for _, command := range registry.Commands {
		optional[strings.TrimPrefix(command.Name, "gl")] = command.Offer.GL == 0 || command.Offer.GL > version || core && command.Offer.Removed
	}
	for _, enum := range registry.Enums {
		optional[enum.GoName()] = enum.Offer.GL == 0 || core && enum.Offer.Removed || !core && enum.Offer.GL > version
	}
	compared := 0
	for name, want := range theirs {
		switch got, have := ours[name]; {
		case have && got != want:
			t.Errorf("%s: %s is %s, and in go-gl %s", original, name, got, want)
		case have:
			compared++
		case !optional[name]:
			t.Errorf("%s: %s is missing", original, name)
		}
	}
	if compared < 1500 {
		t.Errorf("only %d names were compared", compared)
	}
}
