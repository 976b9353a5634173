package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// An outline is a geometry stage that draws edges or corners of a polygon, with the polygon's facing, depth slope
// and flat values. shaders.Raster says what its six input vertices are.

// outlinePaths lists the vertices that each kind of outline emits, by their number, and the one with the flat values.
var outlinePaths = map[int]struct {
	vertices  []int
	provoking int
}{
	1: {[]int{4}, 0},
	2: {[]int{4, 5}, 0},
	5: {[]int{0, 1, 2, 3, 0}, 4},
}

func (l *lowering) outlined() bool {
	return l.variant.Raster.Outline != 0 && l.Program.Stages[language.Geometry] != nil && l.Program.LastVertexStage().Kind == language.Vertex
}

// handOver is the ports by which the vertex stage gives an outline the built-ins other than the position.
type handOver struct {
	pointSize     *Port
	clipDistances []*Port
}

func (l *lowering) handOverBuiltins() {
	if !l.outlined() {
		return
	}
	send := func(component int, value *ir.Expr) *Port {
		p := l.sparePort(ir.Output, component)
		l.assign(p.value(), value)
		return p
	}
	if size := l.outputs[builtin.PointSize]; size != nil {
		l.handed.pointSize = send(pointSizeComponent, size)
	}
	if distances := l.outputs[builtin.ClipDistance]; distances != nil {
		distances = l.let(distances)
		for i := range distances.Type.Length {
			l.handed.clipDistances = append(l.handed.clipDistances, send(4+i, part(distances, i)))
		}
	}
	l.outputs[builtin.PointSize], l.outputs[builtin.ClipDistance] = nil, nil
}

// frontFacing tells the face of the fragment's polygon. To Vulkan, lines and points have no back, and the
// triangles that stand in for them have either.
func (l *lowering) frontFacing() *ir.Expr {
	switch shape := l.fixed().Shape; {
	case l.outlined(), shape.Faced() && l.hasRoomForFacing():
	case shape.Source != 0:
		return literal(types.BoolType, 1)
	default:
		return l.builtinInput(builtin.FrontFacing, types.BoolType).value()
	}
	if l.facing == nil {
		l.facing = l.sparePort(ir.Input, facingComponent)
	}
	return compare(l.facing.value(), token.Greater, float(0))
}

func (l *lowering) hasRoomForFacing() bool { return l.Program.SpareComponents() > facingComponent }

// outliner makes the stage from the ports of its two neighbors.
type outliner struct {
	*lowering
	vertex, fragment *lowering
	positions        *ir.Expr
	// arrays has the input that gets each of the vertex stage's ports, and copies the output that passes it on.
	arrays, copies map[*Port]*Port
}

func lowerOutline(program *link.Program, variant *Variant) *Shader {
	o := outliner{
		lowering: &lowering{Shader: &Shader{Program: program, Stage: program.Stages[language.Geometry]}, variant: variant},
		vertex:   lowerStage(program, language.Vertex, variant), fragment: &lowering{Shader: &Shader{}},
		arrays: map[*Port]*Port{}, copies: map[*Port]*Port{},
	}
	if program.Stages[language.Fragment] != nil {
		o.fragment = lowerStage(program, language.Fragment, variant)
	}
	o.declareVaryings()
	o.Entry = o.collect(o.draw)
	return o.Shader
}

func (o *outliner) declareVaryings() {
	o.positions = o.builtinInput(builtin.Position, types.ArrayOf(types.Vec4, o.Stage.InputVertices)).value()
	for _, p := range o.vertex.Ports {
		if p.Storage != ir.Output || p.IsBuiltin() {
			continue
		}
		in := o.located(ir.Input, p.Name, types.ArrayOf(p.Type, o.Stage.InputVertices), p.Location)
		in.Component, o.arrays[p] = p.Component, in
		if o.reader(p) != nil {
			o.copies[p] = o.located(ir.Output, p.Name, p.Type, p.Location)
			o.copies[p].Component = p.Component
		}
	}
}

// reader returns the fragment stage's port for one of the vertex stage's, or nil.
func (o *outliner) reader(out *Port) *Port {
	for _, p := range o.fragment.Ports {
		if p.Storage == ir.Input && !p.IsBuiltin() && p.Location == out.Location && p.Component == out.Component {
			return p
		}
	}
	return nil
}

func (o *outliner) draw() {
	front, kept, offset := o.judgePolygon([]*ir.Expr{part(o.positions, 0), part(o.positions, 1), part(o.positions, 2), part(o.positions, 3)})
	var facing *Port
	if o.fragment.facing != nil {
		facing = o.sparePort(ir.Output, facingComponent)
	}
	path := outlinePaths[o.Program.Geometry.MaxVertices]
	o.when(kept, func() {
		for _, vertex := range path.vertices {
			o.copyVaryings(vertex, path.provoking)
			o.copyBuiltins(vertex)
			position := offsetDepth(o.let(part(o.positions, vertex)), offset)
			if o.fixed().ClampDepth {
				position = o.unclipDepth(position, o.vertex.cargo().depth)
			}
			o.setBuiltin(builtin.Position, position)
			if facing != nil {
				o.assign(facing.value(), construct(types.FloatType, front))
			}
			o.code = append(o.code, evaluate(call("EmitVertex")))
		}
	})
}

func (o *outliner) copyVaryings(vertex, provoking int) {
	for _, p := range o.vertex.Ports {
		if out := o.copies[p]; out != nil {
			source := vertex
			if o.reader(p).Interpolation == ir.Flat && p.Location < o.Program.SpareLocation() {
				source = provoking
			}
			o.assign(out.value(), part(o.arrays[p].value(), source))
		}
	}
}

func (o *outliner) copyBuiltins(vertex int) {
	handed := &o.vertex.handed
	received := func(p *Port) *ir.Expr { return part(o.arrays[p].value(), vertex) }
	if handed.pointSize != nil && o.Stage.SizesPoints {
		o.setBuiltin(builtin.PointSize, received(handed.pointSize))
	}
	if count := len(handed.clipDistances); count > 0 {
		o.setBuiltin(builtin.ClipDistance, compose(types.ArrayOf(types.FloatType, count), func(i int) *ir.Expr { return received(handed.clipDistances[i]) }))
	}
	if next := o.Stage.Next; next != nil && next.Reads(builtin.PrimitiveID) {
		o.setBuiltin(builtin.PrimitiveID, o.builtinInput(builtin.PrimitiveIDIn, types.IntType).value())
	}
}

// setBuiltin assigns one of Vulkan's built-in outputs, which is declared on first use.
func (o *outliner) setBuiltin(id builtin.ID, value *ir.Expr) {
	i := slices.IndexFunc(o.Ports, func(p *Port) bool { return p.Storage == ir.Output && p.Builtin == id })
	if i < 0 {
		i = len(o.Ports)
		o.addPort(ir.Variable{Storage: ir.Output, Builtin: id, Type: value.Type})
	}
	o.assign(o.Ports[i].value(), value)
}
