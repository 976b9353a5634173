package explain

import (
	"strings"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/trace"
)

var imageReads = []string{
	"glReadPixels", "glReadnPixels", "glGetTexImage", "glGetnTexImage", "glGetTextureImage", "glGetTextureSubImage", "glGetCompressedTexImage",
}

// standInForRead waits where the program did. A replay leaves out reads into the program's memory, which change no picture
// but are the commonest stalls.
func (m *meter) standInForRead(call *trace.Call, c *frontend.Context) {
	switch name := call.Name(); {
	case hasAnyPrefix(name, imageReads...):
		if m.heard.copied[inspect.ImageDownload] == 0 {
			m.waitForAll(c, inspect.WaitForImage)
		}
	case strings.HasPrefix(name, "glGetBufferSubData"):
		// Only the buffer knows whether the device has written it.
		c.GetBufferSubData(gl.Enum(call.Arg(0).Uint()), int(call.Arg(1).Int()), make([]byte, 1))
		_ = door.TakeError(c) // which is no error of the trace's next call
	case strings.HasPrefix(name, "glBeginQueryIndexed"):
		m.freshQueries[call.Arg(2).Uint()] = true
	case strings.HasPrefix(name, "glBeginQuery"):
		m.freshQueries[call.Arg(1).Uint()] = true
	case strings.HasPrefix(name, "glQueryCounter"):
		m.freshQueries[call.Arg(0).Uint()] = true
	case strings.HasPrefix(name, "glGetQueryObject") && m.freshQueries[call.Arg(0).Uint()] && door.QueryBuffer(c) == 0:
		switch gl.Enum(call.Arg(1).Uint()) {
		case gl.QUERY_RESULT:
			m.waitForAll(c, inspect.WaitForQuery)
		case gl.QUERY_RESULT_AVAILABLE:
			m.freshQueries[call.Arg(0).Uint()] = call.Arg(2).Index(0).Uint() == 0
		}
	}
}

func (m *meter) waitForAll(c *frontend.Context, cause inspect.WaitCause) {
	door.DrawPending(c)
	m.gpu.Finish()
	m.heard.waited, m.heard.wait = true, cause
	clear(m.freshQueries)
}

func hasAnyPrefix(name string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}
