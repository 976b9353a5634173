package trace

// The limits of a Reader. The package's documentation and docs/replay.md state them.
const (
	// maxCallBytes bounds the blobs, strings and values of all the calls in progress at one time.
	maxCallBytes = 1 << 30
	// maxNesting bounds the depth of arrays and structures.
	maxNesting = 32
	// maxOpenCalls bounds the calls that have begun and not returned, which is one per thread.
	maxOpenCalls = 4096
	// maxSignatureBytes bounds the names of all functions, arguments, enums and properties.
	maxSignatureBytes = 64 << 20
	// maxSignatures bounds the identifiers of each kind of signature. apitrace numbers them densely, and
	// has a few thousand.
	maxSignatures = 1 << 16
	// maxStackFrames bounds the distinct frames of all backtraces.
	maxStackFrames = 1 << 20
)
