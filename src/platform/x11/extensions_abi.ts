// The parts of libXext, libXss and libXRes that we use, on 64-bit machines. A test
// compiles every entry against the headers.

export const XEXT = {
  DPMSQueryExtension: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  DPMSInfo: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  XShapeCombineRectangles: {
    parameters: ["pointer", "u64", "i32", "i32", "i32", "pointer", "i32", "i32", "i32"],
    result: "void",
  },
  // deno-fmt-ignore
  XShapeQueryExtents: {
    parameters: [
      "pointer", "u64",
      "buffer", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer", "buffer",
    ],
    result: "i32",
  },
} as const;

export const XSS = {
  XScreenSaverQueryExtension: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  XScreenSaverSelectInput: { parameters: ["pointer", "u64", "u64"], result: "void" },
  XScreenSaverQueryInfo: { parameters: ["pointer", "u64", "buffer"], result: "i32" },
} as const;

export const XRES = {
  XResQueryExtension: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  XResQueryClients: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  XResQueryClientResources: { parameters: ["pointer", "u64", "buffer", "buffer"], result: "i32" },
} as const;

export const CONSTANTS = {
  DPMSModeOn: 0,
  ShapeInput: 2,
  ShapeSet: 0,
  Unsorted: 0,
  ScreenSaverOn: 1,
  ScreenSaverExternal: 2,
  ScreenSaverNotifyMask: 1,
} as const;

export const STRUCTS = {
  XScreenSaverInfo: { sizeof: 40, state: 8, kind: 12, idle: 24 },
  XResClient: { sizeof: 16, resource_base: 0 },
  XResType: { sizeof: 16, resource_type: 0 },
} as const;
