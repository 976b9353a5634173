// Package diag collects the info log of a compile or link.
//
// An error unwinds to the nearest [Log.Try], so that the stages need no error
// plumbing and never see a half-checked tree.
package diag

import (
	"fmt"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
)

// Bounds on the log, so that hostile text cannot make it huge.
const (
	maxErrors       = 20
	maxWarnings     = 20
	maxMessageBytes = 400
)

// Pos is a place in the source, as #line numbers it. Line -1 means none.
type Pos struct {
	Source, Line int32
}

// Before reports whether p is on an earlier line of the same source.
func (p Pos) Before(other Pos) bool { return p.Source == other.Source && p.Line < other.Line }

// NoPos marks a message that concerns no single line.
var NoPos = Pos{Line: -1}

// Log is an info log. The zero value is empty and ready.
type Log struct {
	text             strings.Builder
	errors, warnings int
	stopped          bool
	first            Error
	tolerated        tolerance.Set
}

// Error is a message of Fail or Fatal.
type Error struct {
	Pos     Pos
	Message string
	Fatal   bool
}

type unwind struct{}

// Fail records an error and unwinds to the nearest Try.
func (l *Log) Fail(pos Pos, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if l.errors == 0 {
		l.first = Error{pos, message, l.stopped}
	}
	l.write("ERROR", pos, message, "")
	l.errors++
	l.stopped = l.stopped || l.errors >= maxErrors
	panic(unwind{})
}

// Fatal records an error and unwinds through every Try.
func (l *Log) Fatal(pos Pos, format string, args ...any) {
	l.stopped = true
	l.Fail(pos, format, args...)
}

// Skip unwinds without a message, for a fault that follows from an earlier error.
func (l *Log) Skip() {
	if !l.Failed() {
		panic("code was skipped, though it has no error")
	}
	panic(unwind{})
}

// Warn records a warning.
func (l *Log) Warn(pos Pos, format string, args ...any) {
	if l.warnings < maxWarnings {
		l.write("WARNING", pos, fmt.Sprintf(format, args...), "")
	}
	l.warnings++
}

// Tolerate records a warning for a row, unless the log has one.
func (l *Log) Tolerate(row tolerance.Row, pos Pos, format string, args ...any) {
	if !l.tolerated.Has(row) {
		l.tolerated.Add(row)
		l.write("WARNING", pos, fmt.Sprintf(format, args...), row.Tag())
	}
}

// First returns the first error, or the zero value.
func (l *Log) First() Error { return l.first }

// Try runs step and reports whether it ended without an error.
func (l *Log) Try(step func()) (ok bool) {
	if l.stopped {
		return false
	}
	defer func() {
		if r := recover(); r != nil && r != (unwind{}) {
			panic(r)
		}
	}()
	step()
	return true
}

// Failed reports whether there was an error.
func (l *Log) Failed() bool { return l.errors > 0 }

// String returns the messages, one a line.
func (l *Log) String() string { return l.text.String() }

func (l *Log) write(severity string, pos Pos, message, tag string) {
	l.text.WriteString(severity + ": ")
	if pos != NoPos {
		fmt.Fprintf(&l.text, "%d:%d: ", pos.Source, pos.Line)
	}
	if len(message) > maxMessageBytes {
		message = message[:maxMessageBytes/2] + "..." + message[len(message)-maxMessageBytes/2:]
	}
	// Logs reach terminals, and source text may hold anything.
	for _, b := range []byte(message) {
		if b < ' ' || b > '~' {
			fmt.Fprintf(&l.text, `\x%02x`, b)
		} else {
			l.text.WriteByte(b)
		}
	}
	l.text.WriteString(tag + "\n")
}
