package egl

// EGL's enums, named as in the specification without EGL_.
const (
	none = 0x3038

	bufferSize            = 0x3020
	alphaSize             = 0x3021
	blueSize              = 0x3022
	greenSize             = 0x3023
	redSize               = 0x3024
	depthSize             = 0x3025
	stencilSize           = 0x3026
	configCaveat          = 0x3027
	configID              = 0x3028
	level                 = 0x3029
	maxPbufferHeight      = 0x302A
	maxPbufferPixels      = 0x302B
	maxPbufferWidth       = 0x302C
	nativeRenderable      = 0x302D
	nativeVisualID        = 0x302E
	nativeVisualType      = 0x302F
	samples               = 0x3031
	sampleBuffers         = 0x3032
	surfaceType           = 0x3033
	transparentType       = 0x3034
	transparentBlueValue  = 0x3035
	transparentGreenValue = 0x3036
	transparentRedValue   = 0x3037
	bindToTextureRGB      = 0x3039
	bindToTextureRGBA     = 0x303A
	minSwapInterval       = 0x303B
	maxSwapInterval       = 0x303C
	luminanceSize         = 0x303D
	alphaMaskSize         = 0x303E
	colorBufferType       = 0x303F
	renderableType        = 0x3040
	matchNativePixmap     = 0x3041
	conformant            = 0x3042
	slowConfig            = 0x3050
	nonConformantConfig   = 0x3051
	transparentRGB        = 0x3052
	rgbBuffer             = 0x308E
	luminanceBuffer       = 0x308F

	pbufferBit               = 0x0001
	pixmapBit                = 0x0002
	windowBit                = 0x0004
	swapBehaviorPreservedBit = 0x0400
	openGLESBit              = 0x0001
	openGLES2Bit             = 0x0004
	openGLBit                = 0x0008
	openGLES3Bit             = 0x0040

	vendor     = 0x3053
	version    = 0x3054
	extensions = 0x3055
	clientAPIs = 0x308D

	height                    = 0x3056
	width                     = 0x3057
	largestPbuffer            = 0x3058
	coreNativeEngine          = 0x305B
	noTexture                 = 0x305C
	textureRGB                = 0x305D
	textureRGBA               = 0x305E
	texture2D                 = 0x305F
	textureFormat             = 0x3080
	textureTarget             = 0x3081
	mipmapTexture             = 0x3082
	mipmapLevel               = 0x3083
	backBuffer                = 0x3084
	singleBuffer              = 0x3085
	renderBuffer              = 0x3086
	vgColorspace              = 0x3087
	vgAlphaFormat             = 0x3088
	colorspaceSRGB            = 0x3089
	colorspaceLinear          = 0x308A
	vgAlphaFormatNonpre       = 0x308B
	vgAlphaFormatPre          = 0x308C
	horizontalResolution      = 0x3090
	verticalResolution        = 0x3091
	pixelAspectRatio          = 0x3092
	swapBehavior              = 0x3093
	bufferPreserved           = 0x3094
	bufferDestroyed           = 0x3095
	multisampleResolve        = 0x3099
	multisampleResolveDefault = 0x309A
	multisampleResolveBox     = 0x309B
	glColorspace              = 0x309D
	bufferAge                 = 0x313D
	presentOpaque             = 0x31DF
	unknown                   = -1

	contextClientType        = 0x3097
	contextMajorVersion      = 0x3098
	openGLESAPI              = 0x30A0
	openGLAPI                = 0x30A2
	contextRobustAccessEXT   = 0x30BF
	contextMinorVersion      = 0x30FB
	contextFlagsKHR          = 0x30FC
	contextProfileMask       = 0x30FD
	contextResetStrategyEXT  = 0x3138
	contextDebug             = 0x31B0
	contextForwardCompatible = 0x31B1
	contextRobustAccess      = 0x31B2
	contextResetStrategy     = 0x31BD
	noResetNotification      = 0x31BE
	loseContextOnReset       = 0x31BF
	contextNoError           = 0x31B3
	contextReleaseBehavior   = 0x2097
	releaseBehaviorNone      = 0
	releaseBehaviorFlush     = 0x2098
	debugBit                 = 0x1
	forwardCompatibleBit     = 0x2
	robustAccessBit          = 0x4

	syncPriorCommandsComplete = 0x30F0
	syncStatus                = 0x30F1
	signaled                  = 0x30F2
	unsignaled                = 0x30F3
	timeoutExpired            = 0x30F5
	conditionSatisfied        = 0x30F6
	syncType                  = 0x30F7
	syncCondition             = 0x30F8
	syncFence                 = 0x30F9

	glTexture2D               = 0x30B1
	glTextureCubeMapPositiveX = 0x30B3
	glTextureCubeMapNegativeZ = 0x30B8
	glRenderbuffer            = 0x30B9
	glTextureLevel            = 0x30BC
	imagePreserved            = 0x30D2

	platformDevice  = 0x313F
	deviceAttribute = 0x322C
	renderer        = 0x335F

	objectContext = 0x33B2
	objectSurface = 0x33B3
	objectImage   = 0x33B4
	objectSync    = 0x33B5
)

// The platforms that may have windows. The default one is that of eglGetDisplay(EGL_DEFAULT_DISPLAY).
const (
	PlatformDefault = none
	PlatformX11     = 0x31D5
	PlatformWayland = 0x31D8
	PlatformXCB     = 0x31DC
)
