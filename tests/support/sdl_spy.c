// The real SDL behind a thin wrapper, loaded through DENO_SDL2_PATH. It logs frames and settings
// to SPY_LOG, and turns lines of SPY_INPUT, "TYPE FINGER X Y", into events that Xvfb cannot make.
// For a window event, FINGER is its kind. A dropped file is always called "dropped".
// With SPY_GPU set, OpenGL passes for a real GPU, and has the fault that it names.
#include <GLES3/gl32.h>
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

static int has_fault(const char *name) {
  return getenv("SPY_GPU") && strcmp(getenv("SPY_GPU"), name) == 0;
}

#define REAL_GL(name) ((__typeof__(name) *)REAL(SDL_GL_GetProcAddress)(#name))

static int swaps, swap_interval[16];

static const GLubyte *get_string(GLenum name) {
  return name == GL_RENDERER ? (const GLubyte *)"Acme 9000" : REAL_GL(glGetString)(name);
}

static void get_integer(GLenum name, GLint *value) {
  REAL_GL(glGetIntegerv)(name, value);
  if (name == GL_MAX_TEXTURE_SIZE && has_fault("small")) *value = 256;
}

static GLenum get_error(void) {
  return has_fault("lost") && swaps > 5 ? GL_CONTEXT_LOST : REAL_GL(glGetError)();
}

static void shader_source(GLuint shader, GLsizei count, const GLchar *const *texts, const GLint *sizes) {
  const GLchar *nonsense = "nonsense";
  REAL_GL(glShaderSource)(shader, count, has_fault("compile") ? &nonsense : texts, sizes);
}

static void draw(GLenum mode, GLint first, GLsizei count, GLsizei instances) {
  if (mode != GL_POINTS || !has_fault("pointless")) REAL_GL(glDrawArraysInstanced)(mode, first, count, instances);
}

void *SDL_GL_GetProcAddress(const char *name) {
  const char *names[] = {"glGetString", "glGetIntegerv", "glGetError", "glShaderSource", "glDrawArraysInstanced"};
  void *hooks[] = {get_string, get_integer, get_error, shader_source, draw};
  for (int i = 0; getenv("SPY_GPU") && i < 5; i++) {
    if (strcmp(name, names[i]) == 0) return hooks[i];
  }
  return REAL(SDL_GL_GetProcAddress)(name);
}

int SDL_GL_SetSwapInterval(int interval) {
  swap_interval[SDL_GetWindowID(SDL_GL_GetCurrentWindow()) % 16] = interval;
  return 0;
}

void SDL_GL_SwapWindow(SDL_Window *window) {
  int id = SDL_GetWindowID(window);
  swaps++;
  log_pair("{\"window\":%ld,\"vsync\":%ld}\n", id, swap_interval[id % 16]);
  if (has_fault("blocking") && swap_interval[id % 16]) SDL_Delay(17);
  REAL(SDL_GL_SwapWindow)(window);
}

SDL_Texture *SDL_CreateTexture(SDL_Renderer *renderer, Uint32 format, int access, int w, int h) {
  if (has_fault("tiny") && w > 256) return SDL_SetError("Texture dimensions are limited"), NULL;
  return REAL(SDL_CreateTexture)(renderer, format, access, w, h);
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
