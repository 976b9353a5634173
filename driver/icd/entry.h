// The GL entry points, and the window-system calls that EGL and GLX pass on to the core.
#pragma once
#include "stream.h"

typedef void function(void);

struct entry {
  const char *name;
  function *address;
};

// Every GL name, sorted.
extern const struct entry gl_entries[];
extern const size_t gl_entry_count;

// Returns NULL for a name that is not GL's.
function *find_gl_entry(const char *name);

// Reports a call to a GL function that glvk does not have, and returns its result: 0.
word unsupported(const char *name);

void set_debug_callback(GLDEBUGPROC callback, const void *data);
void get_pointer(GLenum name, void **out);

// Comes before glViewport, which is how a program reacts to a new window size.
void before_viewport(struct stream *s, GLsizei width, GLsizei height);

// glFlush and glFinish show what was drawn to a front buffer.
void track_DrawBuffer(struct stream *s, GLenum buffer);
void after_flush(struct stream *s);

// Each argument and result of EGL and GLX is an integer or a pointer and travels in a register of its own,
// so one signature serves them all. The core reads only the arguments, and the bits, that a call has.
#define WORDS uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e, uintptr_t f
#define PASS_WORDS a, b, c, d, e, f
typedef uintptr_t window_function(WORDS);

// Runs the calling thread's GL commands, then an EGL or GLX function of the core. It returns NULL if there
// is no core, and otherwise the finished call.
const struct glvk_call *window_call(const char *name, uint32_t egl_api, WORDS);
