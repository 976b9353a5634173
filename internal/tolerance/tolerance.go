// Package tolerance is the one table of what glvk lets pass although the specifications do not. Code that meets such a
// thing asks for its row, and reports it by the row's name. With GLVK_STRICT=1 the specification holds.
package tolerance

import (
	"iter"
	"os"
	"strings"
)

// Row is a kind of invalid input that is accepted.
type Row uint8

// Description is what a row says.
type Description struct {
	Name string
	// What is the thing that the program does, and Fix is the portable way, in the imperative.
	What, Fix string
	scope     scope
}

type scope uint8

const (
	desktop    scope = iota // GL and GLSL
	everywhere              // ES and ESSL too
	evenStrict
)

// Strict reports whether the environment asks for the specifications' errors.
func Strict() bool { return os.Getenv("GLVK_STRICT") == "1" }

// Describe returns the row's entry in the table.
func (r Row) Describe() Description { return table[r] }

func (r Row) String() string { return table[r].Name }

// Holds reports whether the row lets its input pass, in ES or on the desktop.
func (r Row) Holds(es, strict bool) bool {
	s := table[r].scope
	return s == evenStrict || !strict && (s == everywhere || !es)
}

// Message is the report of a row, for the log. problem says where it was met, and as what.
func (r Row) Message(problem string) string {
	return "not portable" + r.Tag() + ": " + problem + "; " + table[r].Fix
}

// Set is a set of rows.
type Set [(Count + 63) / 64]uint64

// Has reports whether the set holds a row.
func (s *Set) Has(r Row) bool { return s[r/64]&(1<<(r%64)) != 0 }

// Add puts a row into the set.
func (s *Set) Add(r Row) { s[r/64] |= 1 << (r % 64) }

// Tag ends the line of an info log that reports a row. The log is what caches keep of a compile, so it is the record.
func (r Row) Tag() string { return " [" + table[r].Name + "]" }

// InLog yields the rows that an info log reports, each with its message.
func InLog(log string) iter.Seq2[Row, string] {
	return func(yield func(Row, string) bool) {
		for line := range strings.Lines(log) {
			if row, message, found := InLine(line); found && !yield(row, message) {
				return
			}
		}
	}
}

// InLine is InLog for one line.
func InLine(line string) (row Row, message string, found bool) {
	if warning, ok := strings.CutPrefix(strings.TrimSpace(line), "WARNING: "); ok {
		for row := range Count {
			if message, found := strings.CutSuffix(warning, row.Tag()); found {
				return row, message, true
			}
		}
	}
	return 0, "", false
}
