package frontend

import (
	"cmp"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/matrix"
)

// programMatrices are the matrices that only assembly programs read.
var programMatrices = newFeature(since{extensions: "ARB_vertex_program ARB_fragment_program"})

// MatrixMode selects the stack that the other matrix commands act on.
func (c *context) MatrixMode(mode Enum) {
	if mode-gl.MODELVIEW > gl.TEXTURE-gl.MODELVIEW && !(mode-gl.MATRIX0_ARB < fixedfunc.ProgramMatrices && c.has(programMatrices)) {
		c.fail(gl.INVALID_ENUM, "%v is not a matrix mode of %v", mode, c.level)
		return
	}
	c.legacy.matrixMode = mode
}

// changedStack returns the stack of a legal mode, and flags it. It fails and returns nil if the active unit has none.
func (c *context) changedStack(mode Enum) *matrix.Stack {
	if mode == gl.MODELVIEW {
		c.dirty |= dirtyModelView
		return &c.legacy.ModelView
	}
	return c.changedRareStack(mode)
}

func (c *context) changedRareStack(mode Enum) *matrix.Stack {
	if mode == gl.PROJECTION {
		c.dirty |= dirtyProjection
	} else {
		c.dirty |= dirtyOtherMatrices
	}
	return c.matrixStack(mode, c.images.activeUnit)
}

func (c *context) matrixStack(mode Enum, unit int) *matrix.Stack {
	switch l := &c.legacy; {
	case mode == gl.MODELVIEW:
		return &l.ModelView
	case mode == gl.PROJECTION:
		return &l.Projection
	case mode != gl.TEXTURE:
		return &l.ProgramMatrices[mode-gl.MATRIX0_ARB]
	case c.checkCoordinateUnit(unit):
		return &l.TextureMatrices[unit]
	}
	return nil
}

// PushMatrix saves the current matrix.
func (c *context) PushMatrix() {
	if s := c.matrixStack(c.legacy.matrixMode, c.images.activeUnit); s != nil && !s.Push() {
		c.fail(gl.STACK_OVERFLOW, "the %v stack is full, with %d matrices", c.legacy.matrixMode, matrix.MaxDepth)
	}
}

// PopMatrix restores the matrix that was saved last.
func (c *context) PopMatrix() {
	if s := c.changedStack(c.legacy.matrixMode); s != nil && !s.Pop() {
		c.fail(gl.STACK_UNDERFLOW, "no matrix has been pushed on the %v stack", c.legacy.matrixMode)
	}
}

func (c *context) loadMatrix(m matrix.Matrix) {
	if s := c.changedStack(c.legacy.matrixMode); s != nil {
		s.Top = m
	}
}

func (c *context) multiplyMatrix(m matrix.Matrix) {
	if s := c.changedStack(c.legacy.matrixMode); s != nil {
		s.Top.Multiply(&m)
	}
}

// applyMatrix hands a program's matrix, which may be in row-major order, to a command.
func applyMatrix[T float32 | float64](c *context, command func(*context, matrix.Matrix), values []T, transposed bool) {
	if c.checkLength(len(values), 16) {
		m := matrix.From(values)
		if transposed {
			m = m.Transpose()
		}
		command(c, m)
	}
}

// LoadIdentity replaces the current matrix with the identity.
func (c *context) LoadIdentity() { c.loadMatrix(matrix.Identity) }

// LoadMatrixf replaces the current matrix with one in column-major order.
func (c *context) LoadMatrixf(m []float32) { applyMatrix(c, (*context).loadMatrix, m, false) }

// LoadMatrixd is LoadMatrixf with doubles.
func (c *context) LoadMatrixd(m []float64) { applyMatrix(c, (*context).loadMatrix, m, false) }

// LoadTransposeMatrixf is LoadMatrixf in row-major order.
func (c *context) LoadTransposeMatrixf(m []float32) { applyMatrix(c, (*context).loadMatrix, m, true) }

// LoadTransposeMatrixd is LoadMatrixd in row-major order.
func (c *context) LoadTransposeMatrixd(m []float64) { applyMatrix(c, (*context).loadMatrix, m, true) }

// MultMatrixf multiplies the current matrix, on the right, by one in column-major order.
func (c *context) MultMatrixf(m []float32) { applyMatrix(c, (*context).multiplyMatrix, m, false) }

// MultMatrixd is MultMatrixf with doubles.
func (c *context) MultMatrixd(m []float64) { applyMatrix(c, (*context).multiplyMatrix, m, false) }

// MultTransposeMatrixf is MultMatrixf in row-major order.
func (c *context) MultTransposeMatrixf(m []float32) {
	applyMatrix(c, (*context).multiplyMatrix, m, true)
}

// MultTransposeMatrixd is MultMatrixd in row-major order.
func (c *context) MultTransposeMatrixd(m []float64) {
	applyMatrix(c, (*context).multiplyMatrix, m, true)
}

// Translatef multiplies the current matrix by a translation.
func (c *context) Translatef(x, y, z float32) {
	if s := c.changedStack(c.legacy.matrixMode); s != nil {
		s.Top.Translate(x, y, z)
	}
}

// Translated is Translatef with doubles.
func (c *context) Translated(x, y, z float64) { c.Translatef(float32(x), float32(y), float32(z)) }

// Scalef multiplies the current matrix by a scaling.
func (c *context) Scalef(x, y, z float32) {
	if s := c.changedStack(c.legacy.matrixMode); s != nil {
		s.Top.Scale(x, y, z)
	}
}

// Scaled is Scalef with doubles.
func (c *context) Scaled(x, y, z float64) { c.Scalef(float32(x), float32(y), float32(z)) }

// Rotated multiplies the current matrix by a counterclockwise rotation, in degrees, about an axis.
func (c *context) Rotated(angle, x, y, z float64) { c.multiplyMatrix(matrix.Rotation(angle, x, y, z)) }

// Rotatef is Rotated with floats.
func (c *context) Rotatef(angle, x, y, z float32) {
	c.Rotated(float64(angle), float64(x), float64(y), float64(z))
}

// Frustum multiplies the current matrix by a perspective projection.
func (c *context) Frustum(left, right, bottom, top, zNear, zFar float64) {
	if zNear <= 0 || zFar <= 0 {
		c.fail(gl.INVALID_VALUE, "the distances to the near and far planes, %v and %v, must be positive", zNear, zFar)
	} else if c.checkVolume(right-left, top-bottom, zFar-zNear) {
		c.multiplyMatrix(matrix.Frustum(left, right, bottom, top, zNear, zFar))
	}
}

// Ortho multiplies the current matrix by a parallel projection.
func (c *context) Ortho(left, right, bottom, top, zNear, zFar float64) {
	if c.checkVolume(right-left, top-bottom, zFar-zNear) {
		c.multiplyMatrix(matrix.Ortho(left, right, bottom, top, zNear, zFar))
	}
}

func (c *context) checkVolume(width, height, depth float64) bool {
	if width == 0 || height == 0 || depth == 0 {
		c.fail(gl.INVALID_VALUE, "the view volume, %v × %v × %v, is empty", width, height, depth)
		return false
	}
	return true
}

// stackRows serves the queries of one kind of matrix. A mode of 0 is the current one.
func stackRows(needs feature, mode, top, transposed, depth, maxDepth Enum) []stateRow {
	row := func(name Enum, report func(s *matrix.Stack, out *queryResult)) stateRow {
		access := accessor{read: func(c *context, unit int, out *queryResult) {
			if mode == 0 {
				unit = c.images.activeUnit
			}
			if s := c.matrixStack(cmp.Or(mode, c.legacy.matrixMode), unit); s != nil {
				report(s, out)
			}
		}}
		if mode == gl.TEXTURE {
			access.over = eachCoordinateUnit
		}
		return stateRow{name, needs, access, 0, 0}
	}
	return []stateRow{
		row(top, func(s *matrix.Stack, out *queryResult) { out.setFloat(s.Top[:]...) }),
		row(transposed, func(s *matrix.Stack, out *queryResult) { m := s.Top.Transpose(); out.setFloat(m[:]...) }),
		row(depth, func(s *matrix.Stack, out *queryResult) { out.setInt(s.Depth()) }),
		{maxDepth, needs, constant(matrix.MaxDepth), 0, 0},
	}
}

var eachCoordinateUnit = &dimension{
	noun: "texture unit", count: always(fixedfunc.Units), selected: eachFixedUnit.selected, indexed: true, indexedNeeds: legacyGL,
}

func init() {
	const group = gl.TRANSFORM_BIT
	l := &model.legacy
	addState(slices.Concat(
		stackRows(fixedFunction, gl.MODELVIEW, gl.MODELVIEW_MATRIX, gl.TRANSPOSE_MODELVIEW_MATRIX, gl.MODELVIEW_STACK_DEPTH, gl.MAX_MODELVIEW_STACK_DEPTH),
		stackRows(fixedFunction, gl.PROJECTION, gl.PROJECTION_MATRIX, gl.TRANSPOSE_PROJECTION_MATRIX, gl.PROJECTION_STACK_DEPTH, gl.MAX_PROJECTION_STACK_DEPTH),
		stackRows(fixedFunction, gl.TEXTURE, gl.TEXTURE_MATRIX, gl.TRANSPOSE_TEXTURE_MATRIX, gl.TEXTURE_STACK_DEPTH, gl.MAX_TEXTURE_STACK_DEPTH),
		stackRows(programMatrices, 0, gl.CURRENT_MATRIX_ARB, gl.TRANSPOSE_CURRENT_MATRIX_ARB, gl.CURRENT_MATRIX_STACK_DEPTH_ARB, gl.MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB),
		[]stateRow{
			{gl.MAX_PROGRAM_MATRICES_ARB, programMatrices, constant(fixedfunc.ProgramMatrices), 0, 0},
			{gl.MATRIX_MODE, fixedFunction, scalar(&l.matrixMode), 0, group},
			{gl.NORMALIZE, fixedFunction, toggle(&l.Normalize), dirtyStages, group},
			{gl.RESCALE_NORMAL, fixedFunction, toggle(&l.RescaleNormal), dirtyStages, group},
			{unnamed, fixedFunction, saved(&l.ClipPlanes), dirtyLegacyValues, group},
		},
	))
}
