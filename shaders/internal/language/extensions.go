package language

import "sync"

// Extension is a shading-language extension.
type Extension uint16

func (e Extension) String() string { return extensionTable[e].name }

var extensionsByName = sync.OnceValue(func() map[string]Extension {
	byName := make(map[string]Extension, extensionCount)
	for e := range extensionCount {
		byName[e.String()] = e
	}
	return byName
})

// ExtensionNamed returns an extension, if the compiler knows it.
func ExtensionNamed(name string) (e Extension, known bool) {
	e, known = extensionsByName()[name]
	return e, known
}

// AnyOf lists the extensions that each give a feature.
type AnyOf []Extension

// Extensions is a set of extensions. It has room for as many as there are.
type Extensions [(extensionCount + 63) / 64]uint64

// AllExtensions returns the set of every extension.
func AllExtensions() (set Extensions) {
	for e := range extensionCount {
		set.Add(e)
	}
	return set
}

// Has reports whether the set holds an extension.
func (set *Extensions) Has(e Extension) bool { return set[e/64]&(1<<(e%64)) != 0 }

// Add puts an extension into the set.
func (set *Extensions) Add(e Extension) { set[e/64] |= 1 << (e % 64) }

// Remove takes an extension out of the set.
func (set *Extensions) Remove(e Extension) { set[e/64] &^= 1 << (e % 64) }

// AddAll puts another set's extensions into the set.
func (set *Extensions) AddAll(other Extensions) {
	for i, word := range other {
		set[i] |= word
	}
}

// Names lists the set.
func (set Extensions) Names() []string {
	var names []string
	for e := range extensionCount {
		if set.Has(e) {
			names = append(names, e.String())
		}
	}
	return names
}

// MayEnable reports whether an extension is offered, and fits this version.
func (d *Dialect) MayEnable(e Extension) bool {
	return d.Offered.Has(e) && d.Has(extensionTable[e].rule)
}

// Available returns the extensions that the shader may enable.
func (d *Dialect) Available() (set Extensions) {
	for e := range extensionCount {
		if d.MayEnable(e) {
			set.Add(e)
		}
	}
	return set
}
