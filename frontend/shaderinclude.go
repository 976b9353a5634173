package frontend

import (
	"maps"
	"path"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// namedStrings is the tree of ARB_shading_language_include, by full path.
type namedStrings struct {
	byPath map[string]string
	// lent says that a compilation holds byPath, which must then be copied before a change.
	lent bool
}

func (n *namedStrings) snapshot() map[string]string {
	n.lent = true
	return n.byPath
}

func (n *namedStrings) toChange() map[string]string {
	if n.lent || n.byPath == nil {
		old := n.byPath
		n.byPath, n.lent = make(map[string]string, len(old)), false
		maps.Copy(n.byPath, old)
	}
	return n.byPath
}

// includes is what a shader's #include lines can find.
type includes struct {
	strings map[string]string
	folders []string
}

// options returns those of one compilation, which leaves in strings only what it has looked up.
func (in *includes) options(options shaders.Options) *shaders.Options {
	all := in.strings
	in.strings, options.IncludePaths = map[string]string{}, in.folders
	options.Include = func(path string) (string, bool) {
		text, found := all[path]
		if found {
			in.strings[path] = text
		}
		return text, found
	}
	return &options
}

// treeLocation returns the plainest form of a full path, if it is valid.
func treeLocation(name string) (location string, valid bool) {
	foreign := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune("\"<>$'@\\`", r) }
	valid = strings.HasPrefix(name, "/") && !strings.HasSuffix(name, "/") && !strings.Contains(name, "//") && !strings.ContainsFunc(name, foreign)
	return path.Clean(name), valid
}

func (c *context) checkPath(name string) (location string, valid bool) {
	if location, valid = treeLocation(name); !valid {
		c.fail(gl.INVALID_VALUE, "%q is not a valid path that starts with /", name)
	}
	return location, valid
}

// namedString returns the location of a string that exists, or fails.
func (c *context) namedString(name string) (location string, found bool) {
	location, valid := c.checkPath(name)
	if _, found = c.shared.programs.named.byPath[location]; valid && !found {
		c.fail(gl.INVALID_OPERATION, "no string has the name %q", name)
	}
	return location, valid && found
}

// NamedStringARB gives a text a path, by which shaders can include it.
func (c *context) NamedStringARB(typ Enum, name, text string) {
	if typ != gl.SHADER_INCLUDE_ARB {
		c.fail(gl.INVALID_VALUE, "%v is not GL_SHADER_INCLUDE_ARB", typ)
	} else if location, valid := c.checkPath(name); valid {
		c.shared.programs.named.toChange()[strings.Clone(location)] = strings.Clone(text)
	}
}

// DeleteNamedStringARB undoes NamedStringARB.
func (c *context) DeleteNamedStringARB(name string) {
	if location, found := c.namedString(name); found {
		delete(c.shared.programs.named.toChange(), location)
	}
}

// IsNamedStringARB reports whether a path has a text.
func (c *context) IsNamedStringARB(name string) bool {
	location, valid := treeLocation(name)
	_, found := c.shared.programs.named.byPath[location]
	return valid && found
}

// GetNamedStringARB returns the text at a path.
func (c *context) GetNamedStringARB(name string) (string, bool) {
	if location, found := c.namedString(name); found {
		return c.shared.programs.named.byPath[location], true
	}
	return "", false
}

// GetNamedStringivARB returns the length or the type of the text at a path.
func (c *context) GetNamedStringivARB(name string, pname Enum, out []int32) int {
	switch text, found := c.GetNamedStringARB(name); {
	case !found:
	case pname == gl.NAMED_STRING_LENGTH_ARB:
		return answer(out, int32(len(text)+1))
	case pname == gl.NAMED_STRING_TYPE_ARB:
		return answer(out, gl.SHADER_INCLUDE_ARB)
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a named string", pname)
	}
	return 0
}

// CompileShaderIncludeARB is CompileShader with the folders in which #include looks for a path that is not full.
func (c *context) CompileShaderIncludeARB(shader uint32, paths []string) {
	if !c.IsShader(shader) {
		c.fail(gl.INVALID_OPERATION, "%d is not the name of a shader", shader)
		return
	}
	folders := make([]string, len(paths))
	for i, folder := range paths {
		if folder == "/" {
			folder = "/." // No other path may end in a slash.
		}
		location, valid := c.checkPath(folder)
		if !valid {
			return
		}
		folders[i] = strings.Clone(location)
	}
	c.compileShader(shader, folders)
}
