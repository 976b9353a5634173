// Package trace reads the files that apitrace records: format versions 0 to 6, compressed with
// Snappy, gzip, Brotli or Zstandard. It is pure Go. Package [github.com/glvk/glvk/trace/replay]
// draws them.
//
// A [Reader] streams: it needs no seeking, holds only the calls in progress, and allocates nothing
// for a typical call. It trusts nothing in the file. Memory grows with the bytes that arrive, never
// with what a length field announces, and a file that passes one of these limits is refused:
//
//   - 1 GiB for the blobs, strings and values of the calls in progress
//   - 4,096 calls in progress
//   - 32 levels of arrays and structures
//   - 64 MiB of names, and 65,536 signatures each of functions, structures, enums and bitmasks
package trace
