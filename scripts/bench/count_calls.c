// Preloaded to count a program's drawing: the original fills two arcs a ball a step, and our
// software renderer puts at least one image a frame. The two counts live in the file that
// COUNT_FILE names, where the benchmark can sample them.
#define _GNU_SOURCE
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

static struct { uint64_t arcs, images; } *counts;

__attribute__((constructor)) static void map_counts(void) {
  int file = open(getenv("COUNT_FILE"), O_RDWR);
  counts = mmap(NULL, sizeof *counts, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (counts == MAP_FAILED) abort();
}

int XFillArc(Display *display, Drawable drawable, GC gc, int x, int y, unsigned width,
             unsigned height, int from, int sweep) {
  static __typeof__(XFillArc) *real;
  if (!real) real = dlsym(RTLD_NEXT, "XFillArc");
  counts->arcs++;
  return real(display, drawable, gc, x, y, width, height, from, sweep);
}

Bool XShmPutImage(Display *display, Drawable drawable, GC gc, XImage *image, int from_x, int from_y,
                  int x, int y, unsigned width, unsigned height, Bool notify) {
  static __typeof__(XShmPutImage) *real;
  if (!real) real = dlsym(dlopen("libXext.so.6", RTLD_LAZY), "XShmPutImage");
  counts->images++;
  return real(display, drawable, gc, image, from_x, from_y, x, y, width, height, notify);
}
