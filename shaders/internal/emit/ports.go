package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/lower"
	"github.com/glvk/glvk/shaders/internal/spirv"
)

var builtinPorts = map[builtin.ID]uint32{
	builtin.VertexID: spirv.BuiltInVertexIndex, builtin.InstanceID: spirv.BuiltInInstanceIndex,
	builtin.Position: spirv.BuiltInPosition, builtin.PointSize: spirv.BuiltInPointSize, builtin.ClipDistance: spirv.BuiltInClipDistance,
	builtin.PrimitiveIDIn: spirv.BuiltInPrimitiveID, builtin.PrimitiveID: spirv.BuiltInPrimitiveID, builtin.Layer: spirv.BuiltInLayer,
	builtin.FragCoord: spirv.BuiltInFragCoord, builtin.FrontFacing: spirv.BuiltInFrontFacing, builtin.PointCoord: spirv.BuiltInPointCoord,
	builtin.FragDepth: spirv.BuiltInFragDepth,
}

func (e *emitter) declarePorts() {
	for _, port := range e.shader.Ports {
		var p place
		switch {
		case port.Storage == ir.Input:
			p = e.declare(port.Name, spirv.Input, port.Type)
		case len(port.Serves) > 0:
			p = e.declare(port.Name, spirv.Output, port.Type, e.zero(port.Type))
		default:
			p = e.declare(port.Name, spirv.Output, port.Type)
		}
		e.globals[&port.Variable] = &p
		for _, g := range port.Serves {
			e.globals[&g.Variable] = &p
		}
		if port.IsBuiltin() {
			e.decorateBuiltin(p.pointer, port)
		} else {
			e.module.Decorate(p.pointer, spirv.DecorationLocation, uint32(port.Location))
		}
		e.decoratePort(p.pointer, port)
	}
	if slices.ContainsFunc(e.shader.Ports, func(port *lower.Port) bool { return port.Capture != nil }) {
		e.module.Require(spirv.CapabilityTransformFeedback)
		e.module.Mode(spirv.ModeXfb)
	}
}

func (e *emitter) decoratePort(variable id, port *lower.Port) {
	decorateIf := func(condition bool, decoration ...uint32) {
		if condition {
			e.module.Decorate(append([]uint32{variable}, decoration...)...)
		}
	}
	decorateIf(port.Component > 0, spirv.DecorationComponent, uint32(port.Component))
	decorateIf(port.Index > 0, spirv.DecorationIndex, uint32(port.Index))
	decorateIf(port.Interpolation == ir.Flat, spirv.DecorationFlat)
	decorateIf(port.Interpolation == ir.NoPerspective, spirv.DecorationNoPerspective)
	decorateIf(port.Centroid, spirv.DecorationCentroid)
	decorateIf(port.Invariant, spirv.DecorationInvariant)
	if c := port.Capture; c != nil {
		e.module.Decorate(variable, spirv.DecorationXfbBuffer, uint32(c.Buffer))
		e.module.Decorate(variable, spirv.DecorationXfbStride, uint32(c.Stride))
		e.module.Decorate(variable, spirv.DecorationOffset, uint32(c.Offset))
	}
}

// decorateBuiltin also declares the capabilities and modes that go with the built-in.
func (e *emitter) decorateBuiltin(variable id, port *lower.Port) {
	which, known := builtinPorts[port.Builtin]
	if !known {
		panic("Vulkan has no " + port.Builtin.String())
	}
	e.module.Decorate(variable, spirv.DecorationBuiltIn, which)
	switch port.Builtin {
	case builtin.PointSize:
		if e.stage.Kind == language.Geometry {
			e.module.Require(spirv.CapabilityGeometryPointSize)
		}
	case builtin.ClipDistance:
		e.module.Require(spirv.CapabilityClipDistance)
	case builtin.PrimitiveID:
		e.module.Require(spirv.CapabilityGeometry)
	case builtin.FragDepth:
		e.declareDepthModes(port.Convention)
	}
}

func (e *emitter) declareDepthModes(convention ir.Convention) {
	e.module.Mode(spirv.ModeDepthReplacing)
	switch {
	case convention&ir.DepthGreater != 0:
		e.module.Mode(spirv.ModeDepthGreater)
	case convention&ir.DepthLess != 0:
		e.module.Mode(spirv.ModeDepthLess)
	case convention&ir.DepthUnchanged != 0:
		e.module.Mode(spirv.ModeDepthUnchanged)
	}
}
