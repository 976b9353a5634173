// Preloaded, this stops the clock by which glxgears turns.
#include <string.h>

int gettimeofday(long time[2], [[maybe_unused]] void *zone) {
  memset(time, 0, 2 * sizeof *time);
  return 0;
}
