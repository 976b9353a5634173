#include "host.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exit.h"
#include "floatmode.h"
#include "fork.h"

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

// The folder is resolved now, because the host may change its working directory before it draws. This runs
// before the main function of every program under `glvk run`, which may count on errno being 0.
__attribute__((constructor)) static void find_folder(void) {
  Dl_info self;
  int host_errno = errno;
  if (dladdr(core_file, &self) && realpath(self.dli_fname, folder)) *strrchr(folder, '/') = 0;
  errno = host_errno;
}

// Only the forking thread lives on in a child, and Go cannot run without its others.
static void mark_forked(void) { state = FORKED; }

// Go stops a goroutine that makes no calls by sending its thread SIGURG, and the core's handler would swallow the
// signals of a host that is written in Go: its collector would then wait for ever. Each runtime ignores the other's.
static struct sigaction preempters[2];

static void preempt_both(int number, siginfo_t *info, void *context) {
  for (size_t i = 0; i < COUNT(preempters); i++) preempters[i].sa_sigaction(number, info, context);
}

// Only a handler like Go's can run on any thread.
static bool preempts(const struct sigaction *action) {
  enum { FLAGS = SA_SIGINFO | SA_ONSTACK };
  return (action->sa_flags & FLAGS) == FLAGS && action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN;
}

bool host_may_be_go(void) { return preempts(&preempters[0]); }

static void share_preemption(void) {
  sigaction(SIGURG, NULL, &preempters[1]);
  if (!preempts(&preempters[0]) || preempters[0].sa_sigaction == preempters[1].sa_sigaction) return;
  struct sigaction both = preempters[1];
  both.sa_sigaction = preempt_both;
  sigaction(SIGURG, &both, NULL);
}

// Go starts on a thread of its own. Meanwhile this one has the loader open the Vulkan drivers, which takes longer.
static void preload_vulkan(void) {
  void *loader = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_LOCAL);
  int (*list_extensions)(const char *, uint32_t *, void *) = loader ? dlsym(loader, "vkEnumerateInstanceExtensionProperties") : NULL;
  if (list_extensions) list_extensions(NULL, &(uint32_t){0}, NULL);
}

static void open_core(void) {
  char path[sizeof folder + sizeof core_file];
  snprintf(path, sizeof path, "%s/%s", folder, core_file);

  // Go's threads inherit the float mode, and this mask, which keeps the host's signals on the host's threads. Go
  // also takes over SIGPIPE, which it has no need of here.
  sigset_t all, mask;
  struct sigaction broken_pipe;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &mask);
  sigaction(SIGPIPE, NULL, &broken_pipe);
  sigaction(SIGURG, NULL, &preempters[0]);
  struct float_mode float_mode = float_mode_enter();
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  float_mode_leave(float_mode);
  share_preemption();
  sigaction(SIGPIPE, &broken_pipe, NULL);
  if (library) preload_vulkan();
  pthread_sigmask(SIG_SETMASK, &mask, NULL);

  if (!library || !(core.call = dlsym(library, "glvkCall")) || !(core.execute = dlsym(library, "glvkExecute")) ||
      !(core.next_message = dlsym(library, "glvkNextMessage")) || !(core.settle = dlsym(library, "glvkSettle"))) {
    fprintf(stderr, "glvk: cannot load the driver's core: %s\n", dlerror());
    return;
  }
  pthread_atfork(count_threads, NULL, mark_forked);
  state = RUNNING;
}

bool core_running(void) { return state == RUNNING; }

bool core_forked(void) { return state == FORKED; }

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

// A handler without SA_ONSTACK would run on a goroutine's stack and overflow it, so the host's signals
// wait while a thread is in the core. Faults and Go's own SIGURG cannot wait. The signals that end a
// program wait only if it handles them, so that a hung one can still be stopped; looking that up takes
// system calls, and is repeated only now and then.
static const sigset_t *deferred_signals(void) {
  static const int immediate[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGURG,
#ifdef GLVK_PROFILE
                                  SIGPROF,
#endif
  };
  static const int ending[] = {SIGINT, SIGTERM, SIGQUIT, SIGHUP, SIGTSTP};
  static _Thread_local sigset_t deferred;
  static _Thread_local unsigned visits;
  if (visits++ % 64 != 0) return &deferred;
  sigfillset(&deferred);
  for (size_t i = 0; i < COUNT(immediate); i++) sigdelset(&deferred, immediate[i]);
  for (size_t i = 0; i < COUNT(ending); i++) {
    struct sigaction action;
    if (!sigaction(ending[i], NULL, &action) && action.sa_handler == SIG_DFL) sigdelset(&deferred, ending[i]);
  }
  return &deferred;
}

// Go unblocks some signals on a thread's first visit, SIGCHLD among them. An empty visit gets that over
// with. Go also notes the mask, and restores it as the thread ends: by then a host in Go has freed what its
// handlers need, so that one must block everything. Faults stay unblocked in the host's mask too, or they
// could not be caught.
static void attach(sigset_t *host_mask) {
  sigset_t mask;
  sigfillset(&mask);
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  core.next_message(0, NULL);
  sigdelset(host_mask, SIGSEGV);
  sigdelset(host_mask, SIGBUS);
  sigdelset(host_mask, SIGFPE);
  sigorset(&mask, host_mask, deferred_signals());
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
  attached = true;
}

// What a thread had before it entered the core.
struct host_state {
  struct float_mode float_mode;
  bool masks;
  sigset_t mask;
};

static _Thread_local bool on_own_thread;

void core_owns_thread(void) { on_own_thread = true; }

static void enter(struct host_state *host) {
  host->float_mode = float_mode_enter();
  host->masks = !on_own_thread || !attached;
  if (host->masks) pthread_sigmask(SIG_BLOCK, deferred_signals(), &host->mask);
  depth++;
  if (UNLIKELY(!attached)) attach(&host->mask);
}

static void leave(const struct host_state *host) {
  depth--;
  float_mode_leave(host->float_mode);
  if (host->masks) pthread_sigmask(SIG_SETMASK, &host->mask, NULL);
}

void core_call(struct glvk_call *call) {
  if (!usable()) return;
  struct host_state host;
  enter(&host);
  core.call(call);
  leave(&host);
}

struct glvk_outcome core_execute(uintptr_t context, const word *begin, const word *end) {
  struct glvk_outcome outcome = {0};
  if (!usable()) return outcome;
  struct host_state host;
  enter(&host);
  core.execute(context, begin, end - begin, &outcome);
  leave(&host);
  renew_exit_handler();
  return outcome;
}

void core_settle(void) {
  if (!usable()) return;
  struct host_state host;
  enter(&host);
  core.settle();
  leave(&host);
}

bool core_next_message(uintptr_t context, struct glvk_message *message) {
  if (!usable()) return false;
  struct host_state host;
  enter(&host);
  bool found = core.next_message(context, message);
  leave(&host);
  return found;
}
