package logging

import (
	"strings"
	"testing"
)

func TestLevels(t *testing.T) {
	const warning = "glvk: warn: odd\n"
	for level, want := range map[string]string{
		"":      warning,
		"DEBUG": "glvk: debug: detail\n" + warning,
		"error": "",
		"off":   "",
		"loud":  "glvk: warn: GLVK_LOG is not debug, info, warn, error or off {\"value\": \"loud\"}\n" + warning,
	} {
		var out strings.Builder
		log := New(&out, level)
		log.Debug("detail")
		log.Warn("odd")
		if out.String() != want {
			t.Errorf("level %q wrote %q, want %q", level, out.String(), want)
		}
	}
}
