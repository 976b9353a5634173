// What a 32-bit x86 program preloads under a 64-bit `glvk run`. It stands for the 32-bit driver, which is installed
// apart, and opens that when libglvnd first asks for GL. So a program that has no use for GL starts in silence, and
// one that has learns what is missing.
//
// It has no header and names no library, so that a compiler with no 32-bit C library can build it.

void *dlopen(const char *path, int flags);
void *dlsym(void *library, const char *name);
char *dlerror(void);
int dprintf(int file, const char *format, ...);
enum { RTLD_NOW = 2, STDERR = 2 };

// EGL's entry and GLX's differ only in what their pointers lead to.
typedef int vendor_main(unsigned version, const void *exports, void *vendor, void *imports);

static int forward(const char *name, unsigned version, const void *exports, void *vendor, void *imports) {
  void *driver = dlopen("$ORIGIN/../../../i386-linux-gnu/glvk/libEGL_glvk.so.0", RTLD_NOW);
  vendor_main *entry = driver ? dlsym(driver, name) : 0;
  if (entry) return entry(version, exports, vendor, imports);
  dprintf(STDERR,
          "glvk: this 32-bit program does not get glvk, because the 32-bit driver does not load (%s). "
          "Install glvk-driver:i386, or run `make i386` in glvk's source\n",
          dlerror());
  return 0;
}

int __egl_Main(unsigned version, const void *exports, void *vendor, void *imports) {
  return forward(__func__, version, exports, vendor, imports);
}

int __glx_Main(unsigned version, const void *exports, void *vendor, void *imports) {
  return forward(__func__, version, exports, vendor, imports);
}
