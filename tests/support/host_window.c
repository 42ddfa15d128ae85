// Stands in for a screensaver host: shows a blue window, prints its id, and waits.
// Arguments: WIDTH HEIGHT [vroot | argb]
#include <X11/Xatom.h>
#include <X11/Xutil.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int count, char **args) {
  Display *display = XOpenDisplay(NULL);
  Window root = DefaultRootWindow(display);
  const char *kind = count > 3 ? args[3] : "";
  XVisualInfo info = {.visual = DefaultVisual(display, 0), .depth = DefaultDepth(display, 0)};
  if (!strcmp(kind, "argb")) XMatchVisualInfo(display, 0, 32, TrueColor, &info);
  XSetWindowAttributes attributes = {
      .background_pixel = 0xff, .colormap = XCreateColormap(display, root, info.visual, AllocNone)};
  Window window = XCreateWindow(display, root, 0, 0, atoi(args[1]), atoi(args[2]), 0, info.depth,
                                InputOutput, info.visual,
                                CWBackPixel | CWBorderPixel | CWColormap, &attributes);
  XStoreName(display, window, "host");
  if (!strcmp(kind, "vroot")) {
    XChangeProperty(display, window, XInternAtom(display, "__SWM_VROOT", False), XA_WINDOW, 32,
                    PropModeReplace, (unsigned char *)&window, 1);
  }
  XMapWindow(display, window);
  XSync(display, False);
  printf("%lu\n", window);
  fflush(stdout);
  pause();
}
