// The program that examples/particles.trace is a recording of: a spiral galaxy in OpenGL 4.3. A compute shader moves
// the stars, and writes those in view as vertices, with the command that draws them.
// `make -C examples/particles` records it again.
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glcorearb.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 400, FRAMES = 60, STARS = 1 << 15, GROUP = 64, SPRITE_BYTES = 24 };

// Each orbit is an ellipse, turned further the larger it is. The arms are where the orbits crowd.
static const char move_shader[] =
	"#version 430\n"
	"layout(local_size_x = 64) in;\n"
	"struct Sprite { float x, y, size; uint redGreen, blue, spare; };\n"
	"layout(std430, binding = 0) buffer Stars { float travelled[]; };\n"
	"layout(std430, binding = 1) writeonly buffer Sprites { Sprite sprites[]; };\n"
	"layout(binding = 0, offset = 4) uniform atomic_uint instanceCount;\n"
	"uint state;\n"
	"float random() {\n"
	"  state = state * 747796405u + 2891336453u;\n"
	"  uint word = (state >> ((state >> 28) + 4u) ^ state) * 277803737u;\n"
	"  return float((word >> 22 ^ word) >> 8) / 16777216.0;\n"
	"}\n"
	"vec2 turn(vec2 v, float angle) { return v * cos(angle) + vec2(-v.y, v.x) * sin(angle); }\n"
	"void main() {\n"
	"  uint star = gl_GlobalInvocationID.x;\n"
	"  state = star * 2654435761u;\n"
	"  float radius = 0.01 + 1.7 * pow(random(), 1.25), kind = random();\n"
	"  float phase = 6.2832 * random() + (travelled[star] += 0.012 / (0.25 + radius));\n"
	"  vec2 ellipse = radius * vec2(cos(phase), sin(phase) * mix(1.0, 0.72, smoothstep(0.0, 0.25, radius)));\n"
	"  vec3 place = vec3(turn(ellipse, radius * 4.6 + 0.2 * random()), (random() - random()) * 0.14 * exp(-3.0 * radius));\n"
	"  float arm = pow(0.5 - 0.5 * sin(2.0 * phase), 3.0), edge = smoothstep(1.7, 0.9, radius), size = 0.007;\n"
	"  vec3 color = mix(vec3(1.0, 0.62, 0.3), vec3(0.3, 0.5, 1.0), smoothstep(0.1, 0.7, radius));\n"
	"  if (kind < 0.3) { size = 0.03 + 0.045 * radius; color *= (0.005 + 0.06 * arm) * edge; }\n"
	"  else if (kind < 0.315 && radius > 0.3) { size = 0.018; color = vec3(1.0, 0.2, 0.45) * arm * edge; }\n"
	"  else color = (color + 0.25) * (0.05 + 1.6 * pow(random(), 14.0)) * (0.4 + arm);\n"
	"  place.yz = turn(place.yz, 1.0);\n"
	"  float scale = 2.6 / (3.0 + place.z);\n"
	"  vec2 at = turn(place.xy, 0.3) * scale * 1.15;\n"
	"  if (all(lessThan(abs(at) - size * scale, vec2(1.6, 1.0))))\n"
	"    sprites[atomicCounterIncrement(instanceCount)] =\n"
	"      Sprite(at.x, at.y, size * scale, packHalf2x16(color.rg), packHalf2x16(color.bb), 0u);\n"
	"}\n";

static const char sprite_vertex_shader[] =
	"#version 430\n"
	"layout(location = 0) in vec3 sprite;\n"
	"layout(location = 1) in vec3 color;\n"
	"out vec2 corner;\n"
	"flat out vec3 light;\n"
	"void main() {\n"
	"  corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;\n"
	"  light = color;\n"
	"  gl_Position = vec4((sprite.xy + corner * sprite.z) / vec2(1.6, 1.0), 0, 1);\n"
	"}\n";

static const char sprite_fragment_shader[] =
	"#version 430\n"
	"in vec2 corner;\n"
	"flat in vec3 light;\n"
	"out vec4 pixel;\n"
	"void main() { pixel = vec4(light * pow(max(1.0 - dot(corner, corner), 0.0), 2.0), 0); }\n";

static const char expose_shader[] =
	"#version 430\n"
	"layout(local_size_x = 8, local_size_y = 8) in;\n"
	"layout(binding = 0, rgba16f) uniform image2D picture;\n"
	"void main() {\n"
	"  ivec2 at = ivec2(gl_GlobalInvocationID);\n"
	"  vec3 light = imageLoad(picture, at).rgb + vec3(0.002, 0.003, 0.008);\n"
	"  imageStore(picture, at, vec4(pow(light / (light + 0.9), vec3(0.65)), 1));\n"
	"}\n";

static void require(int condition, const char *what) {
	if (!condition) {
		fprintf(stderr, "cannot %s\n", what);
		exit(1);
	}
}

static GLuint program_of(GLenum stage, const char *source) {
	GLuint program = glCreateShaderProgramv(stage, 1, &source);
	GLint linked;
	glGetProgramiv(program, GL_LINK_STATUS, &linked);
	require(linked, "build a shader");
	return program;
}

static GLuint buffer_of(GLenum target, GLuint index, GLsizeiptr bytes) {
	GLuint buffer;
	glGenBuffers(1, &buffer);
	glBindBufferBase(target, index, buffer);
	glBufferData(target, bytes, NULL, GL_DYNAMIC_COPY);
	glClearBufferData(target, GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, NULL);
	return buffer;
}

static void prepare_sprites(void) {
	GLuint pipeline, array;
	glGenProgramPipelines(1, &pipeline);
	glBindProgramPipeline(pipeline);
	glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, program_of(GL_VERTEX_SHADER, sprite_vertex_shader));
	glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, program_of(GL_FRAGMENT_SHADER, sprite_fragment_shader));

	buffer_of(GL_SHADER_STORAGE_BUFFER, 0, STARS * sizeof(GLfloat));
	glBindBuffer(GL_DRAW_INDIRECT_BUFFER, buffer_of(GL_ATOMIC_COUNTER_BUFFER, 0, 4 * sizeof(GLuint)));
	glGenVertexArrays(1, &array);
	glBindVertexArray(array);
	glBindVertexBuffer(0, buffer_of(GL_SHADER_STORAGE_BUFFER, 1, STARS * SPRITE_BYTES), 0, SPRITE_BYTES);
	glVertexBindingDivisor(0, 1);
	for (GLuint i = 0; i < 2; i++) {
		glVertexAttribFormat(i, 3, i ? GL_HALF_FLOAT : GL_FLOAT, GL_FALSE, i * 3 * sizeof(GLfloat));
		glVertexAttribBinding(i, 0);
		glEnableVertexAttribArray(i);
	}
	glEnable(GL_BLEND);
	glBlendFunc(GL_ONE, GL_ONE);
}

// prepare_picture returns a framebuffer in which light adds up without clamping.
static GLuint prepare_picture(void) {
	GLuint texture, framebuffer;
	glGenTextures(1, &texture);
	glBindTexture(GL_TEXTURE_2D, texture);
	glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA16F, WIDTH, HEIGHT);
	glBindImageTexture(0, texture, 0, GL_FALSE, 0, GL_READ_WRITE, GL_RGBA16F);
	glGenFramebuffers(1, &framebuffer);
	glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
	glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
	return framebuffer;
}

int main(void) {
	const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_RED_SIZE, 8, EGL_NONE};
	EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
	EGLConfig config;
	EGLint count;
	require(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count, "start EGL");
	eglBindAPI(EGL_OPENGL_API);
	EGLSurface surface = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE});
	EGLContext context = eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE});
	require(context && eglMakeCurrent(display, surface, surface, context), "make a context of OpenGL 4.3");

	GLuint move = program_of(GL_COMPUTE_SHADER, move_shader), expose = program_of(GL_COMPUTE_SHADER, expose_shader);
	GLuint picture = prepare_picture();
	prepare_sprites();
	for (int frame = 0; frame < FRAMES; frame++) {
		glBufferSubData(GL_DRAW_INDIRECT_BUFFER, 0, 4 * sizeof(GLuint), (GLuint[]){4, 0, 0, 0});
		glUseProgram(move);
		glDispatchCompute(STARS / GROUP, 1, 1);
		glMemoryBarrier(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);

		glBindFramebuffer(GL_FRAMEBUFFER, picture);
		glClear(GL_COLOR_BUFFER_BIT);
		glUseProgram(0);
		glDrawArraysIndirect(GL_TRIANGLE_STRIP, NULL);

		glUseProgram(expose);
		glDispatchCompute(WIDTH / 8, HEIGHT / 8, 1);
		glMemoryBarrier(GL_FRAMEBUFFER_BARRIER_BIT);
		glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
		glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
		eglSwapBuffers(display, surface);
	}
	require(glGetError() == GL_NO_ERROR, "draw without an error");
	eglTerminate(display);
	return 0;
}
