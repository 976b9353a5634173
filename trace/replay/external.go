package replay

import (
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/trace"
)

// A trace has neither the memory that its program imported nor what others wrote there. The objects in it get ordinary
// storage, by the calls whose arguments theirs start with.
func init() {
	for name, play := range map[string]playFunc{
		"glTexStorageMem1DEXT":                playTexStorage1D,
		"glTexStorageMem2DEXT":                playTexStorage2D,
		"glTexStorageMem3DEXT":                playTexStorage3D,
		"glTexStorageMem2DMultisampleEXT":     playTexStorage2DMultisample,
		"glTexStorageMem3DMultisampleEXT":     playTexStorage3DMultisample,
		"glTextureStorageMem1DEXT":            playTextureStorage1D,
		"glTextureStorageMem2DEXT":            playTextureStorage2D,
		"glTextureStorageMem3DEXT":            playTextureStorage3D,
		"glTextureStorageMem2DMultisampleEXT": playTextureStorage2DMultisample,
		"glTextureStorageMem3DMultisampleEXT": playTextureStorage3DMultisample,
		"glBufferStorageMemEXT":               bufferStorageMem,
		"glNamedBufferStorageMemEXT":          namedBufferStorageMem,
	} {
		written[name] = play
	}
}

func bufferStorageMem(_ *player, c *frontend.Context, call *trace.Call) {
	c.BufferData(enum(call.Arg(0)), int(call.Arg(1).Int()), nil, gl.DYNAMIC_DRAW)
}

func namedBufferStorageMem(p *player, c *frontend.Context, call *trace.Call) {
	c.NamedBufferData(p.context.name(buffers, call.Arg(0)), int(call.Arg(1).Int()), nil, gl.DYNAMIC_DRAW)
}
