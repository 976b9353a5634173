package gen

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

//go:embed table/*.txt
var tableFiles embed.FS

// Table is what gl.xml and a method's types do not say about each command. table/README.md gives its form.
type Table struct {
	rows    map[string]*Row // by method
	lookups map[string]*Lookup
}

// Lookup gives an array's length, or a factor of it, by the value of an enum.
type Lookup struct {
	Name    string
	Cases   []Case
	Default int
}

// Case is one enum of a Lookup.
type Case struct {
	*Enum
	Length int
}

// Lookups returns them all, sorted by name.
func (t *Table) Lookups() []*Lookup {
	return slices.SortedFunc(maps.Values(t.lookups), func(a, b *Lookup) int { return strings.Compare(a.Name, b.Name) })
}

// LoadTable reads the table.
func LoadTable(registry *Registry) (*Table, error) { return readTable(registry, tableFiles) }

func readTable(registry *Registry, files fs.FS) (*Table, error) {
	t := &Table{rows: map[string]*Row{}, lookups: map[string]*Lookup{}}
	names, err := fs.Glob(files, "table/*.txt")
	problems := []error{err}
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		problems = append(problems, err)
		for i, line := range strings.Split(string(text), "\n") {
			position := fmt.Sprintf("%s:%d", path.Join("internal/gen", name), i+1)
			if err := t.addLine(registry, position, strings.TrimSpace(line)); err != nil {
				problems = append(problems, fmt.Errorf("%s: %w", position, err))
			}
		}
	}
	return t, errors.Join(problems...)
}

func (t *Table) addLine(registry *Registry, position, line string) error {
	if line == "" || line[0] == '#' {
		return nil
	}
	names, marks, found := strings.Cut(line, ":")
	if !found {
		return errors.New("a row is names, a colon, and marks")
	}
	if name, isLookup := strings.CutPrefix(names, "length "); isLookup {
		return t.addLookup(registry, name, words(marks))
	}
	row, err := parseRow(position, words(marks))
	if err != nil {
		return err
	}
	for _, name := range words(names) {
		if other := t.rows[name]; other != nil {
			return fmt.Errorf("%s already has a row, at %s", name, other.Position)
		}
		t.rows[name] = row
	}
	return nil
}

func (t *Table) addLookup(registry *Registry, name string, entries []string) error {
	if t.lookups[name] != nil {
		return fmt.Errorf("length %s is defined twice", name)
	}
	lookup := &Lookup{Name: name, Default: -1}
	for _, entry := range entries {
		key, number, _ := strings.Cut(entry, "=")
		length, err := strconv.Atoi(number)
		switch enum := registry.Enum("GL_" + key); {
		case err != nil || length < 0:
			return fmt.Errorf("%s is not of the form ENUM=length", entry)
		case key == "else":
			lookup.Default = length
		case enum == nil:
			return fmt.Errorf("gl.xml has no GL_%s", key)
		default:
			lookup.Cases = append(lookup.Cases, Case{enum, length})
		}
	}
	if lookup.Default < 0 {
		return fmt.Errorf("length %s needs else=N, for every other enum", name)
	}
	t.lookups[name] = lookup
	return nil
}

// words splits at the spaces outside parentheses and brackets, and expands braces.
func words(text string) []string {
	depth := 0
	var all []string
	for _, word := range strings.FieldsFunc(text, func(r rune) bool {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		return r == ' ' && depth == 0
	}) {
		all = append(all, expand(word)...)
	}
	return all
}

var firstBraces = regexp.MustCompile(`^([^{(]*)\{([^}]*)\}(.*)$`)

func expand(word string) []string {
	parts := firstBraces.FindStringSubmatch(word)
	if parts == nil {
		return []string{word}
	}
	var all []string
	for choice := range strings.SplitSeq(parts[2], ",") {
		all = append(all, expand(parts[1]+choice+parts[3])...)
	}
	return all
}
