// EGL and libwayland-egl on 64-bit machines. A test compiles every entry against the headers.

export const EGL = {
  eglGetPlatformDisplay: { parameters: ["u32", "pointer", "pointer"], result: "pointer" },
  eglGetDisplay: { parameters: ["pointer"], result: "pointer" },
  eglInitialize: { parameters: ["pointer", "pointer", "pointer"], result: "u32" },
  eglChooseConfig: { parameters: ["pointer", "buffer", "buffer", "i32", "buffer"], result: "u32" },
  eglGetConfigAttrib: { parameters: ["pointer", "pointer", "i32", "buffer"], result: "u32" },
  eglCreateContext: { parameters: ["pointer", "pointer", "pointer", "buffer"], result: "pointer" },
  eglCreatePlatformWindowSurface: {
    parameters: ["pointer", "pointer", "pointer", "pointer"],
    result: "pointer",
  },
  eglCreatePbufferSurface: { parameters: ["pointer", "pointer", "buffer"], result: "pointer" },
  eglMakeCurrent: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "u32" },
  eglGetCurrentContext: { parameters: [], result: "pointer" },
  eglGetCurrentDisplay: { parameters: [], result: "pointer" },
  eglQueryContext: { parameters: ["pointer", "pointer", "i32", "buffer"], result: "u32" },
  eglBindAPI: { parameters: ["u32"], result: "u32" },
  eglGetProcAddress: { parameters: ["buffer"], result: "pointer" },
  eglSwapInterval: { parameters: ["pointer", "i32"], result: "u32" },
  eglSwapBuffers: { parameters: ["pointer", "pointer"], result: "u32" },
  eglDestroySurface: { parameters: ["pointer", "pointer"], result: "u32" },
  eglDestroyContext: { parameters: ["pointer", "pointer"], result: "u32" },
} as const;

export const WAYLAND_EGL = {
  wl_egl_window_create: { parameters: ["pointer", "i32", "i32"], result: "pointer" },
  wl_egl_window_resize: { parameters: ["pointer", "i32", "i32", "i32", "i32"], result: "void" },
  wl_egl_window_destroy: { parameters: ["pointer"], result: "void" },
} as const;

export const CONSTANTS = {
  EGL_PLATFORM_WAYLAND_KHR: 0x31d8,
  EGL_PLATFORM_SURFACELESS_MESA: 0x31dd,
  EGL_NONE: 0x3038,
  EGL_SURFACE_TYPE: 0x3033,
  EGL_PBUFFER_BIT: 1,
  EGL_WINDOW_BIT: 4,
  EGL_RENDERABLE_TYPE: 0x3040,
  EGL_OPENGL_ES3_BIT: 0x40,
  EGL_OPENGL_BIT: 8,
  EGL_OPENGL_ES_API: 0x30a0,
  EGL_OPENGL_API: 0x30a2,
  EGL_CONFIG_ID: 0x3028,
  EGL_CONTEXT_MINOR_VERSION: 0x30fb,
  EGL_BUFFER_SIZE: 0x3020,
  EGL_RED_SIZE: 0x3024,
  EGL_WIDTH: 0x3057,
  EGL_HEIGHT: 0x3056,
  EGL_CONTEXT_MAJOR_VERSION: 0x3098,
  EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT: 0x3138,
  EGL_LOSE_CONTEXT_ON_RESET: 0x31bf,
} as const;
