package glx

// GLX's enums, named as in the specification without GLX_.
const (
	useGL          = 1
	bufferSize     = 2
	level          = 3
	rgba           = 4
	doubleBuffer   = 5
	stereo         = 6
	auxBuffers     = 7
	redSize        = 8
	greenSize      = 9
	blueSize       = 10
	alphaSize      = 11
	depthSize      = 12
	stencilSize    = 13
	accumRedSize   = 14
	accumGreenSize = 15
	accumBlueSize  = 16
	accumAlphaSize = 17

	configCaveat           = 0x20
	xVisualType            = 0x22
	transparentType        = 0x23
	transparentIndexValue  = 0x24
	transparentRedValue    = 0x25
	transparentGreenValue  = 0x26
	transparentBlueValue   = 0x27
	transparentAlphaValue  = 0x28
	framebufferSRGBCapable = 0x20B2
	none                   = 0x8000
	trueColor              = 0x8002
	visualID               = 0x800B
	screenNumber           = 0x800C
	drawableType           = 0x8010
	renderType             = 0x8011
	xRenderable            = 0x8012
	fbConfigID             = 0x8013
	rgbaType               = 0x8014
	colorIndexType         = 0x8015
	maxPbufferWidth        = 0x8016
	maxPbufferHeight       = 0x8017
	maxPbufferPixels       = 0x8018
	sampleBuffers          = 100000
	samples                = 100001

	windowBit     = 1
	pixmapBit     = 2
	pbufferBit    = 4
	rgbaBit       = 1
	colorIndexBit = 2

	preservedContents = 0x801B
	largestPbuffer    = 0x801C
	width             = 0x801D
	height            = 0x801E
	eventMask         = 0x801F
	pbufferHeight     = 0x8040
	pbufferWidth      = 0x8041
	swapInterval      = 0x20F1
	maxSwapInterval   = 0x20F2
	backBufferAge     = 0x20F4

	bindToTextureRGB     = 0x20D0
	bindToTextureRGBA    = 0x20D1
	bindToMipmapTexture  = 0x20D2
	bindToTextureTargets = 0x20D3
	yInverted            = 0x20D4
	textureFormat        = 0x20D5
	textureTarget        = 0x20D6
	mipmapTexture        = 0x20D7
	textureFormatNone    = 0x20D8
	textureFormatRGB     = 0x20D9
	textureFormatRGBA    = 0x20DA
	texture2D            = 0x20DC
	textureRectangle     = 0x20DD
	frontLeft            = 0x20DE
	texture2DBit         = 2
	textureRectangleBit  = 4

	rendererVendorID             = 0x8183
	rendererDeviceID             = 0x8184
	rendererVersion              = 0x8185
	rendererAccelerated          = 0x8186
	rendererVideoMemory          = 0x8187
	rendererUnifiedMemory        = 0x8188
	rendererPreferredProfile     = 0x8189
	rendererCoreVersion          = 0x818A
	rendererCompatibilityVersion = 0x818B
	rendererES1Version           = 0x818C
	rendererES2Version           = 0x818D

	contextNoError         = 0x31B3
	contextReleaseBehavior = 0x2097
	releaseBehaviorNone    = 0
	releaseBehaviorFlush   = 0x2098
	contextMajorVersion    = 0x2091
	contextMinorVersion    = 0x2092
	contextFlags           = 0x2094
	contextProfileMask     = 0x9126
	contextResetStrategy   = 0x8256
	loseContextOnReset     = 0x8252
	noResetNotification    = 0x8261
	debugBit               = 1
	forwardCompatibleBit   = 2
	robustAccessBit        = 4
	esProfileBit           = 4

	vendor     = 1
	version    = 2
	extensions = 3

	// The results of the functions that raise no X error.
	resultSuccess      = 0
	resultBadAttribute = 2
	resultBadVisual    = 4
	resultBadContext   = 5
	resultBadValue     = 6
)
