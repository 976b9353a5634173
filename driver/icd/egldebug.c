#include "egldebug.h"

#include <stdatomic.h>
#include <stdbool.h>

#include "host.h"

__thread EGLLabelKHR debug_thread_label;

static _Atomic(EGLDEBUGPROCKHR) listener;
// The types of message, from EGL_DEBUG_MSG_CRITICAL_KHR on.
static atomic_bool enabled[4] = {true, true};

static atomic_bool *switch_of(EGLAttrib type) {
  size_t index = type - EGL_DEBUG_MSG_CRITICAL_KHR;
  return index < COUNT(enabled) ? &enabled[index] : NULL;
}

EGLint debug_control(EGLDEBUGPROCKHR callback, const EGLAttrib *attributes) {
  listener = callback;
  for (size_t i = 0; !callback && i < COUNT(enabled); i++) enabled[i] = i <= EGL_DEBUG_MSG_ERROR_KHR - EGL_DEBUG_MSG_CRITICAL_KHR;
  for (; callback && attributes && attributes[0] != EGL_NONE; attributes += 2) {
    if (!switch_of(attributes[0])) return EGL_BAD_ATTRIBUTE;
    *switch_of(attributes[0]) = attributes[1];
  }
  return EGL_SUCCESS;
}

EGLBoolean debug_query(EGLint attribute, EGLAttrib *value) {
  if (attribute == EGL_DEBUG_CALLBACK_KHR) *value = (EGLAttrib)listener;
  else if (switch_of(attribute)) *value = *switch_of(attribute);
  else return EGL_FALSE;
  return EGL_TRUE;
}

void debug_report(const char *command, EGLint error, const char *message, EGLLabelKHR object_label) {
  EGLint type = error == EGL_BAD_ALLOC || error == EGL_CONTEXT_LOST ? EGL_DEBUG_MSG_CRITICAL_KHR : EGL_DEBUG_MSG_ERROR_KHR;
  EGLDEBUGPROCKHR callback = listener;
  if (callback && *switch_of(type)) callback(error, command, type, debug_thread_label, object_label, message);
}
