// EGL_KHR_debug's callback. libglvnd checks the program's settings and passes them on to every vendor.
#pragma once
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

extern __thread EGLLabelKHR debug_thread_label;

EGLint debug_control(EGLDEBUGPROCKHR callback, const EGLAttrib *attributes);
EGLBoolean debug_query(EGLint attribute, EGLAttrib *value);

// Tells the callback, if there is one that wants it, of a command's error. No lock may be held.
void debug_report(const char *command, EGLint error, const char *message, EGLLabelKHR object_label);
