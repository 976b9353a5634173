package gen

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

// registryPath is where Debian's khronos-api package puts gl.xml. GLVK_GL_XML overrides it.
const registryPath = "/usr/share/khronos-api/gl.xml"

// Registry is the part of gl.xml that concerns desktop GL and ES.
type Registry struct {
	Enums    []*Enum    // sorted by name
	Commands []*Command // sorted by name; the index is Command.ID

	commands map[string]*Command
}

// Enum is one named constant.
type Enum struct {
	Name    string // "GL_ARRAY_BUFFER"
	Value   string // as written: "0x8892"
	Groups  []string
	Bitmask bool
	Offer   Offer
}

// GoName is the name without GL_, unless that would start with a digit.
func (e *Enum) GoName() string {
	name := strings.TrimPrefix(e.Name, "GL_")
	if name[0] >= '0' && name[0] <= '9' {
		return e.Name
	}
	return name
}

// Command is one C entry point.
type Command struct {
	ID     int    // index in Registry.Commands and in the table of internal/commands
	Name   string // "glBindBuffer"
	Result CType
	Params []*Param
	Alias  string // the command that this one is another name for, or ""
	Offer  Offer
}

// Param is one parameter of a C entry point.
type Param struct {
	Name  string
	Type  CType
	Len   string // gl.xml's len attribute: "count*4", "COMPSIZE(pname)", ""
	Group string // the enum group
	Class string // the kind of object named: "buffer", "texture", "program", ...
}

// CType is the type of a C parameter or result.
type CType struct {
	Decl     string // as declared: "const GLchar *const*"
	Base     string // "GLchar"; "void" for void and void pointers
	Pointers int
	Const    bool
	Class    string // results only: the kind of object named
}

// IsVoid reports whether the type is plain void.
func (t CType) IsVoid() bool { return t.Base == "void" && t.Pointers == 0 }

// Offer says which versions and extensions have a command or an enum.
type Offer struct {
	GL      int  // first desktop version, as 33 for 3.3; 0 for none
	ES      int  // first ES version from 2.0 on; 0 for none
	ES1     bool // part of ES 1.1
	Removed bool // absent from core profiles

	Extensions     []string // on desktop GL, in any profile that the extension exists in
	CoreExtensions []string // those of Extensions that bring it to core profiles too
	ESExtensions   []string
	ES1Extensions  []string // only those of OES, unless ES 2.0 has them too
}

// InES1 reports whether ES 1 or an extension of it has the name.
func (o *Offer) InES1() bool { return o.ES1 || len(o.ES1Extensions) > 0 }

// BeyondES1 reports whether any other API has it.
func (o *Offer) BeyondES1() bool {
	return o.GL != 0 || o.ES != 0 || len(o.Extensions) > 0 || len(o.ESExtensions) > 0
}

// Command returns the entry point with the given C name, or nil.
func (r *Registry) Command(name string) *Command { return r.commands[name] }

// Enum returns the constant with the given C name, or nil.
func (r *Registry) Enum(name string) *Enum {
	if i, found := slices.BinarySearchFunc(r.Enums, name, func(e *Enum, name string) int { return strings.Compare(e.Name, name) }); found {
		return r.Enums[i]
	}
	return nil
}

type xmlRegistry struct {
	Enums []struct {
		Type  string `xml:"type,attr"`
		Enums []struct {
			Name  string `xml:"name,attr"`
			Value string `xml:"value,attr"`
			API   string `xml:"api,attr"`
			Group string `xml:"group,attr"`
		} `xml:"enum"`
	} `xml:"enums"`
	Commands []struct {
		Proto  xmlDecl   `xml:"proto"`
		Params []xmlDecl `xml:"param"`
		Alias  xmlName   `xml:"alias"`
	} `xml:"commands>command"`
	Features   []xmlFeature `xml:"feature"`
	Extensions []xmlFeature `xml:"extensions>extension"`
}

type xmlName struct {
	Name string `xml:"name,attr"`
}

type xmlDecl struct {
	Name  string `xml:"name"`
	Base  string `xml:"ptype"`
	Len   string `xml:"len,attr"`
	Group string `xml:"group,attr"`
	Class string `xml:"class,attr"`
	Text  string `xml:",innerxml"`
}

type xmlFeature struct {
	Name      string    `xml:"name,attr"`
	API       string    `xml:"api,attr"`
	Number    string    `xml:"number,attr"`
	Supported string    `xml:"supported,attr"`
	Require   []xmlList `xml:"require"`
	Remove    []xmlList `xml:"remove"`
}

type xmlList struct {
	API      string    `xml:"api,attr"`
	Profile  string    `xml:"profile,attr"`
	Enums    []xmlName `xml:"enum"`
	Commands []xmlName `xml:"command"`
}

// coreTypes maps the types of old extensions to those that replaced them.
var coreTypes = map[string]string{"GLhandleARB": "GLuint", "GLcharARB": "GLchar", "GLintptrARB": "GLintptr", "GLsizeiptrARB": "GLsizeiptr"}

func (d xmlDecl) cType() CType {
	text, _, _ := strings.Cut(d.Text, "<name>")
	text = strings.TrimSpace(strings.NewReplacer("<ptype>", "", "</ptype>", "").Replace(text))
	return CType{
		Decl:     text,
		Base:     cmp.Or(coreTypes[d.Base], d.Base, "void"),
		Pointers: strings.Count(text, "*"),
		Const:    strings.HasPrefix(text, "const "),
	}
}

// LoadRegistry reads gl.xml.
func LoadRegistry() (*Registry, error) {
	path := cmp.Or(os.Getenv("GLVK_GL_XML"), registryPath)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w (install khronos-api, or set GLVK_GL_XML)", err)
	}
	var doc xmlRegistry
	if err := xml.Unmarshal(data, &doc); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}

	r := &Registry{commands: map[string]*Command{}}
	offers := map[string]*Offer{}
	for _, block := range doc.Enums {
		for _, e := range block.Enums {
			if offers[e.Name] != nil {
				continue // the same name with a value for another API
			}
			enum := &Enum{Name: e.Name, Value: e.Value, Groups: strings.Split(e.Group, ","), Bitmask: block.Type == "bitmask"}
			r.Enums = append(r.Enums, enum)
			offers[e.Name] = &enum.Offer
		}
	}
	for _, c := range doc.Commands {
		command := &Command{Name: c.Proto.Name, Result: c.Proto.cType(), Alias: c.Alias.Name}
		command.Result.Class = c.Proto.Class
		for _, p := range c.Params {
			command.Params = append(command.Params, &Param{Name: p.Name, Type: p.cType(), Len: p.Len, Group: p.Group, Class: p.Class})
		}
		r.Commands = append(r.Commands, command)
		offers[command.Name] = &command.Offer
	}
	for _, feature := range doc.Features {
		feature.applyVersion(offers)
	}
	for _, extension := range doc.Extensions {
		extension.applyExtension(offers)
	}

	// Programs that use direct state access take glProgramUniform for granted, as every driver has both.
	companions := xmlFeature{Name: "GL_ARB_direct_state_access", Supported: "gl", Require: []xmlList{{}}}
	for _, c := range r.Commands {
		if strings.HasPrefix(c.Name, "glProgramUniform") && c.Offer.GL != 0 {
			companions.Require[0].Commands = append(companions.Require[0].Commands, xmlName{c.Name})
		}
	}
	companions.applyExtension(offers)

	r.Enums = slices.DeleteFunc(r.Enums, func(e *Enum) bool { return !e.Offer.InES1() && !e.Offer.BeyondES1() })
	r.Commands = slices.DeleteFunc(r.Commands, func(c *Command) bool { return !c.Offer.InES1() && !c.Offer.BeyondES1() })
	slices.SortFunc(r.Enums, func(a, b *Enum) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(r.Commands, func(a, b *Command) int { return strings.Compare(a.Name, b.Name) })
	for id, command := range r.Commands {
		command.ID = id
		r.commands[command.Name] = command
	}
	return r, nil
}

func (l xmlList) offers(all map[string]*Offer) []*Offer {
	var offers []*Offer
	for _, item := range slices.Concat(l.Enums, l.Commands) {
		if offer := all[item.Name]; offer != nil {
			offers = append(offers, offer)
		}
	}
	return offers
}

// applyVersion relies on gl.xml listing each API's versions in ascending order.
func (f xmlFeature) applyVersion(all map[string]*Offer) {
	version, _ := strconv.Atoi(strings.Replace(f.Number, ".", "", 1))
	for _, list := range f.Require {
		for _, offer := range list.offers(all) {
			switch {
			case f.API == "gl" && offer.GL == 0:
				offer.GL, offer.Removed = version, list.Profile == "compatibility"
			case f.API == "gles2" && offer.ES == 0:
				offer.ES = version
			case f.API == "gles1":
				offer.ES1 = true
			}
		}
	}
	for _, list := range f.Remove {
		for _, offer := range list.offers(all) {
			offer.Removed = offer.Removed || f.API == "gl"
		}
	}
}

func (f xmlFeature) applyExtension(all map[string]*Offer) {
	supported := strings.Split(f.Supported, "|")
	add := func(names *[]string) {
		if !slices.Contains(*names, f.Name) {
			*names = append(*names, f.Name)
		}
	}
	for _, list := range f.Require {
		desktop := (list.API == "" || list.API == "gl") && slices.Contains(supported, "gl")
		es := (list.API == "" || list.API == "gles2") && slices.Contains(supported, "gles2")
		es1 := (list.API == "" || list.API == "gles1") && slices.Contains(supported, "gles1") && (strings.HasPrefix(f.Name, "GL_OES_") || slices.Contains(supported, "gles2"))
		for _, offer := range list.offers(all) {
			if es1 {
				add(&offer.ES1Extensions)
			}
			if desktop {
				add(&offer.Extensions)
			}
			if desktop && list.Profile != "compatibility" {
				add(&offer.CoreExtensions)
			}
			if es {
				add(&offer.ESExtensions)
			}
		}
	}
}
