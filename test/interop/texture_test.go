package interop

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/vkpeer"
	"github.com/glvk/glvk/vk"
)

// roundTrip has each side read what the other wrote. It takes the semaphores of the two hand-overs from there and back.
func (r *rig) roundTrip(texture uint32, image uint64, there, back glvk.Handover) {
	r.t.Helper()
	there.Textures, there.Layouts = []uint32{texture}, []uint32{vkpeer.TransferFrom}
	back.Textures, back.Layouts = []uint32{texture}, []uint32{vkpeer.TransferTo}
	r.attach(texture)
	r.clear(red)
	r.check(r.library.ToVulkan(there))
	r.peer.ReadTexel(image, vkpeer.TransferFrom, 0, 0)
	r.peer.Transition(image, vkpeer.TransferFrom, vkpeer.TransferTo)
	r.peer.Clear(image, vkpeer.TransferTo, blue)
	r.peer.Submit(there, back)
	r.check(r.library.FromVulkan(back))
	r.sample(texture)
	r.ExpectPixel(0, 0, blue, 0)
	r.expect("what Vulkan read", r.peer.Result(), red)
}

func (r *rig) exportNew() (uint32, uint64) {
	texture := r.newTexture(gl.TEXTURE_2D)
	r.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Pointer{})
	image, err := r.library.ExportTexture(texture, 0)
	r.check(err)
	return texture, image.Handle
}

func TestTexturesGoBothWays(t *testing.T) {
	each(t, func(r *rig) {
		texture, image := r.exportNew()
		r.roundTrip(texture, image, sameQueue, sameQueue)
		texture, image = r.importImage(gl.RGBA8, colorImage)
		binary := glvk.Handover{Semaphore: r.peer.Semaphore(false)}
		r.roundTrip(texture, image, binary, binary)
		r.roundTrip(texture, image, binary, binary)
		if slices.Contains(r.peer.Vulkan.Features, "timelineSemaphore") {
			timeline := r.peer.Semaphore(true)
			r.roundTrip(texture, image, glvk.Handover{Semaphore: timeline, Value: 3}, glvk.Handover{Semaphore: timeline, Value: 4})
		} else {
			expectCause(r.t, r.library.ToVulkan(glvk.Handover{Semaphore: binary.Semaphore, Value: 1}), "timelineSemaphore")
		}
	})
}

// Whatever GL does to a shared texture, such as replacing all of it in the middle of a pass, the handle has the result.
func TestSharedTextureFollowsAModel(t *testing.T) {
	each(t, func(r *rig) {
		texture, image := r.exportNew()
		random := rand.New(rand.NewPCG(1, 2))
		var want [4]uint8
		for step := range 120 {
			color := [4]uint8{uint8(step), uint8(random.Uint32()), 7, 255}
			switch random.IntN(6) {
			case 0:
				r.attach(texture)
				r.clear(color)
				want = color
			case 1, 2:
				r.sample(texture)
				size := int32(1 + 3*random.IntN(2))
				r.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, solid(color, int(size)))
				want = color
			case 3:
				r.sample(texture)
				r.ExpectPixel(0, 0, want, 0)
			case 4:
				r.check(r.library.ToVulkan(inLayout(texture, vkpeer.General)))
				r.peer.Clear(image, vkpeer.General, color)
				r.peer.Submit(sameQueue, sameQueue)
				r.check(r.library.FromVulkan(inLayout(texture, vkpeer.General)))
				want = color
			case 5:
				r.check(r.library.ToVulkan(inLayout(texture, vkpeer.TransferFrom)))
				r.peer.ReadTexel(image, vkpeer.TransferFrom, 0, 0)
				r.peer.Submit(sameQueue, sameQueue)
				r.check(r.library.FromVulkan(inLayout(texture, vkpeer.TransferFrom)))
				r.expect("what Vulkan read", r.peer.Result(), want)
			}
			r.BindTexture(gl.TEXTURE_2D, texture)
			r.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
		}
	})
}

func TestExportKeepsLevelsAndFaces(t *testing.T) {
	each(t, func(r *rig) {
		cube := r.newTexture(gl.TEXTURE_CUBE_MAP)
		for _, level := range []int32{1, 0} {
			for face := range gl.Enum(6) {
				color := [4]uint8{uint8(level), uint8(face), 0, 255}
				r.TexImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X+face, level, gl.RGBA8, side>>level, side>>level, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(color, side))
			}
		}
		image, err := r.library.ExportTexture(cube, vkpeer.Storage)
		r.check(err)
		if image.Levels != 2 || image.Layers != 6 || image.Flags&vkpeer.Cube == 0 || image.Usage&vkpeer.Storage == 0 || image.Format != colorImage.Format {
			r.t.Errorf("the image is %+v", image)
		}
		if again, _ := r.library.ExportTexture(cube, 0); again != image {
			r.t.Errorf("a second export gives %+v", again)
		}
		r.TexImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X, 0, gl.RGBA8, 8, 8, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Pointer{})
		r.ExpectError(gl.INVALID_OPERATION)

		// It may be deleted while Vulkan's work is in the queue.
		r.check(r.library.ToVulkan(inLayout(cube, vkpeer.General)))
		r.peer.ReadTexel(image.Handle, vkpeer.General, 1, 4)
		r.peer.Submit(sameQueue, sameQueue)
		r.DeleteTextures([]uint32{cube})
		r.expect("level 1 of face 4", r.peer.Result(), [4]uint8{1, 4, 0, 255})
	})
}

func TestImportsASwapchainsFormat(t *testing.T) {
	each(t, func(r *rig) {
		for internal, format := range map[gl.Enum]vk.Format{gl.RGBA8: vk.FormatB8G8R8A8Unorm, gl.SRGB8_ALPHA8: vk.FormatB8G8R8A8Srgb} {
			description := colorImage
			description.Format = format
			texture, image := r.importImage(internal, description)
			r.attach(texture)
			r.clear(red)
			r.ExpectPixel(0, 0, red, 0)
			r.check(r.library.ToVulkan(inLayout(texture, vkpeer.General)))
			r.peer.ReadTexel(image, vkpeer.General, 0, 0)
			r.peer.Submit(sameQueue, sameQueue)
			r.expect("the bytes of red", r.peer.Result(), blue)
		}
	})
}

func TestImportedImageDoesOnlyWhatItWasMadeFor(t *testing.T) {
	r := onDeviceOf(t, gputest.NewAt(t, frontend.ES3, 31, side, side))
	description := colorImage
	description.Usage &^= vkpeer.Attachment
	texture, _ := r.importImage(gl.RGBA8, description)
	r.BindTexture(gl.TEXTURE_2D, texture)
	r.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, solid(green, side))
	r.sample(texture)
	r.ExpectPixel(0, 0, green, 0)
	if r.attach(texture); r.CheckFramebufferStatus(gl.FRAMEBUFFER) == gl.FRAMEBUFFER_COMPLETE {
		t.Error("an image that is no attachment can be drawn to")
	}

	program := r.CreateProgram()
	r.AttachShader(program, r.Shader(gl.COMPUTE_SHADER, `#version 310 es
		layout(local_size_x = 1) in; layout(rgba8, binding = 0) writeonly uniform mediump image2D image;
		void main() { imageStore(image, ivec2(0), vec4(1)); }`))
	r.Link(program)
	r.UseProgram(program)
	r.BindImageTexture(0, texture, 0, false, 0, gl.WRITE_ONLY, gl.RGBA8)
	r.DispatchCompute(1, 1, 1)
	expectCause(t, r.Err(), "VK_IMAGE_USAGE_STORAGE_BIT")
}

func TestUnfitImagesAreRefused(t *testing.T) {
	r := onDeviceOf(t, gputest.New(t, frontend.ES3, side, side))
	image := r.peer.Image(colorImage)
	for cause, spoil := range map[string]func(v *glvk.VulkanImage, target, internal *gl.Enum){
		"VkImageUsageFlags 0x4":   func(v *glvk.VulkanImage, _, _ *gl.Enum) { v.Usage &^= vkpeer.Sampled },
		"VkImageCreateFlags 0x10": func(v *glvk.VulkanImage, target, _ *gl.Enum) { *target, v.Layers = gl.TEXTURE_CUBE_MAP, 6 },
		"1 layers":                func(v *glvk.VulkanImage, _, _ *gl.Enum) { v.Layers = 2 },
		"at most 3 levels":        func(v *glvk.VulkanImage, _, _ *gl.Enum) { v.Levels = 4 },
		"at least 1":              func(v *glvk.VulkanImage, _, _ *gl.Enum) { v.Width = 0 },
		"not between":             func(v *glvk.VulkanImage, _, _ *gl.Enum) { v.Height = -1 },
		"null":                    func(v *glvk.VulkanImage, _, _ *gl.Enum) { v.Handle = 0 },
		"keeps GL_RGBA16F as":     func(_ *glvk.VulkanImage, _, internal *gl.Enum) { *internal = gl.RGBA16F },
		"not a sized":             func(_ *glvk.VulkanImage, _, internal *gl.Enum) { *internal = gl.RGBA },
		"not a target":            func(_ *glvk.VulkanImage, target, _ *gl.Enum) { *target = gl.ARRAY_BUFFER },
	} {
		v, target, internal := image, gl.Enum(gl.TEXTURE_2D), gl.Enum(gl.RGBA8)
		spoil(&v, &target, &internal)
		_, err := r.library.ImportImage(target, internal, v)
		expectCause(t, err, cause)
	}
	_, err := r.library.ExportTexture(99, 0)
	expectCause(t, err, "not a texture")
	texture := r.newTexture(gl.TEXTURE_2D)
	_, err = r.library.ExportTexture(texture, 0)
	expectCause(t, err, "not the mipmaps")
	r.TexStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT16, side, side)
	_, err = r.library.ExportTexture(texture, vkpeer.Attachment)
	expectCause(t, err, "cannot have the VkImageUsageFlags 0x10")
}

func TestWrongOrderIsAnErrorAndLosesNothing(t *testing.T) {
	each(t, func(r *rig) {
		texture, _ := r.exportNew()
		other, _ := r.exportNew()
		general := inLayout(texture, vkpeer.General)
		for cause, h := range map[string]glvk.Handover{
			"neither imported nor exported": inLayout(r.newTexture(gl.TEXTURE_2D), vkpeer.General),
			"not a texture":                 inLayout(99, vkpeer.General),
			"VkImageLayout 0":               inLayout(texture, vkpeer.Undefined),
			"VkImageLayout 3":               inLayout(texture, vkpeer.DepthTarget),
			"0 layouts":                     {Textures: []uint32{texture}},
			"twice":                         {Textures: []uint32{other, other}, Layouts: []uint32{1, 1}},
			"not a buffer":                  {Textures: []uint32{texture}, Layouts: []uint32{1}, Buffers: []uint32{99}},
		} {
			expectCause(r.t, r.library.ToVulkan(h), cause)
		}
		expectCause(r.t, r.library.FromVulkan(general), "ToVulkan must come first")
		r.attach(texture)
		r.clear(green)
		r.sample(texture)
		r.check(r.library.ToVulkan(general))
		expectCause(r.t, r.library.ToVulkan(general), "FromVulkan must come first")

		for name, use := range map[string]func(){
			"sampling": func() { r.sample(texture) },
			"a clear":  func() { r.attach(texture); r.clear(red) },
			"a read":   func() { r.attach(texture); r.Pixel(0, 0) },
			"an upload": func() {
				r.BindTexture(gl.TEXTURE_2D, texture)
				r.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, side))
			},
		} {
			use()
			if err, _ := r.Err().(*frontend.Error); err == nil || err.Code != gl.INVALID_OPERATION {
				r.t.Errorf("%s gives %v", name, err)
			} else {
				expectCause(r.t, err, "is with Vulkan")
			}
		}
		r.check(r.library.FromVulkan(general))
		r.BindFramebuffer(gl.FRAMEBUFFER, 0)
		r.clear(blue)
		r.sample(texture)
		r.ExpectPixel(0, 0, green, 0)

		closed, err := r.Device().NewContext(frontend.Config{Share: r.library.Context})
		r.check(err)
		closed.Close()
		expectCause(r.t, (&glvk.Context{Context: closed}).ToVulkan(general), "closed")
	})
}
