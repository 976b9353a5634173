// Loading the Go core, and calling it without upsetting the program that hosts us.
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "core.h"

#define EXPORT __attribute__((visibility("default")))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef uint64_t word;

// Whether this process has a core that it can call.
bool core_running(void);

// Whether it is a child of one that had.
bool core_forked(void);

// Loads the core unless it is running. On failure it says why on standard error.
bool core_load(void);

// Ends all use of the core, for good.
void core_stop(void);
bool core_stopped(void);

// These do nothing unless the core is running.
void core_call(struct glvk_call *call);
struct glvk_outcome core_execute(uintptr_t context, const word *begin, const word *end);
void core_settle(void);
bool core_next_message(uintptr_t context, struct glvk_message *message);

// Whether the calling thread is inside the core, as it is when the handler of a fault interrupts it.
bool core_entered(void);

// Says that the calling thread keeps the host's signals blocked, which saves two system calls for each batch.
void core_owns_thread(void);

// Whether the host handled SIGURG as Go does, when the core was loaded.
bool host_may_be_go(void);
