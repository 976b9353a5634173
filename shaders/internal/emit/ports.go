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
	builtin.FragDepth: spirv.BuiltInFragDepth, builtin.FragStencilRef: spirv.BuiltInFragStencilRefEXT,
	builtin.CullDistance: spirv.BuiltInCullDistance, builtin.ViewportIndex: spirv.BuiltInViewportIndex, builtin.ViewID: spirv.BuiltInViewIndex,
	builtin.BaseVertex: spirv.BuiltInBaseVertex, builtin.BaseInstance: spirv.BuiltInBaseInstance, builtin.DrawID: spirv.BuiltInDrawIndex,

	builtin.InvocationID: spirv.BuiltInInvocationID, builtin.PatchVerticesIn: spirv.BuiltInPatchVertices, builtin.TessCoord: spirv.BuiltInTessCoord,
	builtin.TessLevelOuter: spirv.BuiltInTessLevelOuter, builtin.TessLevelInner: spirv.BuiltInTessLevelInner,

	builtin.HelperInvocation: spirv.BuiltInHelperInvocation, builtin.SampleID: spirv.BuiltInSampleID, builtin.SamplePosition: spirv.BuiltInSamplePosition,
	builtin.SampleMaskIn: spirv.BuiltInSampleMask, builtin.SampleMask: spirv.BuiltInSampleMask,

	builtin.NumWorkGroups: spirv.BuiltInNumWorkgroups, builtin.WorkGroupID: spirv.BuiltInWorkgroupID,
	builtin.LocalInvocationID: spirv.BuiltInLocalInvocationID, builtin.GlobalInvocationID: spirv.BuiltInGlobalInvocationID,
	builtin.LocalInvocationIndex: spirv.BuiltInLocalInvocationIndex,
	builtin.SubGroupSize:         spirv.BuiltInSubgroupSize, builtin.SubGroupInvocation: spirv.BuiltInSubgroupLocalInvocationID,
	builtin.SubGroupEqMask: spirv.BuiltInSubgroupEqMask, builtin.SubGroupGeMask: spirv.BuiltInSubgroupGeMask, builtin.SubGroupGtMask: spirv.BuiltInSubgroupGtMask,
	builtin.SubGroupLeMask: spirv.BuiltInSubgroupLeMask, builtin.SubGroupLtMask: spirv.BuiltInSubgroupLtMask,
}

// builtinCapabilities holds what a built-in needs in any stage.
var builtinCapabilities = [builtin.IDCount]uint32{
	builtin.ClipDistance: spirv.CapabilityClipDistance, builtin.CullDistance: spirv.CapabilityCullDistance,
	builtin.ViewportIndex: spirv.CapabilityMultiViewport, builtin.ViewID: spirv.CapabilityMultiView,
	builtin.BaseVertex: spirv.CapabilityDrawParameters, builtin.BaseInstance: spirv.CapabilityDrawParameters, builtin.DrawID: spirv.CapabilityDrawParameters,
	builtin.SampleID: spirv.CapabilitySampleRateShading, builtin.SamplePosition: spirv.CapabilitySampleRateShading,
	builtin.FragStencilRef: spirv.CapabilityStencilExportEXT,
	builtin.SubGroupSize:   spirv.CapabilityGroupNonUniform, builtin.SubGroupInvocation: spirv.CapabilityGroupNonUniform,
}

func (e *emitter) declarePorts() {
	for _, port := range e.shader.Ports {
		var p place
		switch {
		case port.Stored != nil:
			p = e.storedPort(port)
		case port.Storage == ir.Private:
			p = e.declare(port.Name, spirv.Private, port.Type)
		case port.Storage == ir.Input:
			p = e.declare(port.Name, spirv.Input, port.Type)
		case len(port.Serves) > 0 && e.stage.Kind != language.TessControl:
			p = e.declare(port.Name, spirv.Output, port.Type, e.zero(port.Type))
		default:
			p = e.declare(port.Name, spirv.Output, port.Type)
		}
		e.globals[&port.Variable] = &p
		for _, g := range port.Serves {
			e.globals[&g.Variable] = &p
		}
		if port.Stored != nil || port.Storage == ir.Private {
			continue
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

// writeOutputsFirst is for a fragment shader that always discards, and so never gets to the code that writes its
// outputs. Vulkan's validation takes those for undefined values that reach an attachment.
func (e *emitter) writeOutputsFirst() {
	rest := e.body
	e.body = nil
	for _, port := range e.shader.Ports {
		if port.Storage == ir.Output {
			e.store(*e.globals[&port.Variable], e.zero(port.Type))
		}
	}
	e.body = append(e.body, rest...)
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
	decorateIf(port.Sample, spirv.DecorationSample)
	e.requireIf(port.Sample, spirv.CapabilitySampleRateShading)
	decorateIf(port.Patch, spirv.DecorationPatch)
	decorateIf(port.Storage == ir.Output && e.shader.HasStreams, spirv.DecorationStream, uint32(port.Stream))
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
	e.requireIf(builtinCapabilities[port.Builtin] != 0, builtinCapabilities[port.Builtin])
	e.requireIf(port.Builtin.IsSubGroupMask(), spirv.CapabilityGroupNonUniformBallot)
	switch kind := e.shader.Model(); port.Builtin {
	case builtin.PointSize:
		e.requireIf(kind == language.Geometry, spirv.CapabilityGeometryPointSize)
		e.requireIf(kind == language.TessEvaluation, spirv.CapabilityTessellationPointSize)
	case builtin.PrimitiveID:
		e.requireIf(kind == language.Fragment, spirv.CapabilityGeometry)
	case builtin.Layer, builtin.ViewportIndex:
		if kind == language.Fragment {
			// The device has what the stage that writes the value needs.
			kind = e.program.LastVertexStage().Kind
			e.requireIf(kind == language.Geometry, spirv.CapabilityGeometry)
		}
		if kind == language.Vertex || kind == language.TessEvaluation {
			e.module.Require(spirv.CapabilityShaderViewportIndexLayerEXT)
			e.module.Extend("SPV_EXT_shader_viewport_index_layer")
		}
	case builtin.FragStencilRef:
		e.module.Extend("SPV_EXT_shader_stencil_export")
		e.module.Mode(spirv.ModeStencilRefReplacingEXT)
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
