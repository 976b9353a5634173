//go:build glslang

package glslang

// #cgo CXXFLAGS: -Wall -Wextra -Werror
// #cgo LDFLAGS: -lSPIRV -lglslang -lMachineIndependent -lOSDependent -lOGLCompiler -lGenericCodeGen
// #cgo LDFLAGS: -lglslang-default-resource-limits -lSPIRV-Tools-opt -lSPIRV-Tools
// #include <stddef.h>
// size_t translate(const char *vertex, int vertexLength, const char *fragment, int fragmentLength);
import "C"

import "unsafe"

// translate compiles and links a pair, and returns the words of SPIR-V in both modules, or 0 on an error.
func translate(vertex, fragment []byte) int {
	return int(C.translate((*C.char)(unsafe.Pointer(&vertex[0])), C.int(len(vertex)), (*C.char)(unsafe.Pointer(&fragment[0])), C.int(len(fragment))))
}
