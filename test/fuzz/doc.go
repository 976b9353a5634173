// Package fuzz feeds GL random call sequences and random program binaries, on real Vulkan devices under
// the validation layer. A panic, a hang or any validation message is a failure.
//
// A plain `go test` runs the seeds. To search for more:
//
//	go test ./test/fuzz -run '^$' -fuzz FuzzCalls -fuzztime 10m -fuzzminimizetime 1x
//	go test ./test/fuzz -run '^$' -fuzz FuzzProgramBinary -fuzztime 10m -fuzzminimizetime 1x
//
// With -v, FuzzCalls lists each call of an input and its error.
//
// The validation layer 1.3.239 takes a vertex fetch past a buffer's end to read the next buffer in memory.
// FuzzCalls avoids most of the false hazards that follow, but not one with a query in the same render pass.
package fuzz
