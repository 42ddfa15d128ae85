// libwayland-client on 64-bit machines. A test compiles every entry against the headers.

export const FUNCTIONS = {
  wl_display_connect: { parameters: ["pointer"], result: "pointer" },
  wl_display_disconnect: { parameters: ["pointer"], result: "void" },
  wl_display_create_queue: { parameters: ["pointer"], result: "pointer" },
  wl_event_queue_destroy: { parameters: ["pointer"], result: "void" },
  wl_display_flush: { parameters: ["pointer"], result: "i32" },
  wl_display_roundtrip_queue: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_display_prepare_read_queue: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_display_read_events: { parameters: ["pointer"], result: "i32" },
  wl_display_dispatch_queue_pending: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_proxy_create_wrapper: { parameters: ["pointer"], result: "pointer" },
  wl_proxy_wrapper_destroy: { parameters: ["pointer"], result: "void" },
  wl_proxy_set_queue: { parameters: ["pointer", "pointer"], result: "void" },
  wl_proxy_get_version: { parameters: ["pointer"], result: "u32" },
  wl_proxy_destroy: { parameters: ["pointer"], result: "void" },
  wl_proxy_add_dispatcher: {
    parameters: ["pointer", "function", "pointer", "pointer"],
    result: "i32",
  },
  wl_proxy_marshal_array_constructor_versioned: {
    parameters: ["pointer", "u32", "buffer", "pointer", "u32"],
    result: "pointer",
  },
} as const;

export const CONSTANTS = { WL_SHM_FORMAT_ARGB8888: 0, WL_SHM_FORMAT_XRGB8888: 1 } as const;

export const STRUCTS = {
  wl_argument: { sizeof: 8 },
  wl_message: { sizeof: 24, name: 0, signature: 8, types: 16 },
  wl_interface: {
    sizeof: 40,
    name: 0,
    version: 8,
    method_count: 12,
    methods: 16,
    event_count: 24,
    events: 32,
  },
} as const;
