package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

// ownArray is a vertex array that glvk has made for immediate vertices.
type ownArray struct {
	feed.Array
	format immediate.Format
	// materials are the properties that its vertices have.
	materials fixedfunc.Materials
}

var columnFormats = [...]translate.VertexFormat{
	translate.FloatInput:  {Type: gl.FLOAT, Size: 4},
	translate.IntInput:    {Type: gl.INT, Size: 4, Mode: translate.Integer},
	translate.UintInput:   {Type: gl.UNSIGNED_INT, Size: 4, Mode: translate.Integer},
	translate.DoubleInput: {Type: gl.DOUBLE, Size: 4, Mode: translate.Double},
}

// newOwnArray describes vertices in a buffer, or in client memory if that is nil. All attributes read binding 0.
func newOwnArray(format *immediate.Format, buffer *store.Buffer) *ownArray {
	a := &ownArray{Array: feed.NewArray(attrib.Count), format: *format}
	a.Own = true
	source := &a.Slots[0]
	source.Buffer, source.Binding = buffer, translate.VertexBinding{Source: translate.BufferSource, Stride: uint32(format.Width) * immediate.VecBytes}
	if buffer == nil {
		source.Binding.Source = translate.ClientSource
	}
	for _, column := range format.Columns() {
		a.Slots[column.Slot].Attrib = translate.VertexAttrib{
			Enabled: true, Format: columnFormats[column.Kind], RelativeOffset: uint32(column.At) * immediate.VecBytes,
		}
		if column.Slot >= attrib.Material0 {
			a.materials |= 1 << (column.Slot - attrib.Material0)
		}
	}
	return a
}

// SetClient says where the vertices are, for an array without a buffer.
func (a *ownArray) SetClient(vertices store.Pointer) { a.Slots[0].Client = vertices }

// feedFrom makes draws read an array. The program's own comes back at its next draw.
func (c *context) feedFrom(array *feed.Array, materials fixedfunc.Materials) {
	if c.feed.Array == array {
		return
	}
	c.dirty |= dirtyVertexLayout
	if c.feed.Array == nil || c.feed.Array.Own != array.Own {
		c.dirty |= dirtyPrimitive
	}
	c.feed.Array = array
	update(c, &c.legacy.stages.variedMaterials, materials, dirtyStages)
}

// primitivesMerge reports whether nothing could tell neighboring primitives from one list of their triangles or lines.
func (c *context) primitivesMerge() bool {
	f, program := &c.fixed, c.linkedProgram()
	return c.draw.detours == 0 && !f.provokingFirst && f.polygonModes == [2]Enum{gl.FILL, gl.FILL} && !f.raster.LineStipple &&
		program.Mergeable && !c.remakesPrimitives()
}

// drawGeometry draws immediate vertices through their array. Its merged indices are in a buffer, unless that is nil.
func (c *context) drawGeometry(g *immediate.Geometry, array *ownArray, indices *store.Buffer) {
	c.feedFrom(&array.Array, array.materials)
	if !c.mayDrawOwn(g.Primitives[0].Mode) {
		return
	}
	if len(g.Primitives) == 1 && indices == nil || !c.primitivesMerge() {
		for _, p := range g.Primitives {
			if c.mayDrawOwn(p.Mode) {
				c.drawArrays(p.Mode, int(p.First), int(p.Count), 1, 0)
			}
		}
		return
	}
	if len(g.Runs) == 0 {
		g.Merge()
	}
	for _, run := range g.Runs {
		const indexBytes = 4
		switch first := int(run.First); {
		case run.Mode != g.Primitives[0].Mode && !c.mayDrawOwn(run.Mode):
		case !run.Indexed:
			c.drawArrays(run.Mode, first, int(run.Count), 1, 0)
		case indices != nil:
			c.drawIndexed(run.Mode, int(run.Count), indexSource{indexBytes, indices, store.AtOffset(first * indexBytes)}, 1, 0, 0)
		default:
			c.drawIndexed(run.Mode, int(run.Count), indexSource{indexBytes, nil, store.InSlice(g.IndexBytes()[first*indexBytes:])}, 1, 0, 0)
		}
	}
}
