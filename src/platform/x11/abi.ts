// Xlib's binary interface on 64-bit machines. A test compiles every entry against the headers.

export const FUNCTIONS = {
  XInitThreads: { parameters: [], result: "i32" },
  XOpenDisplay: { parameters: ["pointer"], result: "pointer" },
  XCloseDisplay: { parameters: ["pointer"], result: "i32" },
  XSetErrorHandler: { parameters: ["function"], result: "pointer" },
  XSetIOErrorHandler: { parameters: ["function"], result: "pointer" },
  XSync: { parameters: ["pointer", "i32"], result: "i32" },
  XFlush: { parameters: ["pointer"], result: "i32" },
  XPending: { parameters: ["pointer"], result: "i32" },
  XNextEvent: { parameters: ["pointer", "buffer"], result: "i32" },
  XFree: { parameters: ["pointer"], result: "i32" },
  XResourceManagerString: { parameters: ["pointer"], result: "pointer" },
  XDefaultScreen: { parameters: ["pointer"], result: "i32" },
  XDefaultRootWindow: { parameters: ["pointer"], result: "u64" },
  XGetWindowAttributes: { parameters: ["pointer", "u64", "buffer"], result: "i32" },
  XSelectInput: { parameters: ["pointer", "u64", "i64"], result: "i32" },
  XQueryTree: {
    parameters: ["pointer", "u64", "buffer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  XInternAtom: { parameters: ["pointer", "buffer", "i32"], result: "u64" },
  // deno-fmt-ignore
  XGetWindowProperty: {
    parameters: [
      "pointer", "u64", "u64", "i64", "i64", "i32", "u64",
      "buffer", "buffer", "buffer", "buffer", "buffer",
    ],
    result: "i32",
  },
  XGetVisualInfo: { parameters: ["pointer", "i64", "buffer", "buffer"], result: "pointer" },
  XVisualIDFromVisual: { parameters: ["pointer"], result: "u64" },
  XSetWindowColormap: { parameters: ["pointer", "u64", "u64"], result: "i32" },
  XInstallColormap: { parameters: ["pointer", "u64"], result: "i32" },
  XCreateGC: { parameters: ["pointer", "u64", "u64", "pointer"], result: "pointer" },
  XFreeGC: { parameters: ["pointer", "pointer"], result: "i32" },
  XDestroyImage: { parameters: ["pointer"], result: "i32" },
} as const;

export const CONSTANTS = {
  False: 0,
  True: 1,
  Success: 0,
  ZPixmap: 2,
  XA_WINDOW: 33,
  InputOnly: 2,
  IsViewable: 2,
  ExposureMask: 1 << 15,
  StructureNotifyMask: 1 << 17,
  SubstructureRedirectMask: 1 << 20,
  VisualNoMask: 0,
  StaticGray: 0,
  GrayScale: 1,
  StaticColor: 2,
  PseudoColor: 3,
  TrueColor: 4,
  DirectColor: 5,
} as const;

/** The byte offset of each field that we use, and the size of each struct that we allocate. */
export const STRUCTS = {
  XWindowAttributes: {
    sizeof: 136,
    width: 8,
    height: 12,
    depth: 20,
    visual: 24,
    c_class: 40,
    colormap: 80,
    map_state: 92,
    all_event_masks: 96,
  },
  XEvent: { sizeof: 192, type: 0 },
  XImage: { bytes_per_line: 44, bits_per_pixel: 48, red_mask: 56, blue_mask: 72 },
  XVisualInfo: { sizeof: 64, visualid: 8, screen: 16, depth: 20, c_class: 24 },
} as const;
