package door

// What `glvk explain` asks about a frame. frontend/hooksexplain.go documents each.
var (
	ObserveNotices  = hooks.ObserveNotices
	DrawingProgram  = hooks.DrawingProgram
	ProgramWarnings = hooks.ProgramWarnings
	DebugGroup      = hooks.DebugGroup
)
