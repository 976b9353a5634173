package playback

import (
	"io"
	"strings"
	"testing"
	"time"
)

func TestLogIsEscaped(t *testing.T) {
	var log strings.Builder
	io.WriteString(escapingWriter{&log}, "é \x1b[2J\u009b\x9b\r\u202e\n")
	if want := `é \x1b[2J\u009b` + "\ufffd" + `\r\u202e` + "\n"; log.String() != want {
		t.Errorf("got %q, want %q", log.String(), want)
	}
}

func TestFramesFlag(t *testing.T) {
	for text, want := range map[string]Frames{"3": {1, 3}, "2-4": {2, 4}, "4-4": {4, 4}, "5-": {5, 0}} {
		got := Frames{7, 9} // as if the flag had been given before
		if err := got.Set(text); err != nil || got != want {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "0", "-", "-3", "0-3", "3-2", "1-2-3", "x", "1-x"} {
		if new(Frames).Set(text) == nil {
			t.Errorf("%q passed", text)
		}
	}
}

func TestPercentilesAreNearestRank(t *testing.T) {
	var timer frameTimer
	for ms := 10; ms > 0; ms-- {
		timer.times = append(timer.times, time.Duration(ms)*time.Millisecond)
	}
	want := FrameTimes{Frames: 10, Mean: 5.5, Min: 1, P50: 5, P90: 9, P99: 10, Max: 10}
	if got := *timer.percentiles(); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
