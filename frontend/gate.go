package frontend

//go:generate go run ../internal/gen/gategen

// context is a Context as seen from inside the package. Its exported methods do the work of GL's commands,
// and each method of Context is a generated gate to one of them. So every door passes the gate, and a
// command that calls another does not.
type context Context

func (c *Context) inner() *context { return (*context)(c) }
