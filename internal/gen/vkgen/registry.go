package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

type registry struct {
	Types []struct {
		Name    string   `xml:"name,attr"`
		Members []member `xml:"member"`
	} `xml:"types>type"`
	Enums []struct {
		Name   string  `xml:"name,attr"`
		Values []value `xml:"enum"`
	} `xml:"enums"`
	Formats []imageFormat `xml:"formats>format"`
}

type member struct {
	Type string `xml:"type"`
	Name string `xml:"name"`
}

type value struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
	Bit   string `xml:"bitpos,attr"`
	Alias string `xml:"alias,attr"`
}

type imageFormat struct {
	Name        string      `xml:"name,attr"`
	BlockSize   int         `xml:"blockSize,attr"`
	BlockExtent string      `xml:"blockExtent,attr"`
	Components  []component `xml:"component"`
}

type component struct {
	Name    string `xml:"name,attr"`
	Numeric string `xml:"numericFormat,attr"`
}

func (f imageFormat) has(name string) bool {
	return slices.ContainsFunc(f.Components, func(c component) bool { return c.Name == name })
}

// aspects returns the Go expression for the format's aspects.
func (f imageFormat) aspects() string {
	switch depth, stencil := f.has("D"), f.has("S"); {
	case depth && stencil:
		return "ImageAspectDepth | ImageAspectStencil"
	case depth:
		return "ImageAspectDepth"
	case stencil:
		return "ImageAspectStencil"
	}
	return "ImageAspectColor"
}

func load(path string) (*registry, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%w (Debian's libvulkan-dev has it)", err)
	}
	r := new(registry)
	return r, xml.Unmarshal(text, r)
}

func (r *registry) values(enum string) []value {
	for _, e := range r.Enums {
		if e.Name == enum {
			return slices.DeleteFunc(slices.Clone(e.Values), func(v value) bool { return v.Alias != "" })
		}
	}
	return nil
}

func (r *registry) members(name string) []member {
	for _, t := range r.Types {
		if t.Name == name {
			return t.Members
		}
	}
	return nil
}

// keepsCase matches the words that are no words: R8G8B8A8, 2D, BC1, ETC2, RGBA.
var keepsCase = regexp.MustCompile(`^([A-Z]{0,2}\d.*|ETC2|EAC|ASTC|RGBA?|CPU|GPU)$`)

// goName turns VK_FORMAT_R8G8_UNORM into FormatR8G8Unorm, and VK_CULL_MODE_BACK_BIT into CullModeBack.
func goName(name string) string {
	var b strings.Builder
	for word := range strings.SplitSeq(strings.TrimSuffix(strings.TrimPrefix(name, "VK_"), "_BIT"), "_") {
		if !keepsCase.MatchString(word) {
			word = word[:1] + strings.ToLower(word[1:])
		}
		b.WriteString(word)
	}
	return b.String()
}
