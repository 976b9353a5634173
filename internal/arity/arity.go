// Package arity knows the lengths of arrays that depend on an enum, such as that of glTexParameterfv's on
// its pname. Each function is generated from a "length" line in internal/gen/table.
package arity
