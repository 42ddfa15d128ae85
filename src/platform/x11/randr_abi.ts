// The part of libXrandr that names monitors, on 64-bit machines. A test compiles it against the header.

export const FUNCTIONS = {
  XRRGetMonitors: { parameters: ["pointer", "u64", "i32", "buffer"], result: "pointer" },
  XRRFreeMonitors: { parameters: ["pointer"], result: "void" },
} as const;

export const CONSTANTS = {} as const;

export const STRUCTS = {
  XRRMonitorInfo: { sizeof: 56, name: 0, x: 20, y: 24, width: 28 },
} as const;
