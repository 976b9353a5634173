package check

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// block declares an interface block. Each member becomes a global of its own.
func (c *checker) block(d *ast.Block) {
	c.requireGlobal("a block")
	q := c.qualifiers(d.Qualifiers)
	c.forbidInterface(q, "a whole block")
	if q.storage != "uniform" && q.storage != "in" && q.storage != "out" || q.precision != types.NoPrecision {
		c.fail("a block must be uniform, in or out")
	}
	b := &ir.Block{Name: d.Name, Instance: d.Instance.Name, Storage: c.storageOf(q), IsArray: d.Instance.Array != nil, Location: -1}
	instances := c.arrayOf(types.BoolType, d.Instance.Array)
	c.checkSize(instances)
	b.Length = instances.Length
	if b.Storage == ir.Uniform {
		c.qualifyUniformBlock(b, q)
	} else {
		c.qualifyVaryingBlock(b, q)
	}
	if b.Name == builtin.PerVertexName {
		c.startPerVertex(b)
	} else {
		c.declareBlockName(b)
	}

	c.eachMember(d.Members, func(member *qualifiers, field types.Field) {
		if member.isConst || member.storage != "" && member.storage != q.storage {
			c.fail("'%s' must have the storage of its block, %s", field.Name, q.storage)
		}
		c.blockMember(b, q, member, field)
	})
	c.pos = d.Pos
	switch {
	case b.Name == builtin.PerVertexName && b.Instance != "":
		c.insert(b.Instance, &symbol{instance: b})
	case b.Instance != "":
		c.declare(b.Instance, &symbol{instance: b})
	}
	c.unit.Blocks = append(c.unit.Blocks, b)
}

func (c *checker) qualifyUniformBlock(b *ir.Block, q *qualifiers) {
	c.require(language.UniformBlocks)
	c.allowLayout(q, layoutPacking|layoutOrder|layoutBinding, "a uniform block")
	if b.Instance != "" {
		c.require(language.NamedUniformBlocks)
	}
	if b.IsArray && b.Length == 0 {
		c.fail("an array of uniform blocks needs a size")
	}
	b.Packing, b.Binding = cmp.Or(q.packing, c.blockDefaults.packing), q.binding
	if limit := c.dialect.Limits.MaxUniformBufferBindings; b.Binding >= 0 && b.Binding+max(b.Length, 1) > limit {
		c.fail("binding %d reaches past the last uniform buffer binding, %d", b.Binding, limit-1)
	}
}

func (c *checker) qualifyVaryingBlock(b *ir.Block, q *qualifiers) {
	c.require(language.InterfaceBlocks)
	c.allowLayout(q, 0, "an in or out block")
	switch input := b.Storage == ir.Input; {
	case input && c.inStage(language.Vertex), !input && c.inStage(language.Fragment):
		c.fail("a %v shader cannot have an %v block", c.dialect.Stage, b.Storage)
	case input && c.inStage(language.Geometry):
		if !b.IsArray {
			c.fail("input block '%s' of a geometry shader must be an array", b.Name)
		}
		b.Length = c.agreeOnVertices(b.Length)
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

func (c *checker) startPerVertex(b *ir.Block) {
	var names []string
	switch {
	case b.Storage == ir.Input && c.inStage(language.Geometry) && b.Instance == "gl_in":
		names = []string{"gl_in"}
	case b.Storage == ir.Output && b.Instance == "" && !c.perVertexRedeclared:
		c.perVertexRedeclared = true
		for _, id := range builtin.PerVertexMembers() {
			names = append(names, id.String())
		}
	default:
		c.fail("gl_PerVertex may be redeclared once as gl_in[], and once as an output without an instance name")
	}
	for _, name := range names {
		if c.symbols[name] != nil {
			c.fail("gl_PerVertex must be redeclared before '%s' is used or redeclared", name)
		}
	}
}

func (c *checker) checkPerVertexMember(name string, t *types.Type) {
	id := builtin.IDNamed(name)
	if !id.PerVertex() {
		c.fail("'%s' is not a member of gl_PerVertex", name)
	}
	if id.IsFixedVarying() {
		c.require(language.Feature{Name: "'" + name + "'", Rule: language.FixedFunction.Rule})
	}
	if usual := id.Type(); t.Base != usual.Base || t.Innermost() != usual.Innermost() {
		c.fail("'%s' must be redeclared as %v", name, usual)
	}
}

func (c *checker) blockMember(b *ir.Block, blockQualifiers, q *qualifiers, field types.Field) {
	t := field.Type
	if b.Name == builtin.PerVertexName {
		c.checkPerVertexMember(field.Name, t)
	} else {
		c.checkName(field.Name)
	}
	if t.IsUnsized() {
		c.require(language.ImplicitArraySize)
	}
	v := c.addMember(b, field.Name, t)
	v.Precision = field.Precision
	c.spend(v.Type)
	if b.Storage == ir.Uniform {
		c.forbidInterface(q, "a uniform")
		c.allowLayout(q, layoutOrder|layoutOffset, "a member of a block")
		if t.Samplers > 0 {
			c.fail("a uniform block cannot hold a sampler")
		}
		v.Offset = q.offset
		v.RowMajor = cmp.Or(q.order, blockQualifiers.order, c.blockDefaults.order) == "row_major"
	} else {
		c.qualifyVarying(v, q, t)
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

func (c *checker) addMember(b *ir.Block, name string, t *types.Type) *ir.Variable {
	id := builtin.IDNamed(name)
	if b.Instance != "" || b.Storage != ir.Uniform && b.Name != builtin.PerVertexName {
		name = b.Name + "." + name
	}
	v := c.newVariable(name, t, b.Storage)
	if b.IsArray && b.Storage != ir.Uniform {
		v.Arrayed, v.Type = true, types.ArrayOf(t, b.Length)
	}
	v.Builtin, v.Block, v.Member = id, b, len(b.Members)
	b.Members = append(b.Members, v)
	return v
}

// selectMember resolves instance.name or instance[i].name.
func (c *checker) selectMember(instance *ir.Expr, name string) *ir.Expr {
	b := instance.Block
	prefix := len(b.Name) + len(".")
	i := slices.IndexFunc(b.Members, func(v *ir.Variable) bool { return v.Name[prefix:] == name })
	switch {
	case b.IsArray && len(instance.Args) == 0:
		c.fail("'%s' is an array of blocks, and needs an index", b.Instance)
	case i < 0:
		if builtin.IDNamed(name).IsFixedVarying() {
			c.require(language.Feature{Name: "'" + name + "'", Rule: language.FixedFunction.Rule})
		}
		c.fail("block '%s' has no member '%s'", b.Name, name)
	case !b.IsArray:
		return c.use(b.Members[i], 0)
	case b.Storage != ir.Uniform:
		return c.subscript(c.use(b.Members[i], 0), instance.Args[0])
	}
	index := instance.Args[0]
	if index.Op != ir.Const {
		c.fail("an array of uniform blocks needs a constant index")
	}
	return c.use(b.Members[i], c.constantIndex(index, b.Length))
}
