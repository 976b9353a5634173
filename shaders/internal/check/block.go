package check

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// openBlock is a block whose members are being declared.
type openBlock struct {
	*ir.Block
	q         *qualifiers
	instances int
	// nextOffset is where the members so far end: in the block's own buffer, or for outputs in the feedback buffer.
	nextOffset   int
	nextLocation int
	// locationEnds holds the location after each member.
	locationEnds []int
	route        route
}

// block declares an interface block. Each member becomes a global of its own.
func (c *checker) block(d *ast.Block) {
	c.requireGlobal("a block")
	q := c.qualifiers(d.Qualifiers)
	if d.Name == perFragmentName {
		c.redeclarePerFragment(d, q)
		return
	}
	b := c.openBlock(d, q)
	if b.Name == builtin.PerVertexName {
		c.startPerVertex(b.Block)
	} else {
		c.declareBlockName(b.Block)
	}
	c.eachMember(d.Members, func(member *qualifiers, field types.Field) {
		if member.isConst || member.subroutine || member.storage != "" && member.storage != q.storage {
			c.fail("'%s' must have the storage of its block, %s", field.Name, q.storage)
		}
		c.blockMember(b, member, field)
	})
	c.pos = d.Pos
	if b.Storage == ir.Buffer {
		last := b.Members[len(b.Members)-1]
		last.RuntimeSized = last.Type.IsUnsized()
	}
	for _, v := range b.Members {
		if v.OwnType().IsUnsized() && !v.RuntimeSized && !v.IsBuiltin() {
			c.require(language.ImplicitArraySize)
		}
	}
	switch {
	case b.Name == builtin.PerVertexName && b.Instance != "":
		c.insert(b.Instance, &symbol{instance: b.Block})
	case b.Instance != "":
		c.declare(b.Instance, &symbol{instance: b.Block})
	}
	c.unit.Blocks = append(c.unit.Blocks, b.Block)
}

func (c *checker) openBlock(d *ast.Block, q *qualifiers) *openBlock {
	if !slices.Contains([]string{"uniform", "buffer", "in", "out"}, q.storage) || q.precision != types.NoPrecision || q.subroutine {
		c.fail("a block must be uniform, buffer, in or out")
	}
	instances := c.arrayOf(types.BoolType, d.Instance.Array)
	c.checkInnerSizes(instances)
	c.checkSize(instances)
	b := &openBlock{q: q, instances: instances.Components, nextLocation: q.location, Block: &ir.Block{
		Name: d.Name, Instance: d.Instance.Name, Storage: c.storageOf(q), Location: q.location,
		IsArray: d.Instance.Array != nil, Dimensions: instances.Dimensions(), Length: instances.Length,
	}}
	if q.storage != "buffer" {
		c.forbidMemory(q, "this block")
	}
	if b.InBuffer() {
		c.qualifyBufferBlock(b)
	} else {
		c.qualifyVaryingBlock(b, d.Members[0])
	}
	if len(b.Dimensions) > 2 || len(b.Dimensions) == 2 && !b.PerVertex {
		c.require(language.BlockArraysOfArrays)
	}
	return b
}

func (c *checker) qualifyVaryingBlock(b *openBlock, first *ast.Declaration) {
	c.require(language.InterfaceBlocks)
	q := *b.q
	b.Patch = q.auxiliary == "patch" || slices.ContainsFunc(first.Type.Qualifiers, func(q ast.Qualifier) bool { return q.Word == "patch" })
	if q.auxiliary == "patch" {
		c.checkPatch(b.Storage)
		q.auxiliary = ""
	}
	c.forbidInterface(&q, "a whole block")
	c.allowLayout(&q, layoutLocation|c.routeLayouts(b.Storage), "an in or out block")
	if q.location >= 0 {
		c.require(language.VaryingLocations)
	}
	b.PerVertex = c.isPerVertex(b.Storage, b.Patch)
	switch input := b.Storage == ir.Input; {
	case input && c.inStage(language.Vertex), !input && c.inStage(language.Fragment):
		c.fail("a %v shader cannot have an %v block", c.dialect.Stage, b.Storage)
	case b.PerVertex && !b.IsArray:
		c.fail("%v block '%s' of a %v shader must be an array", b.Storage, b.Name, c.dialect.Stage)
	case b.PerVertex:
		b.Length = c.agreeOnVertices(b.Storage, b.Length)
		b.Dimensions[0] = b.Length
	case b.IsArray && b.Length == 0:
		c.require(language.ImplicitArraySize)
	}
	if b.Storage == ir.Output {
		b.route, b.nextOffset = c.routeOf(&q, c.outputDefaults), q.feedbackOffset
		b.FeedbackBuffer = b.route.buffer
	}
}

// declareBlockName reserves the name. Blocks of different storage may share one.
func (c *checker) declareBlockName(b *ir.Block) {
	bit := uint8(1) << b.Storage
	if old := c.current(b.Name); old != nil && old.blockOf != 0 && old.blockOf&bit == 0 {
		old.blockOf |= bit
		return
	}
	c.declare(b.Name, &symbol{blockOf: bit})
}

func (c *checker) blockMember(b *openBlock, q *qualifiers, field types.Field) {
	if b.Name == builtin.PerVertexName {
		if !b.IsArray && c.repeatsSelector(field) {
			return
		}
		c.checkPerVertexMember(field.Name, field.Type, q)
	} else {
		c.checkName(field.Name)
	}
	v := c.addMember(b.Block, field.Name, field.Type)
	v.Precision, v.Precise = field.Precision, q.precise || b.q.precise
	if b.InBuffer() {
		c.qualifyBufferMember(b, v, q)
	} else {
		c.qualifyVaryingMember(b, v, q)
	}
	switch {
	case b.Instance != "":
		c.countName(v.Name)
	case b.Name == builtin.PerVertexName:
		c.insert(field.Name, &symbol{variable: v})
	default:
		c.declare(field.Name, &symbol{variable: v})
	}
}

func (c *checker) qualifyVaryingMember(b *openBlock, v *ir.Variable, q *qualifiers) {
	t := v.OwnType()
	c.spend(t)
	if v.Arrayed {
		c.spend(v.Type)
	}
	c.forbidMemory(q, "an input or output")
	c.qualifyVarying(v, q, t)
	if v.Patch != b.Patch {
		c.fail("either all members of block '%s' are 'patch', or none", b.Name)
	}
	if q.location >= 0 {
		c.require(language.MemberLocations)
		if len(b.Dimensions) > 1 || b.IsArray && !b.PerVertex {
			c.fail("a member of an array of blocks cannot have a location, since each instance needs its own")
		}
		b.nextLocation = q.location
	}
	if b.Location < 0 && v.Member > 0 && (q.location < 0) != (b.Members[0].Location < 0) {
		c.fail("block '%s' has no location, so either all its members have one, or none", b.Name)
	}
	if v.Location = b.nextLocation; v.Location >= 0 {
		b.nextLocation += t.Locations()
		c.checkAliasing(b, v)
	}
	c.placeComponent(v, q)
	if b.Storage == ir.Output {
		c.routeMember(v, t, q, b)
	}
}

// checkAliasing applies ESSL's rule that no two members share a location. GLSL leaves it to the linker.
func (c *checker) checkAliasing(b *openBlock, v *ir.Variable) {
	if !c.dialect.ES {
		return
	}
	for i, earlier := range b.Members[:v.Member] {
		if v.Location < b.locationEnds[i] && earlier.Location < b.nextLocation {
			c.fail("'%s' and '%s' share a location", earlier.Name, v.Name)
		}
	}
	c.spendScalars(v.Member)
	b.locationEnds = append(b.locationEnds, b.nextLocation)
}

func (c *checker) addMember(b *ir.Block, name string, t *types.Type) *ir.Variable {
	id := builtin.IDNamed(name)
	if b.Instance != "" || !b.InBuffer() && b.Name != builtin.PerVertexName {
		name = b.Name + "." + name
	}
	v := c.newVariable(name, t, b.Storage)
	if b.IsArray && !b.InBuffer() {
		v.Arrayed, v.Type = true, types.ArraysOf(t, b.Dimensions)
	}
	v.Builtin, v.Block, v.Member, v.Patch, v.PerVertex = id, b, len(b.Members), b.Patch, b.PerVertex
	b.Members = append(b.Members, v)
	return v
}

// selectMember resolves instance.name or instance[i].name.
func (c *checker) selectMember(instance *ir.Expr, name string) *ir.Expr {
	b := instance.Block
	prefix := len(b.Name) + len(".")
	i := slices.IndexFunc(b.Members, func(v *ir.Variable) bool { return v.Name[prefix:] == name })
	switch {
	case len(instance.Args) < len(b.Dimensions):
		c.fail("'%s' is an array of blocks, and needs an index", b.Instance)
	case i < 0:
		if id := builtin.IDNamed(name); id.PerVertex() {
			c.requirePerVertex(id)
		}
		c.fail("block '%s' has no member '%s'", b.Name, name)
	case b.IsArray && b.InBuffer():
		return c.bufferInstance(b.Members[i], instance.Args)
	}
	e := c.use(b.Members[i], 0)
	for _, index := range instance.Args {
		e = c.subscript(e, index)
	}
	return e
}
