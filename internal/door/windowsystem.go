package door

// What EGL and GLX do with images and frames. frontend/eglimage.go documents each.
var (
	ShareImage     = hooks.ShareImage
	AdoptImage     = hooks.AdoptImage
	BindSurface    = hooks.BindSurface
	LoadTexture    = hooks.LoadTexture
	DrawnSinceSwap = hooks.DrawnSinceSwap
)
