// The part of Windows's user32 that the preview needs. A test compiles every entry against the
// headers.

export const FUNCTIONS = {
  IsWindow: { parameters: ["usize"], result: "i32" },
  GetClientRect: { parameters: ["usize", "buffer"], result: "i32" },
  CreateWindowExA: {
    parameters: [
      "u32",
      "buffer",
      "pointer",
      "u32",
      "i32",
      "i32",
      "i32",
      "i32",
      "usize",
      "pointer",
      "pointer",
      "pointer",
    ],
    result: "usize",
  },
} as const;

export const CONSTANTS = { WS_CHILD: 0x40000000, WS_VISIBLE: 0x10000000 } as const;

export const STRUCTS = { RECT: { sizeof: 16, right: 8, bottom: 12 } } as const;
