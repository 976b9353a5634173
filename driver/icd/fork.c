#include "fork.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host.h"

// Without /proc, this many covers a software driver on a large machine.
enum { UNKNOWN_THREADS = 256 };

static atomic_ulong lost_threads;

// A folder has a link for each folder in it. A child that forks again hands on its parent's count.
void count_threads(void) {
  if (core_forked()) return;
  int host_errno = errno;
  struct stat tasks;
  lost_threads = stat("/proc/self/task", &tasks) ? UNKNOWN_THREADS : tasks.st_nlink;
  errno = host_errno;
}

static void *end_at_once(void *unused) { return unused; }

// A pthread_t points into its thread's stack. In a child, glibc takes the lost threads' stacks for spares,
// and the first join unmaps most of them, so that the next join faults. A new thread takes over a spare
// stack, and with it the old pthread_t; once it has ended, it keeps both until it is joined.
void replace_lost_threads(void) {
  sigset_t all, mask;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &mask);
  pthread_t thread;
  for (unsigned long left = atomic_exchange(&lost_threads, 0); left && !pthread_create(&thread, NULL, end_at_once, NULL);) left--;
  pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

// The validation layer's handler destroys a condition variable that a lost thread was waiting on, and
// waits for that thread to leave it. The C library cannot skip one handler, so this skips the rest.
void leave_before_hanging(int status) {
  if (!dlopen("libVkLayer_khronos_validation.so", RTLD_LAZY | RTLD_NOLOAD)) return;
  fflush(NULL);
  _exit(status);
}
