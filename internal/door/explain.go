package door

// What `glvk explain` asks about a frame. frontend/hooksexplain.go documents each.
var (
	ObserveSlowPaths = hooks.ObserveSlowPaths
	RepeatSlowPaths  = hooks.RepeatSlowPaths
	DrawingProgram   = hooks.DrawingProgram
	ProgramWarnings  = hooks.ProgramWarnings
	DebugGroup       = hooks.DebugGroup
)
