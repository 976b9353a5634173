// Leaving the process in good order. exit runs the Vulkan driver's destructors while other threads go on,
// so nothing of ours may be inside that driver by then.
#pragma once
#include <stdatomic.h>

#include "host.h"

// Once this is set, a thread of the host calls yield_to_exit before it gives the core more work.
extern atomic_bool process_exiting;
void yield_to_exit(void);

// Comes after each EGL or GLX call.
void prepare_for_exit(void);

// Comes after each batch of GL commands.
void renew_exit_handler(void);

// Answers an EGL or GLX call that comes after those destructors. Cleaning up succeeds; the rest get NULL.
const struct glvk_call *after_exit(const char *name);
