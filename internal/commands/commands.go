// Package commands knows which versions and extensions offer each GL function. The doors use it to
// turn away a function that the context lacks, which frontend's methods do not check themselves.
package commands

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glvk/glvk/frontend"
)

//go:generate go run ../gen/commandgen

// ID numbers the functions of desktop GL, ES and their extensions in the order of their names.
type ID uint16

type command struct {
	name                         string
	compatibility, core, es, es1 offer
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

// OfferedBy returns the functions of a context's version and extensions, whether a method serves them or not.
func OfferedBy(c *frontend.Context) *Set {
	set := new(Set)
	for id := range table {
		set[id] = table[id].offerFor(c).isMetBy(c)
	}
	return set
}

func (f *command) offerFor(c *frontend.Context) *offer {
	switch c.API() {
	case frontend.Core:
		return &f.core
	case frontend.Compatibility:
		return &f.compatibility
	case frontend.ES1:
		return &f.es1
	}
	return &f.es
}

func (o *offer) isMetBy(c *frontend.Context) bool {
	if major, minor := c.Version(); o.version != 0 && int(o.version) <= major*10+minor {
		return true
	}
	for extension := range strings.FieldsSeq(o.extensions) {
		if c.HasExtension(extension) {
			return true
		}
	}
	return false
}

// WhyLacking returns the error message for a call of the function that no method of the context serves.
func (id ID) WhyLacking(c *frontend.Context) string {
	f := &table[id]
	wanted := f.offerFor(c)
	if wanted.isMetBy(c) {
		return fmt.Sprintf("%s is part of %v, but glvk has not implemented it", f.name, c.API())
	}
	needs := strings.Fields(wanted.extensions)
	if wanted.version != 0 {
		api := "OpenGL"
		if wanted == &f.es || wanted == &f.es1 {
			api = "OpenGL ES"
		}
		needs = slices.Insert(needs, 0, fmt.Sprintf("%s %d.%d", api, wanted.version/10, wanted.version%10))
	}
	switch {
	case len(needs) > 0:
	case wanted == &f.es1 && f.es.version != 0:
		needs = []string{fmt.Sprintf("OpenGL ES %d.%d", f.es.version/10, f.es.version%10)}
	case f.compatibility == offer{} && f.es == offer{}:
		needs = []string{"OpenGL ES 1"}
	case f.compatibility == offer{}:
		needs = []string{"OpenGL ES"}
	case f.core == offer{}:
		needs = []string{"desktop OpenGL's compatibility profile"}
	default:
		needs = []string{"desktop OpenGL"}
	}
	return fmt.Sprintf("%s is not part of glvk's %v: it needs %s", f.name, c.API(), strings.Join(needs, " or "))
}
