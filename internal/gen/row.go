package gen

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
)

// Row is the marks of one line of the table. Each field is the mark of its name in table/README.md.
type Row struct {
	Position string // "internal/gen/table/buffers.txt:5"

	Listed, Captured, Noted, Unlisted bool
	Inside, Begins, Legacy            bool

	Deferred, Waits, Tracked bool
	// C code. Track is empty for a plain "tracked".
	Track, Borrows, Before, After string

	Draws, Clears, Unplayed, Deletes bool

	Measures, Manual, Library, Flushes, Survives bool

	// By the name of a parameter.
	Lengths, Kinds map[string]string
}

var (
	codeMark   = regexp.MustCompile(`^(\w+)\((.+)\)$`)
	lengthMark = regexp.MustCompile(`^(\w+)\[(.+)\]$`)
	kindMark   = regexp.MustCompile(`^(\w+)=(\w+)$`)
)

func parseRow(position string, marks []string) (*Row, error) {
	r := &Row{Position: position, Lengths: map[string]string{}, Kinds: map[string]string{}}
	flags := map[string]*bool{
		"listed": &r.Listed, "captured": &r.Captured, "noted": &r.Noted, "unlisted": &r.Unlisted,
		"inside": &r.Inside, "begins": &r.Begins, "legacy": &r.Legacy,
		"deferred": &r.Deferred, "waits": &r.Waits, "tracked": &r.Tracked,
		"draws": &r.Draws, "clears": &r.Clears, "unplayed": &r.Unplayed, "deletes": &r.Deletes,
		"measures": &r.Measures, "manual": &r.Manual, "library": &r.Library, "flushes": &r.Flushes, "survives": &r.Survives,
	}
	code := map[string]*string{"tracked": &r.Track, "borrows": &r.Borrows, "before": &r.Before, "after": &r.After}
	for _, mark := range marks {
		if flag := flags[mark]; flag != nil {
			*flag = true
		} else if mark == "query" {
			r.Unlisted, r.Waits, r.Unplayed = true, true, true
		} else if parts := codeMark.FindStringSubmatch(mark); parts != nil && code[parts[1]] != nil {
			*code[parts[1]] = parts[2]
		} else if parts := lengthMark.FindStringSubmatch(mark); parts != nil {
			r.Lengths[parts[1]] = parts[2]
		} else if parts := kindMark.FindStringSubmatch(mark); parts != nil {
			r.Kinds[parts[1]] = parts[2]
		} else {
			return nil, fmt.Errorf("%s is not one of the marks in internal/gen/table/README.md", mark)
		}
	}
	r.Tracked = r.Tracked || r.Track != ""

	switch {
	case r.Library || r.Flushes:
		if !r.Library || len(marks) != count(r.Library, r.Flushes) {
			return nil, errors.New("library goes with flushes alone, and flushes needs library")
		}
	case count(r.Listed, r.Captured, r.Noted, r.Unlisted) != 1:
		return nil, errors.New("the row needs exactly one of listed, captured, noted and unlisted")
	case count(r.Deferred, r.Waits) != 1:
		return nil, errors.New("the row needs exactly one of deferred and waits")
	case r.Waits && r.Borrows != "":
		return nil, errors.New("borrows is for a deferred command")
	case r.Deferred && r.Draws && !r.Noted && r.Borrows == "":
		return nil, errors.New("a deferred draw needs borrows(condition), for when it reads client arrays")
	}
	return r, nil
}

func count(flags ...bool) int {
	return len(slices.DeleteFunc(flags, func(flag bool) bool { return !flag }))
}

// checkRow says what is wrong with the marks that a bound command has.
func (b *Binding) checkRow() error {
	row := b.Method.Row
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(row.Lengths)), slices.Sorted(maps.Keys(row.Kinds))) {
		if !slices.ContainsFunc(b.Params, func(p *Param) bool { return p.Name == name }) {
			return fmt.Errorf("it has no parameter %s: %s", name, b.prototype())
		}
	}
	answers := row.Manual || len(b.Results) > 0 || slices.ContainsFunc(b.Args, func(a *Arg) bool {
		return a.Type.Pointers > 0 && !a.Type.Const
	})
	switch {
	case b.Offer.Removed && !row.Legacy:
		return errors.New("core profiles lack it, so it must be legacy")
	case answers && !row.Unlisted:
		return errors.New("it has a result, so it must be unlisted")
	case answers && row.Deferred:
		return errors.New("it has a result, so it needs waits")
	case row.Listed && b.Find(Pointer, Pointers) != nil:
		return errors.New("a list cannot copy what a Pointer leads to, so it must be captured")
	case b.Method.HasCapture && !row.Captured:
		return fmt.Errorf("there is a method capture%s, so it must be captured", b.Method.Name)
	case row.Deferred && b.Find(String, Strings) != nil:
		return errors.New("the stream does not copy strings, so it needs waits")
	case row.Deferred && b.Find(Pointer, Pointers) != nil && !row.Tracked && row.Borrows == "":
		return errors.New("it may use client memory after it returns, so it needs waits, tracked or borrows(condition)")
	}
	return nil
}

// missingRow says what to add for a method that has no row.
func missingRow(method *Method, command *Command) error {
	marks := "listed|captured|unlisted deferred|waits"
	if command == nil {
		marks = "library"
	}
	message := fmt.Sprintf("%s: %s has no row. Add \"%[2]s: %s\" to a file of internal/gen/table, whose README.md has the other marks",
		method.Position, method.Name, marks)
	if command == nil {
		message += "; or correct its name, since gl.xml has no gl" + method.Name
	}
	return errors.New(message)
}
