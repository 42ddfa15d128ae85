// Preloaded into the original to count its steps: it fills two arcs a ball a step.
// The count lives in the file that ARC_COUNT_FILE names, where the benchmark can sample it.
#define _GNU_SOURCE
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

int XFillArc(Display *display, Drawable drawable, GC gc, int x, int y, unsigned width,
             unsigned height, int from, int sweep) {
  static __typeof__(XFillArc) *real;
  static uint64_t *count;
  if (!real) {
    real = dlsym(RTLD_NEXT, "XFillArc");
    int file = open(getenv("ARC_COUNT_FILE"), O_RDWR);
    count = mmap(NULL, sizeof *count, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (count == MAP_FAILED) abort();
  }
  ++*count;
  return real(display, drawable, gc, x, y, width, height, from, sweep);
}
