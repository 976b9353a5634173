package main

import (
	"fmt"
	"regexp"
	"strings"
)

// knownFailure is one name in known-failures.txt, in which * stands for any text.
type knownFailure struct {
	pattern *regexp.Regexp
	exact   bool
	cause   string
}

// parseKnown returns the entries that apply to a device.
func parseKnown(text, device string) ([]knownFailure, error) {
	var known []knownFailure
	var cause, only string
	for i, line := range strings.Split(text, "\n") {
		key, value, _ := strings.Cut(line, ": ")
		switch {
		case line == "" || line[0] == '#':
		case key == "cause":
			cause, only = value, ""
		case key == "only":
			only = value
		case line[0] != '\t' || cause == "":
			return nil, fmt.Errorf("known-failures.txt:%d: want \"cause: \", \"only: \", or a tab and a name under a cause", i+1)
		case only == "" || only == device:
			pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(line[1:]), `\*`, ".*") + "$"
			known = append(known, knownFailure{regexp.MustCompile(pattern), !strings.Contains(line, "*"), cause})
		}
	}
	return known, nil
}
