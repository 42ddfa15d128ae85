// Keeps X's saver away as a video player does, until it is ended.
#include <X11/extensions/scrnsaver.h>
#include <unistd.h>

int main(void) {
  Display *display = XOpenDisplay(NULL);
  XScreenSaverSuspend(display, True);
  XSync(display, False);
  return write(1, "\n", 1) < 0 || pause();
}
