// Package commands knows which versions and extensions offer each GL function. The doors use it to
// turn away a function that the context lacks, which frontend's methods do not check themselves.
package commands

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/frontend"
)

//go:generate go run ../gen/commandgen

// ID numbers the functions of desktop GL, ES and their extensions in the order of their names.
type ID uint16

type command struct {
	name                    string
	compatibility, core, es offer
}

type offer struct {
	version    uint8  // the first one that has the function, as 33 for 3.3; 0 for none
	extensions string // separated by spaces
}

// String returns the function's C name.
func (id ID) String() string { return table[id].name }

// Lookup finds a function by its C name.
func Lookup(name string) (ID, bool) {
	i, found := slices.BinarySearchFunc(table[:], name, func(c command, name string) int { return strings.Compare(c.name, name) })
	return ID(i), found
}

// Set holds true at the ID of each function in it.
type Set [Count]bool

// OfferedBy returns the functions of a context's version and extensions. Those of fixed-function GL
// count for a compatibility context, although no method serves them.
func OfferedBy(c *frontend.Context) *Set {
	major, minor := c.Version()
	version := uint8(major*10 + minor)
	set := new(Set)
	for id := range table {
		offer := &table[id].es
		switch c.API() {
		case frontend.Core:
			offer = &table[id].core
		case frontend.Compatibility:
			offer = &table[id].compatibility
		}
		set[id] = offer.version != 0 && offer.version <= version
		for extension := range strings.FieldsSeq(offer.extensions) {
			set[id] = set[id] || c.HasExtension(extension)
		}
	}
	return set
}
