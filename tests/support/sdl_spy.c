// The real SDL behind a thin wrapper, loaded through DENO_SDL2_PATH. It logs frames and settings
// to SPY_LOG, and turns lines of SPY_INPUT, "TYPE FINGER X Y", into events that Xvfb cannot make.
// For a window event, FINGER is its kind. A dropped file is always called "dropped".
#include <SDL2/SDL.h>
#include <dlfcn.h>

#define REAL(name) ((__typeof__(name) *)dlsym(dlopen("libSDL2-2.0.so.0", RTLD_LAZY), #name))

static int calls;

static void log_pair(const char *format, long first, long second) {
  FILE *log = fopen(getenv("SPY_LOG"), "a");
  fprintf(log, format, first, second);
  fclose(log);
}

static void log_frame(long pixels) {
  log_pair("{\"calls\":%ld,\"pixels\":%ld}\n", calls, pixels);
  calls = 0;
}

int SDL_UpdateWindowSurfaceRects(SDL_Window *window, const SDL_Rect *rects, int count) {
  long pixels = 0;
  for (int i = 0; i < count; i++) pixels += rects[i].w * rects[i].h;
  log_frame(pixels);
  return REAL(SDL_UpdateWindowSurfaceRects)(window, rects, count);
}

void SDL_Quit(void) {
  log_pair("{\"quit\":%ld}\n", 1, 0);
  REAL(SDL_Quit)();
}

void SDL_RenderPresent(SDL_Renderer *renderer) {
  log_frame(-1);
  REAL(SDL_RenderPresent)(renderer);
}

int SDL_RenderGeometry(SDL_Renderer *renderer, SDL_Texture *texture, const SDL_Vertex *vertices,
                       int vertex_count, const int *indices, int index_count) {
  calls++;
  return REAL(SDL_RenderGeometry)(renderer, texture, vertices, vertex_count, indices, index_count);
}

int SDL_UpdateTexture(SDL_Texture *texture, const SDL_Rect *rect, const void *pixels, int pitch) {
  calls++;
  return REAL(SDL_UpdateTexture)(texture, rect, pixels, pitch);
}

int SDL_PollEvent(SDL_Event *event) {
  static FILE *input;
  if (!input) input = fopen(getenv("SPY_INPUT"), "r");
  SDL_TouchFingerEvent finger = {0};
  clearerr(input);
  if (fscanf(input, "%i %ld %f %f", &finger.type, &finger.fingerId, &finger.x, &finger.y) == 4) {
    event->tfinger = finger;
    if (finger.type == SDL_DROPFILE) {
      event->drop = (SDL_DropEvent){.type = finger.type, .file = SDL_strdup("dropped")};
    } else if (finger.type == SDL_WINDOWEVENT) {
      event->window = (SDL_WindowEvent){.type = finger.type, .event = finger.fingerId};
    }
    return 1;
  }
  log_pair("{\"blanks\":%ld,\"cursor\":%ld}\n", SDL_IsScreenSaverEnabled(),
           SDL_ShowCursor(SDL_QUERY));
  return REAL(SDL_PollEvent)(event);
}
