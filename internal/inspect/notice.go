package inspect

// Notice is something that glvk did for a call, and that the program would do better to avoid.
type Notice struct {
	Kind NoticeKind
	// Name is that of the row in package tolerance, for a Tolerated notice.
	Name         string
	Problem, Fix string
}

// NoticeKind is a kind of notice.
type NoticeKind uint8

// The kinds of notice.
const (
	Emulated  NoticeKind = iota // the result is right, and costs more than on a device that has the feature
	Tolerated                   // the specification has an error, or no defined result
)
