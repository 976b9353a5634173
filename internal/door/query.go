package door

import (
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
)

// QueryBuffer is documented in frontend/queryresult.go.
var QueryBuffer = hooks.QueryBuffer

// QueryObject is a glGetQueryObject call with a pointer from C, given its two methods. It returns the value to store
// through the pointer, if there is one.
func QueryObject[T any](c *frontend.Context, id uint32, pname gl.Enum, pointer uintptr, scratch []T,
	get func(*frontend.Context, uint32, gl.Enum, []T) int, getInto func(*frontend.Context, uint32, uint32, gl.Enum, int),
) []T {
	if buffer := QueryBuffer(c); buffer != 0 {
		getInto(c, id, buffer, pname, int(pointer))
		return nil
	}
	return scratch[:get(c, id, pname, scratch)]
}
