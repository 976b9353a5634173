// Package trace reads the files that apitrace records: format versions 0 to 6, compressed with
// Snappy, gzip, Brotli or Zstandard. It is pure Go. Package [github.com/glvk/glvk/trace/replay]
// draws them.
//
// A [Reader] streams: it needs no seeking, holds only the calls in progress, and allocates nothing
// for a typical call. It trusts nothing in the file. Memory grows with the bytes that arrive, never
// with what a length field announces, and a file that passes one of the limits below is refused.
package trace

// The limits of a [Reader].
const (
	// MaxCallBytes bounds the blobs, strings and values of all the calls in progress at one time.
	MaxCallBytes = 1 << 30
	// MaxNesting bounds the depth of arrays and structures.
	MaxNesting = 32
	// MaxOpenCalls bounds the calls that have begun and not returned, which is one per thread.
	MaxOpenCalls = 4096
	// MaxSignatureBytes bounds the names of all functions, arguments, enums and properties.
	MaxSignatureBytes = 64 << 20
)
