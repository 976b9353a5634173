package door

// DrawImages is documented in frontend/hookstargets.go.
var DrawImages = hooks.DrawImages
