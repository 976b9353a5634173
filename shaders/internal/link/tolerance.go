package link

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/diag"
)

func (l *linker) tolerates(row tolerance.Row) bool { return row.Holds(l.ES, !l.lenient) }

// tolerate is fail for what a row may let pass.
func (l *linker) tolerate(row tolerance.Row, format string, args ...any) {
	if !l.tolerates(row) {
		l.fail(format, args...)
	}
	l.log.Tolerate(row, diag.NoPos, format, args...)
}

// tolerateDifference is differ for what a row may let pass.
func (l *linker) tolerateDifference(row tolerance.Row, format string, args ...any) {
	if l.combining {
		l.differ(format, args...)
	} else {
		l.tolerate(row, format, args...)
	}
}

// tolerateFailure runs checks that change nothing, and whose failure a row may let pass.
func (l *linker) tolerateFailure(row tolerance.Row, checks func()) {
	log, trial := l.log, new(diag.Log)
	l.log = trial
	passed := trial.Try(checks)
	if l.log = log; !passed {
		l.tolerate(row, "%s", trial.First().Message)
	}
}
