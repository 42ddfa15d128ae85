// The MIT-SHM part of libXext, on 64-bit machines. A test compiles every entry against the headers.

export const FUNCTIONS = {
  XShmQueryExtension: { parameters: ["pointer"], result: "i32" },
  XShmGetEventBase: { parameters: ["pointer"], result: "i32" },
  XShmAttach: { parameters: ["pointer", "buffer"], result: "i32" },
  XShmCreateImage: {
    parameters: ["pointer", "pointer", "u32", "i32", "pointer", "buffer", "u32", "u32"],
    result: "pointer",
  },
  // deno-fmt-ignore
  XShmPutImage: {
    parameters: [
      "pointer", "u64", "pointer", "pointer", "i32", "i32", "i32", "i32", "u32", "u32", "i32",
    ],
    result: "i32",
  },
} as const;

export const CONSTANTS = { ShmCompletion: 0 } as const;

export const STRUCTS = {
  XShmSegmentInfo: { sizeof: 32, shmid: 8, shmaddr: 16, readOnly: 24 },
} as const;
