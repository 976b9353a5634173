package trace

import (
	"bufio"
	"io"
)

// Dump lists the calls of a trace, one a line, in the words of `apitrace dump -v --multiline=no`.
// For a trace that stops short, it lists the calls and then returns an error that wraps [ErrTruncated].
func Dump(output io.Writer, input io.Reader) error {
	reader, err := NewReader(input)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(output, 64<<10)
	var line []byte
	for err == nil {
		var call *Call
		if call, err = reader.Next(); err == nil {
			line, _ = call.AppendText(line[:0])
			line = append(line, '\n')
			_, err = buffered.Write(line)
		}
	}
	if flushErr := buffered.Flush(); flushErr != nil || err == io.EOF {
		return flushErr
	}
	return err
}
