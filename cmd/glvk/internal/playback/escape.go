package playback

import (
	"io"
	"strconv"
	"unicode"
)

// escapingWriter keeps the log from steering a terminal. Its messages can quote a trace: the validation
// layer, for one, repeats the labels of objects and debug groups.
type escapingWriter struct{ io.Writer }

func (w escapingWriter) Write(entry []byte) (int, error) {
	var escaped []byte
	for _, r := range string(entry) {
		if r == '\n' || r == '\t' || unicode.IsPrint(r) {
			escaped = append(escaped, string(r)...)
		} else {
			quoted := strconv.QuoteRuneToASCII(r)
			escaped = append(escaped, quoted[1:len(quoted)-1]...)
		}
	}
	if _, err := w.Writer.Write(escaped); err != nil {
		return 0, err
	}
	return len(entry), nil
}
