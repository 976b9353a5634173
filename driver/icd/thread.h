// What the driver keeps for a thread of the host, and the EGL and GLX calls that change it.
#pragma once
#include "host.h"

// Each argument and result of EGL and GLX is an integer or a pointer and travels in whole words, so one signature
// serves them all. The core reads only the arguments, and the bits, that a call has. On 32-bit x86 the others are
// the caller's own stack, where nothing may be written: hence the qualifiers, and no sibling calls in the Makefile.
typedef const volatile uintptr_t passed_word;
#define WORDS passed_word a, passed_word b, passed_word c, passed_word d, passed_word e, passed_word f
#define PASS_WORDS a, b, c, d, e, f
typedef uintptr_t window_function(WORDS);

// Runs the calling thread's GL commands, then an EGL or GLX function of the core. It returns NULL if there
// is no core, and otherwise the finished call.
const struct glvk_call *window_call(const char *name, uint32_t egl_api, WORDS);

// Tells the core of something that happened in the host: one of session.Events.
void notify(const char *event, uintptr_t argument);

// Returns the entry point of a GL function, or NULL. Those that take an EGL image are no part of the stream, since
// only the driver knows such a name.
void *find_gl_function(const char *name);
