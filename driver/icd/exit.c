#include "exit.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "fork.h"
#include "stream.h"
#include "worker.h"

// The C++ runtime's hook for thread-local destructors.
extern int __cxa_thread_atexit_impl(void (*destructor)(void *), void *argument, void *library);
extern void *__dso_handle;

atomic_bool process_exiting;
static __thread bool is_exiting_thread;

// Waits for all background work. Contexts stay usable, for the host's own exit handlers.
static void settle(void) {
  if (core_forked()) replace_lost_threads();
  if (!core_running() || core_entered()) return;
  workers_finish();
  core_settle();
}

static void exit_begins(int status, [[maybe_unused]] void *unused) {
  if (core_forked()) leave_before_hanging(status);
  process_exiting = is_exiting_thread = true;
  settle();
}

// Calls still in the stream run now, so that no exit handler makes the Vulkan driver compile their
// shaders after its destructors.
static void thread_ends([[maybe_unused]] void *unused) {
  if (current_stream && core_running() && !core_entered() && !process_exiting) stream_drain(current_stream);
  settle();
}

// The process normally ends during this sleep. If it does not, an exit handler is waiting for the thread.
void yield_to_exit(void) {
  static __thread bool yielded;
  if (is_exiting_thread || yielded) return;
  yielded = true;
  for (struct timespec rest = {.tv_sec = 1}; nanosleep(&rest, &rest);) {}
}

static void stop(void) {
  if (core_running()) core_stop();
}

// A child that inherits the C library's lock on the list of handlers could never exit.
static pthread_mutex_t registering = PTHREAD_MUTEX_INITIALIZER;
static void hold_registering(void) { pthread_mutex_lock(&registering); }
static void release_registering(void) { pthread_mutex_unlock(&registering); }

static void register_handlers(void) {
  pthread_atfork(hold_registering, release_registering, release_registering);
  atexit(stop);
  on_exit(exit_begins, NULL);
}

// The exiting thread's own destructors run before any exit handler.
void prepare_for_exit(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  static __thread bool prepared;
  if (prepared) return;
  prepared = true;
  pthread_once(&once, register_handlers);
  __cxa_thread_atexit_impl(thread_ends, NULL, &__dso_handle);
}

// A thread that has never drawn may call exit too. Handlers run last one first, and a Vulkan driver
// registers more of its own the first time it does each thing, so ours has to keep moving to the front.
void renew_exit_handler(void) {
  enum { EARLY_BATCHES = 256 };
  static _Atomic uint64_t batches;
  uint64_t count = atomic_fetch_add_explicit(&batches, 1, memory_order_relaxed);
  if (UNLIKELY(count < EARLY_BATCHES || !(count & (count - 1)))) {
    hold_registering();
    on_exit(exit_begins, NULL);
    release_registering();
  }
}

const struct glvk_call *after_exit(const char *name) {
  static const struct glvk_call success = {.result = true, .egl_error = EGL_SUCCESS};
  static const char *const cleaning[] = {"Destroy", "Terminate", "Current", "ReleaseThread"};
  for (size_t i = 0; i < COUNT(cleaning); i++)
    if (strstr(name, cleaning[i])) return &success;
  return NULL;
}
