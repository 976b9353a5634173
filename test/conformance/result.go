package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

type status string

const (
	pass        status = "pass"
	fail        status = "fail"
	crash       status = "crash"
	timeout     status = "timeout"
	unsupported status = "unsupported"
)

var statuses = []status{pass, fail, crash, timeout, unsupported}

func (s status) failed() bool { return s == fail || s == crash || s == timeout }

// fellShort reports whether a case ran and did not pass.
func (s status) fellShort() bool { return s.failed() || s == unsupported }

type result struct {
	name   string
	status status
	detail string
	output []string
}

// maxOutput bounds the lines that are kept of one case.
const maxOutput = 200

var (
	panicked = regexp.MustCompile(`^(panic|fatal error):|^SIG[A-Z]+: |^glvk: .* was abandoned`)
	invalid  = regexp.MustCompile(`VUID-|SYNC-HAZARD|UNASSIGNED-`)
)

// observe keeps a line of a case's output. A panic that the driver caught, or a message of the
// validation layer, decides the result whatever the suite makes of the case.
func (r *result) observe(line string) {
	switch {
	case r.status == "" && panicked.MatchString(line):
		r.status, r.detail = crash, line
	case r.status == "" && invalid.MatchString(line):
		r.status, r.detail = fail, line
	}
	if len(r.output) < maxOutput && line != "" {
		r.output = append(r.output, line)
	}
}

// conclude sets the result unless it is already decided.
func (r *result) conclude(s status, detail string) {
	if r.status == "" {
		r.status, r.detail = s, detail
	}
}

// died concludes a case whose process ended before it did.
func (r *result) died(cause error) {
	if errors.Is(cause, errTimeout) {
		r.conclude(timeout, "")
	}
	r.conclude(crash, fmt.Sprint("the process ended: ", cause))
}

// resultsFile has a line for each case, written as soon as it ends: name, status and detail, with tabs between.
type resultsFile struct {
	table, log *os.File
	results    map[string]result
}

func openResults(path string, resume bool) (*resultsFile, error) {
	f := &resultsFile{results: map[string]result{}}
	flags := os.O_WRONLY | os.O_CREATE | os.O_APPEND
	if !resume {
		flags |= os.O_TRUNC
	} else if earlier, err := readResults(path); err == nil {
		f.results = earlier
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		f.table, err = os.OpenFile(path, flags, 0o666)
	}
	if err == nil {
		f.log, err = os.OpenFile(path+".log", flags, 0o666)
	}
	return f, err
}

func (f *resultsFile) add(r result) error {
	const maxDetail = 300
	r.detail = strings.Join(strings.Fields(r.detail[:min(len(r.detail), maxDetail)]), " ")
	_, err := fmt.Fprintf(f.table, "%s\t%s\t%s\n", r.name, r.status, r.detail)
	if err == nil && r.status.failed() {
		_, err = fmt.Fprintf(f.log, "=== %s: %s\n%s\n", r.name, r.status, strings.Join(r.output, "\n"))
	}
	r.output = nil
	f.results[r.name] = r
	return err
}

func (f *resultsFile) close() error { return errors.Join(f.table.Close(), f.log.Close()) }

// readResults returns nothing for an empty path. Of two lines for one case, the later counts, and
// a line with an unknown status counts as none.
func readResults(path string) (map[string]result, error) {
	results := map[string]result{}
	if path == "" {
		return results, nil
	}
	text, err := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if fields := strings.SplitN(strings.TrimSuffix(line, "\n"), "\t", 3); len(fields) == 3 && slices.Contains(statuses, status(fields[1])) {
			results[fields[0]] = result{name: fields[0], status: status(fields[1]), detail: fields[2]}
		}
	}
	return results, err
}
