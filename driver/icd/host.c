#include "host.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "exit.h"

static const char core_file[] = "libglvk-core.so";

static struct {
  void (*call)(struct glvk_call *);
  void (*execute)(uintptr_t, const word *, size_t, struct glvk_outcome *);
  int (*next_message)(uintptr_t, struct glvk_message *);
  void (*settle)(void);
} core;

static _Atomic enum { UNLOADED, RUNNING, FORKED, STOPPED } state;
static char folder[PATH_MAX];
static __thread bool attached;
static __thread int depth;

// The folder is resolved now, because the host may change its working directory before it draws.
__attribute__((constructor)) static void find_folder(void) {
  Dl_info self;
  if (dladdr(core_file, &self) && realpath(self.dli_fname, folder)) *strrchr(folder, '/') = 0;
}

// Only the forking thread lives on in a child, and Go cannot run without its others.
static void mark_forked(void) { state = FORKED; }

static void open_core(void) {
  char path[sizeof folder + sizeof core_file];
  snprintf(path, sizeof path, "%s/%s", folder, core_file);

  // Go's threads inherit this mask, which keeps the host's signals on the host's threads. Go also takes
  // over SIGPIPE, which it has no need of here.
  sigset_t all, mask;
  struct sigaction broken_pipe;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &mask);
  sigaction(SIGPIPE, NULL, &broken_pipe);
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  sigaction(SIGPIPE, &broken_pipe, NULL);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);

  if (!library || !(core.call = dlsym(library, "glvkCall")) || !(core.execute = dlsym(library, "glvkExecute")) ||
      !(core.next_message = dlsym(library, "glvkNextMessage")) || !(core.settle = dlsym(library, "glvkSettle"))) {
    fprintf(stderr, "glvk: cannot load the driver's core: %s\n", dlerror());
    return;
  }
  pthread_atfork(NULL, NULL, mark_forked);
  state = RUNNING;
}

bool core_running(void) { return state == RUNNING; }

void core_stop(void) { state = STOPPED; }

bool core_stopped(void) { return state == STOPPED; }

static bool usable(void) {
  static atomic_flag told = ATOMIC_FLAG_INIT;
  if (UNLIKELY(state == FORKED) && !atomic_flag_test_and_set(&told))
    fputs("glvk: GL cannot be used in a child that was forked after the driver started; exec first\n", stderr);
  return state == RUNNING;
}

bool core_load(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, open_core);
  return usable();
}

bool core_entered(void) { return depth > 0; }

// Go unblocks some signals on a thread's first visit, SIGCHLD among them. An empty visit gets that over
// with, so that the host's mask can be put back. Faults stay unblocked, or they could not be caught.
static void attach(void) {
  sigset_t mask;
  pthread_sigmask(SIG_SETMASK, NULL, &mask);
  core.next_message(0, NULL);
  sigdelset(&mask, SIGSEGV);
  sigdelset(&mask, SIGBUS);
  sigdelset(&mask, SIGFPE);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  attached = true;
}

// Go expects IEEE arithmetic without traps, and some hosts flush denormals or trap on overflow.
enum { FLOAT_CONTROL = 0xFFC0, FLOAT_DEFAULT = 0x1F80 };

// enter returns the host's floating-point mode, for leave.
static unsigned enter(void) {
  unsigned mode = FLOAT_DEFAULT;
#ifdef __x86_64__
  mode = _mm_getcsr();
  if (UNLIKELY((mode & FLOAT_CONTROL) != FLOAT_DEFAULT)) _mm_setcsr(FLOAT_DEFAULT);
#endif
  depth++;
  if (UNLIKELY(!attached)) attach();
  return mode;
}

static void leave([[maybe_unused]] unsigned mode) {
  depth--;
#ifdef __x86_64__
  if (UNLIKELY((mode & FLOAT_CONTROL) != FLOAT_DEFAULT)) _mm_setcsr(mode);
#endif
}

void core_call(struct glvk_call *call) {
  if (!usable()) return;
  unsigned mode = enter();
  core.call(call);
  leave(mode);
}

struct glvk_outcome core_execute(uintptr_t context, const word *begin, const word *end) {
  struct glvk_outcome outcome = {0};
  if (!usable()) return outcome;
  unsigned mode = enter();
  core.execute(context, begin, end - begin, &outcome);
  leave(mode);
  renew_exit_handler();
  return outcome;
}

void core_settle(void) {
  if (!usable()) return;
  unsigned mode = enter();
  core.settle();
  leave(mode);
}

bool core_next_message(uintptr_t context, struct glvk_message *message) {
  if (!usable()) return false;
  unsigned mode = enter();
  bool found = core.next_message(context, message);
  leave(mode);
  return found;
}
