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

// frontFacing tells the face of the fragment's polygon. To Vulkan, the lines and points of an outline have no back.
func (l *lowering) frontFacing() *ir.Expr {
	if !l.outlined() {
		return l.builtinInput(builtin.FrontFacing, types.BoolType).value()
	}
	if l.facing == nil {
		l.facing = l.sparePort(ir.Input, facingComponent)
	}
	return compare(l.facing.value(), token.Greater, float(0))
}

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

// plane returns the polygon's area, and its depth's gradient times that. They are found in homogeneous
// coordinates, and so hold for what is visible of a polygon that reaches behind the eye.
func (o *outliner) plane() (area, gradient *ir.Expr) {
	xyw := func(i int) *ir.Expr { return swizzle(part(o.positions, i), 0, 1, 3) }
	area, gradient = float(0), literal(types.Vector(types.Float, 3), 0, 0, 0)
	for _, corners := range [][3]int{{0, 1, 2}, {0, 2, 3}} {
		for i, corner := range corners {
			opposite := o.let(call("cross", xyw(corners[(i+1)%3]), xyw(corners[(i+2)%3])))
			gradient = plus(gradient, arithmetic(opposite, token.Multiply, part(part(o.positions, corner), 2)))
			if i == 0 {
				area = plus(area, call("dot", opposite, xyw(corner)))
			}
		}
	}
	return o.let(area), o.let(gradient)
}

func (o *outliner) depthOffset(area, gradient *ir.Expr) *ir.Expr {
	state := o.let(global(o.Stage.Raster.Offset))
	steps := o.let(call("abs", arithmetic(swizzle(gradient, 0, 1), token.Multiply, swizzle(state, 0, 1))))
	// No pixel of a polygon seen edge on spans more than the whole range of depth.
	slope := arithmetic(call("max", part(steps, 0), part(steps, 1)), token.Divide, call("max", call("abs", area), float(1e-30)))
	return o.let(arithmetic(arithmetic(call("min", slope, float(1)), token.Multiply, part(state, 2)), token.Add, part(state, 3)))
}

// offsetPosition keeps a vertex within the near and far planes if it was, since GL offsets after it clips.
func (o *outliner) offsetPosition(vertex int, offset *ir.Expr) *ir.Expr {
	p := o.let(part(o.positions, vertex))
	z, w := part(p, 2), part(p, 3)
	moved := arithmetic(z, token.Add, arithmetic(offset, token.Multiply, w))
	return withPart(p, 2, call("clamp", moved, call("min", z, float(0)), call("max", z, w)))
}

func (o *outliner) draw() {
	area, gradient := o.plane()
	faces, offset := o.let(global(o.Stage.Raster.Faces)), o.depthOffset(area, gradient)
	front := o.let(compare(arithmetic(area, token.Multiply, part(faces, 0)), token.Greater, float(0)))
	var facing *Port
	if o.fragment.facing != nil {
		facing = o.sparePort(ir.Output, facingComponent)
	}
	path := outlinePaths[o.Program.Geometry.MaxVertices]
	o.when(compare(choose(front, part(faces, 1), part(faces, 2)), token.Greater, float(0)), func() {
		for _, vertex := range path.vertices {
			o.copyVaryings(vertex, path.provoking)
			o.copyBuiltins(vertex)
			o.setBuiltin(builtin.Position, o.offsetPosition(vertex, offset))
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
