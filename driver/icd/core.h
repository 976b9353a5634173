// The boundary between the vendor library and the Go core. Both are built from this header.
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { GLVK_CALL_ARGUMENTS = 6, GLVK_MESSAGE_SIZE = 4096 };

// Traits of the current context.
enum { GLVK_ES = 1, GLVK_CLIENT_ARRAYS = 2, GLVK_SINGLE_BUFFERED = 4, GLVK_FIXED_FUNCTION = 8, GLVK_LISTS = 16 };

// GLVK_CONTEXT_MEMORY bytes of zeroed memory come with each context, for the vendor library's own use.
enum { GLVK_CONTEXT_MEMORY = 1 << 21 };

// An X error that a GLX call raises.
struct glvk_x_error {
  uint8_t request; // its number in GLX's protocol; 0 if there is no error
  uint8_t code;
  bool of_glx; // the code counts from the extension's first
};

// One EGL or GLX call, and what the core remembers about the thread that makes it.
struct glvk_call {
  const char *name;
  uintptr_t arguments[GLVK_CALL_ARGUMENTS];
  uint32_t egl_api;
  void (*display_closes)(void); // for XESetCloseDisplay
  void (*window_resizes)(void); // for a wl_egl_window
  bool exiting;

  uintptr_t result;
  int32_t egl_error;
  // What EGL's debug callback hears of an error. The label is the primary object's, unless that is the thread.
  char egl_message[256];
  uintptr_t egl_label;
  bool egl_of_thread;
  struct glvk_x_error x_error;

  uintptr_t thread;  // the core's handle; 0 before the thread's first call
  uintptr_t context; // the core's handle for the current context, or 0
  void *context_memory;
  uint32_t context_traits;
  int32_t window_width, window_height; // 0 unless the size of a window should be checked in this frame
};

// What running a batch of GL commands gave.
struct glvk_outcome {
  uint64_t result;   // of the last command
  uint32_t messages; // how many wait for the debug callback
};

// The truth about what the vendor library mirrors. frontend/mirror.go has the same layout.
struct glvk_facts {
  uint32_t program, vertex_array, element_buffer;
  uint32_t unit, unit_count; // the active texture unit, and how many there are
  uint32_t enabled;          // the arrays of the default vertex array
  uint32_t inputs;           // the slots that a draw would read
  bool inside;               // between glBegin and glEnd
  bool capturing, restart, draws_to_front;
  bool inputs_known;
  bool lasting; // glUseProgram will go on accepting the program, so the inputs may be remembered
  bool by_name; // they depend on the program alone
};

struct glvk_message {
  uint32_t source, type, id, severity;
  int32_t length;
  char text[GLVK_MESSAGE_SIZE];
};
