package main

import "runtime"

// Each of Go's threads takes a whole C stack, usually 8 MiB, from an address space that the program needs.
func init() {
	const mostProcessors = 4
	runtime.GOMAXPROCS(min(runtime.GOMAXPROCS(0), mostProcessors))
}
