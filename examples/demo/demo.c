// The program that examples/demo.trace is a recording of: a gyroscope of three rings over a tiled floor,
// in OpenGL ES 2.0. `make -C examples/demo` records it again.
#include <EGL/egl.h>
#include <GLES2/gl2.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 400, FRAMES = 120, COLUMNS = 96, ROWS = 24, TEXTURE_SIZE = 64 };

static const char vertex_shader[] =
	"attribute vec3 position, normal;\n"
	"attribute vec2 uv;\n"
	"uniform vec4 pose; // scale, two angles, and 1 for the ring or -1 for its reflection\n"
	"varying vec3 point, facing;\n"
	"varying vec2 texel;\n"
	"vec2 turn(vec2 v, float angle) { return v * cos(angle) + vec2(-v.y, v.x) * sin(angle); }\n"
	"vec3 orient(vec3 v) { v.yz = turn(v.yz, pose.y); v.xz = turn(v.xz, pose.z); return v; }\n"
	"void main() {\n"
	"  point = orient(position) * pose.x + vec3(0, 1.25, 0);\n"
	"  facing = orient(normal);\n"
	"  texel = uv * vec2(16, 2);\n"
	"  vec3 seen = point * vec3(1, pose.w, 1) - vec3(0, 2.2, 4.6);\n"
	"  seen.yz = turn(seen.yz, 0.28);\n"
	"  gl_Position = vec4(seen.xy * vec2(1.6, 2.56), -1.05 * seen.z - 2.05, -seen.z);\n"
	"}\n";

static const char fragment_shader[] =
	"precision highp float;\n"
	"uniform sampler2D pattern;\n"
	"uniform vec4 tint; // alpha below 1 marks the floor\n"
	"varying vec3 point, facing;\n"
	"varying vec2 texel;\n"
	"void main() {\n"
	"  vec3 n = normalize(facing), sun = normalize(vec3(2, 4, 3)), eye = normalize(vec3(0, 2.2, 4.6) - point);\n"
	"  vec3 color = tint.rgb * texture2D(pattern, tint.a < 1.0 ? point.xz * 0.7 : texel).rgb;\n"
	"  color *= vec3(0.08, 0.1, 0.16) + max(dot(n, sun), 0.0) + 0.2 * max(dot(n, eye), 0.0);\n"
	"  color += pow(max(dot(n, normalize(sun + eye)), 0.0), 70.0) * tint.a;\n"
	"  float fog = smoothstep(1.2, 6.0, length(point.xz));\n"
	"  gl_FragColor = vec4(mix(sqrt(color), vec3(0.06, 0.07, 0.11), fog), max(tint.a, fog));\n"
	"}\n";

// Three signed bytes are a common way to store a normal, and a format that not every Vulkan device fetches.
struct vertex {
	GLfloat position[3];
	GLbyte normal[3];
	GLushort uv[2];
};

static void require(int ok, const char *what) {
	if (!ok) {
		fprintf(stderr, "demo: cannot %s\n", what);
		exit(1);
	}
}

static void use_program(GLuint program) {
	const char *sources[] = {vertex_shader, fragment_shader}, *attributes[] = {"position", "normal", "uv"};
	for (int i = 0; i < 2; i++) {
		GLuint shader = glCreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
		glShaderSource(shader, 1, &sources[i], NULL);
		glCompileShader(shader);
		glAttachShader(program, shader);
	}
	for (GLuint i = 0; i < 3; i++)
		glBindAttribLocation(program, i, attributes[i]);
	glLinkProgram(program);
	GLint linked;
	glGetProgramiv(program, GL_LINK_STATUS, &linked);
	require(linked, "link the shaders");
	glUseProgram(program);
}

static void upload_pattern(void) {
	static GLubyte pixels[TEXTURE_SIZE][TEXTURE_SIZE];
	for (int y = 0; y < TEXTURE_SIZE; y++)
		for (int x = 0; x < TEXTURE_SIZE; x++)
			pixels[y][x] = (x ^ y) & TEXTURE_SIZE / 2 ? 255 : 110;
	glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels);
	glGenerateMipmap(GL_TEXTURE_2D);
	glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

// upload_ring leaves its index buffer bound, and returns its vertex buffer.
static GLuint upload_ring(void) {
	static struct vertex vertices[COLUMNS + 1][ROWS + 1];
	static GLushort indices[COLUMNS][ROWS][6];
	for (int column = 0; column <= COLUMNS; column++) {
		for (int row = 0; row <= ROWS; row++) {
			float around = 2 * M_PI * column / COLUMNS, across = 2 * M_PI * row / ROWS, radius = 1 + 0.13f * cosf(across);
			vertices[column][row] = (struct vertex){
				{radius * cosf(around), radius * sinf(around), 0.13f * sinf(across)},
				{127 * cosf(across) * cosf(around), 127 * cosf(across) * sinf(around), 127 * sinf(across)},
				{65535 * column / COLUMNS, 65535 * row / ROWS},
			};
			static const int corners[6] = {0, ROWS + 1, 1, 1, ROWS + 1, ROWS + 2};
			for (int i = 0; i < 6 && column < COLUMNS && row < ROWS; i++)
				indices[column][row][i] = column * (ROWS + 1) + row + corners[i];
		}
	}
	GLuint buffers[2];
	glGenBuffers(2, buffers);
	glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
	glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
	glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
	glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
	return buffers[0];
}

static void draw_rings(GLuint ring, GLint pose, GLint tint, float angle) {
	static const GLfloat tints[3][4] = {{1, 0.45f, 0.08f, 1}, {0.05f, 0.6f, 0.7f, 1}, {0.85f, 0.1f, 0.25f, 1}};
	const GLsizei stride = sizeof(struct vertex);
	glBindBuffer(GL_ARRAY_BUFFER, ring);
	glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, stride, (void *)offsetof(struct vertex, position));
	glVertexAttribPointer(1, 3, GL_BYTE, GL_TRUE, stride, (void *)offsetof(struct vertex, normal));
	glVertexAttribPointer(2, 2, GL_UNSIGNED_SHORT, GL_TRUE, stride, (void *)offsetof(struct vertex, uv));
	for (GLuint i = 0; i < 3; i++)
		glEnableVertexAttribArray(i);
	for (int i = 0; i < 3; i++) {
		glUniform4fv(tint, 1, tints[i]);
		for (int side = -1; side <= 1; side += 2) {
			glUniform4f(pose, powf(0.74f, i), i * angle, (i - 1) * angle + 0.6f, side);
			glDrawElements(GL_TRIANGLES, COLUMNS * ROWS * 6, GL_UNSIGNED_SHORT, NULL);
		}
	}
}

// draw_floor blends a client array over the reflections.
static void draw_floor(GLint pose, GLint tint) {
	static const GLfloat corners[4][3] = {{-8, -1.25f, -8}, {8, -1.25f, -8}, {-8, -1.25f, 3}, {8, -1.25f, 3}};
	glBindBuffer(GL_ARRAY_BUFFER, 0);
	glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, corners);
	glDisableVertexAttribArray(1);
	glDisableVertexAttribArray(2);
	glVertexAttrib3f(1, 0, 1, 0);
	glUniform4f(pose, 1, 0, 0, 1);
	glUniform4f(tint, 0.07f, 0.08f, 0.12f, 0.7f);
	glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

int main(void) {
	const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_DEPTH_SIZE, 24, EGL_NONE};
	EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
	EGLConfig config;
	EGLint count;
	require(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count, "start EGL");
	EGLSurface surface = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE});
	EGLContext context = eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE});
	require(eglMakeCurrent(display, surface, surface, context), "make a context");

	GLuint program = glCreateProgram(), ring = upload_ring();
	use_program(program);
	upload_pattern();
	GLint pose = glGetUniformLocation(program, "pose"), tint = glGetUniformLocation(program, "tint");
	glEnable(GL_DEPTH_TEST);
	glEnable(GL_BLEND);
	glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
	glClearColor(0.06f, 0.07f, 0.11f, 1);
	for (int frame = 0; frame < FRAMES; frame++) {
		glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
		draw_rings(ring, pose, tint, M_PI * frame / FRAMES);
		draw_floor(pose, tint);
		eglSwapBuffers(display, surface);
	}
	eglTerminate(display);
	return 0;
}
