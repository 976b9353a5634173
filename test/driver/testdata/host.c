// What a program may do to its own process with the driver in it.
#include <fcntl.h>
#include <fenv.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "headless.h"

static long resident_kib(void) {
  long pages = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  EQUAL(fscanf(file, "%*d %ld", &pages), 1);
  fclose(file);
  return pages * sysconf(_SC_PAGESIZE) / 1024;
}

static void initialize_and_terminate_repeatedly(void) {
  long settled = 0;
  for (int i = 0; i < 300; i++) {
    begin();
    clear(i % 256);
    PIXEL(0, 0, i % 256);
    leave();
    CHECK(eglTerminate(display));
    if (i == 100) settled = resident_kib();
  }
  CHECK(resident_kib() - settled < 16 << 10);
}

static bool validating(void) {
  const char *setting = getenv("GLVK_VALIDATE");
  return setting && *setting;
}

static void succeeds(pid_t child) {
  int status = -1;
  EQUAL(waitpid(child, &status, 0), child);
  EQUAL(status, 0);
}

static void fork_before_initializing(void) {
  CHECK(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS) && eglGetDisplay(EGL_DEFAULT_DISPLAY) && eglGetProcAddress("glClear"));
  pid_t child = fork();
  begin();
  check_drawing(child ? RED : BLUE);
  if (child) succeeds(child);
}

// Leaves the worker thread with work in hand.
static void keep_busy(void) {
  glViewport(0, 0, 2, 2);
  check_drawing(RED);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
  glEnableVertexAttribArray(0);
  glVertexAttrib3f(1, 0, 1, 0);
  for (int i = 0; i < 5000; i++) glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void fork_and_exec_while_drawing(void) {
  begin();
  keep_busy();
  pid_t child = fork();
  if (!child) execlp("true", "true", NULL), _exit(1);
  succeeds(child);
  if (!(child = fork())) exit(0);
  succeeds(child);
  PIXEL(0, 0, GREEN);
}

static pthread_t pool[24];
static pid_t parent;
static int childs_report[2];

static void *idle([[maybe_unused]] void *unused) {
  for (;;) pause();
  return NULL;
}

// A Vulkan driver's exit handler does this with its own threads.
static void join_pool(void) {
  for (size_t i = 0; getpid() != parent && i < sizeof pool / sizeof *pool; i++) pthread_join(pool[i], NULL);
}

static void report_to_parent(void) {
  if (getpid() != parent) EQUAL(write(childs_report[1], "x", 1), 1);
}

static void *fork_and_exit([[maybe_unused]] void *unused) {
  pid_t child = fork();
  if (!child) exit(7);
  int status = -1;
  EQUAL(waitpid(child, &status, 0), child);
  EQUAL(status, W_EXITCODE(7, 0));
  // The validation layer's handler cannot run in a child, nor therefore any that is older.
  if (!validating()) EQUAL(read(childs_report[0], &(char){0}, 1), 1);
  return NULL;
}

static void forked_child_exits_through_every_handler(void) {
  parent = getpid();
  CHECK(!pipe2(childs_report, O_NONBLOCK));
  atexit(report_to_parent);
  begin();
  for (size_t i = 0; i < sizeof pool / sizeof *pool; i++) pool[i] = start(idle, NULL);
  atexit(join_pool);
  keep_busy();
  fork_and_exit(NULL);
  pthread_join(start(fork_and_exit, NULL), NULL);
  PIXEL(0, 0, GREEN);
}

static void forked_child_is_refused(void) {
  begin();
  pid_t child = fork();
  if (!child) {
    FAILS(eglInitialize(display, NULL, NULL), EGL_NOT_INITIALIZED);
    exit(0);
  }
  succeeds(child);
}

static void *exit_now([[maybe_unused]] void *unused) { exit(0); }

static void exit_from_another_thread(void) {
  begin();
  keep_busy();
  pthread_join(start(exit_now, NULL), NULL);
  CHECK(!"exit returns");
}

static void *draw_for_ever([[maybe_unused]] void *unused) {
  enter(EGL_NO_CONTEXT);
  for (int color = 1;; color++) {
    check_drawing(color % 256);
    if (color == 3) start(exit_now, NULL);
  }
  return NULL;
}

static void exit_while_another_thread_draws(void) {
  initialize();
  pthread_join(start(draw_for_ever, NULL), NULL);
}

static void draw_at_exit(void) { PIXEL(0, 0, GREEN); }

// This one runs after the Vulkan driver's destructors.
static void clean_up_at_exit(void) {
  glDeleteProgram(1);
  glFinish();
  EQUAL(glGetError(), GL_NO_ERROR);
  leave();
  CHECK(eglTerminate(display));
}

static void exit_handlers_use_gl(void) {
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  atexit(clean_up_at_exit);
  begin();
  keep_busy();
  PIXEL(0, 0, GREEN);
  atexit(draw_at_exit);
}

static EGLContext idle_context;

static void *delete_objects([[maybe_unused]] void *unused) {
  CHECK(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, idle_context));
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glDeleteBuffers(1, (GLuint[]){1});
  glFinish();
  leave();
  return NULL;
}

static void take_context_at_exit(void) {
  delete_objects(NULL);
  pthread_join(start(delete_objects, NULL), NULL);
}

// The destructor of a static C++ object does this, after the Vulkan driver's have run.
static void late_exit_handler_takes_a_context(void) {
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  atexit(take_context_at_exit);
  idle_context = begin();
  leave();
}

static void draw_as_thread_ends(void *drawn) {
  check_drawing(BLUE);
  *(int *)drawn = 1;
}

// Destructors run in the order of their keys, and this key comes after the driver's.
static void *leave_drawing_to_a_destructor(void *drawn) {
  begin();
  pthread_key_t key;
  CHECK(!pthread_key_create(&key, draw_as_thread_ends) && !pthread_setspecific(key, drawn));
  return NULL;
}

static void thread_destructors_use_gl(void) {
  int drawn = 0;
  pthread_join(start(leave_drawing_to_a_destructor, &drawn), NULL);
  CHECK(drawn);
}

static void finish_at_exit(void) { glFinish(); }

// The handler runs after the destructors that the Vulkan driver registers when it first compiles, and
// a masked clear is a draw whose shaders it has not compiled yet.
static void exit_with_unsubmitted_draws(void) {
  begin();
  atexit(finish_at_exit);
  check_drawing(GREEN);
  glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
  glClear(GL_COLOR_BUFFER_BIT);
}

static sigjmp_buf recovery;
static volatile sig_atomic_t ticks, strays;
static pthread_t main_thread;

static void on_fault([[maybe_unused]] int signal) { siglongjmp(recovery, 1); }

static void on_tick([[maybe_unused]] int signal) {
  volatile char frame[16 << 10];
  for (size_t i = 0; i < sizeof frame; i++) frame[i] = 0x55;
  ticks++;
  strays += !pthread_equal(pthread_self(), main_thread);
}

static void own_signal_handlers(void) {
  main_thread = pthread_self();
  sigset_t mask;
  sigemptyset(&mask);
  sigaddset(&mask, SIGCHLD);
  pthread_sigmask(SIG_BLOCK, &mask, NULL);
  signal(SIGSEGV, on_fault);
  signal(SIGPIPE, SIG_IGN);
  begin();
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  CHECK(sigismember(&mask, SIGCHLD) && !sigismember(&mask, SIGINT) && signal(SIGPIPE, SIG_IGN) == SIG_IGN);
  if (!sigsetjmp(recovery, 1)) {
    static int *volatile nowhere;
    *nowhere = 1;
    CHECK(!"the fault is lost");
  }

  signal(SIGSEGV, SIG_DFL);
  signal(SIGALRM, on_tick);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
  keep_busy();
  while (ticks < 400) EQUAL(glIsEnabled(GL_DITHER), GL_TRUE);
  PIXEL(0, 0, GREEN);
  // The validation layer starts a thread that blocks no signal.
  if (!validating()) EQUAL(strays, 0);
}

static void floating_point_traps(void) {
  int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  if (feenableexcept(traps) < 0) traps = 0; // not every processor can trap
  begin();
  check_drawing(GREEN);
  glClearColor(1e38f, 1e38f, 1e38f, 1e38f);
  GLint color[4];
  glGetIntegerv(GL_COLOR_CLEAR_VALUE, color);
  EQUAL(fegetexcept(), traps);
}

MAIN(CASE(initialize_and_terminate_repeatedly), CASE(fork_before_initializing), CASE(fork_and_exec_while_drawing),
     CASE(forked_child_is_refused), CASE(exit_from_another_thread), CASE(exit_while_another_thread_draws),
     CASE(exit_handlers_use_gl), CASE(exit_with_unsubmitted_draws), CASE(own_signal_handlers),
     CASE(late_exit_handler_takes_a_context), CASE(thread_destructors_use_gl), CASE(floating_point_traps),
     CASE(forked_child_exits_through_every_handler))
