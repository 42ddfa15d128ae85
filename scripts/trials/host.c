// A window for a preview to go in. It prints its handle, and ends when a file appears.
#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
  HWND window = CreateWindowA("STATIC", "host", WS_POPUP | WS_VISIBLE, 0, 0, 200, 150, NULL, NULL, NULL, NULL);
  printf("%lld\n", (long long)window);
  fflush(stdout);
  for (MSG message; GetFileAttributesA(arguments[1]) == INVALID_FILE_ATTRIBUTES; Sleep(20)) {
    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE)) DispatchMessageA(&message);
  }
  return !DestroyWindow(window);
}
