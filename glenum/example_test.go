package glenum_test

import (
	"fmt"

	"github.com/glvk/glvk/glenum"
)

func ExampleEnum_String() {
	for _, value := range []glenum.Enum{0x8892, 0x1406, 4, 0, 0xABCDEF} {
		fmt.Println(value)
	}
	// Output:
	// GL_ARRAY_BUFFER
	// GL_FLOAT
	// GL_TRIANGLES
	// 0
	// 0xABCDEF
}
