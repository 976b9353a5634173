// Package glslang measures the shader compiler against glslang, in one
// process. It needs Debian's glslang-dev, so it is behind a build tag:
//
//	go test -tags glslang -bench . ./test/shaders/glslang
package glslang
