// Preloaded to make it seem that there is a GPU device, so that OpenGL has to be asked what it is.
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

int access(const char *path, int mode) {
  return strcmp(path, "/dev/dri/renderD128") ? faccessat(AT_FDCWD, path, mode, 0) : 0;
}
