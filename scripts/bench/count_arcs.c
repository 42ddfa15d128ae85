// Preloaded into the original, which fills two arcs a ball a step. The count lives in the file
// that COUNT_FILE names, where the benchmark can sample it.
#define _GNU_SOURCE
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

static uint64_t *arcs;

__attribute__((constructor)) static void map_count(void) {
  int file = open(getenv("COUNT_FILE"), O_RDWR);
  arcs = mmap(NULL, sizeof *arcs, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (arcs == MAP_FAILED) abort();
}

int XFillArc(Display *display, Drawable drawable, GC gc, int x, int y, unsigned width,
             unsigned height, int from, int sweep) {
  static __typeof__(XFillArc) *real;
  if (!real) real = dlsym(RTLD_NEXT, "XFillArc");
  ++*arcs;
  return real(display, drawable, gc, x, y, width, height, from, sweep);
}
