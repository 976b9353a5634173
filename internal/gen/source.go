package gen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Method is an exported method of frontend's context, which the gate makes a method of frontend.Context.
type Method struct {
	Name     string
	Position string // "frontend/buffer.go:12:1"
	Doc      string
	Params   []Field
	Results  []Field

	Row *Row
	// HasCapture means that context has a method of the same name with "capture" before it.
	HasCapture bool
	// InES1 means that OpenGL ES 1 has one of the commands that it serves.
	InES1 bool
}

// Field is a parameter or result of a method.
type Field struct {
	Name string
	Type string // as frontend writes it: "[]uint32", "Enum", "Pointer"
}

// source is what the generator takes from frontend's files.
type source struct {
	methods    []*Method
	captures   []string // what follows "capture" in the names of context's methods
	extensions []string
	problems   []error
}

// extensionName matches the entries of the table in frontend/extensions.go.
var extensionName = regexp.MustCompile(`\b(ARB|KHR|OES|EXT|NV|AMD|ANGLE|MESA|ATI|IBM|SGIS|OVR|ANDROID|APPLE)_\w+`)

func readSource(dir string) (*source, error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		return nil, err
	}
	s := &source{}
	for _, path := range paths {
		if !strings.HasSuffix(path, "_test.go") {
			s.addFile(path, nil)
		}
	}
	slices.SortFunc(s.methods, func(a, b *Method) int { return strings.Compare(a.Name, b.Name) })
	slices.Sort(s.extensions)
	s.extensions = slices.Compact(s.extensions)
	return s, nil
}

// addFile reads the file at path, or text in its place if that is not nil.
func (s *source) addFile(path string, text any) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, text, parser.SkipObjectResolution|parser.ParseComments)
	if err != nil {
		s.problems = append(s.problems, err)
		return
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BasicLit:
			if filepath.Base(path) == "extensions.go" {
				for _, name := range extensionName.FindAllString(node.Value, -1) {
					s.extensions = append(s.extensions, "GL_"+name)
				}
			}
		case *ast.FuncDecl:
			if node.Recv == nil || types.ExprString(node.Recv.List[0].Type) != "*context" {
				break
			}
			if name, isCapture := strings.CutPrefix(node.Name.Name, "capture"); isCapture {
				s.captures = append(s.captures, name)
			}
			if node.Name.IsExported() {
				position := positions.Position(node.Pos())
				position.Filename = filepath.Join("frontend", filepath.Base(path))
				s.methods = append(s.methods, &Method{
					Name: node.Name.Name, Position: position.String(), Doc: node.Doc.Text(),
					Params: fields(node.Type.Params), Results: fields(node.Type.Results),
				})
			}
		}
		return true
	})
}

func fields(list *ast.FieldList) []Field {
	if list == nil {
		return nil
	}
	var all []Field
	for _, field := range list.List {
		goType := strings.NewReplacer("gl.Enum", "Enum", "...", "[]").Replace(types.ExprString(field.Type))
		if len(field.Names) == 0 {
			all = append(all, Field{Type: goType})
		}
		for _, name := range field.Names {
			all = append(all, Field{name.Name, goType})
		}
	}
	return all
}
