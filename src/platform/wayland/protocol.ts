// Each interface's messages in opcode order, up to the last message that we use. Each is a name and
// a signature in libwayland's letters. A test compares them with the protocols' XML.

interface Description {
  /** The version that we bind. Every event of that version has to be listed. */
  readonly version: number;
  readonly requests: string;
  readonly events: string;
}

export const INTERFACES = {
  wl_display: { version: 1, requests: "sync:n get_registry:n", events: "error:ous delete_id:u" },
  wl_registry: { version: 1, requests: "bind:usun", events: "global:usu global_remove:u" },
  wl_callback: { version: 1, requests: "", events: "done:u" },
  wl_compositor: { version: 4, requests: "create_surface:n create_region:n", events: "" },
  wl_region: { version: 1, requests: "destroy:", events: "" },
  wl_shm: { version: 1, requests: "create_pool:nhi", events: "format:u" },
  wl_shm_pool: { version: 1, requests: "create_buffer:niiiiu destroy:", events: "" },
  wl_buffer: { version: 1, requests: "destroy:", events: "release:" },
  wl_surface: {
    version: 4,
    requests: "destroy: attach:?oii damage:iiii frame:n set_opaque_region:?o set_input_region:?o " +
      "commit: set_buffer_transform:i set_buffer_scale:i damage_buffer:iiii",
    events: "enter:o leave:o",
  },
  wl_output: {
    version: 4,
    requests: "",
    events: "geometry:iiiiissi mode:uiii done: scale:i name:s description:s",
  },
  wl_subcompositor: { version: 1, requests: "destroy: get_subsurface:noo", events: "" },
  wl_subsurface: {
    version: 1,
    requests: "destroy: set_position:ii place_above:o place_below:o set_sync: set_desync:",
    events: "",
  },
  wl_seat: {
    version: 1,
    requests: "get_pointer:n get_keyboard:n get_touch:n",
    events: "capabilities:u",
  },
  wl_pointer: {
    version: 1,
    requests: "set_cursor:u?oii",
    events: "enter:uoff leave:uo motion:uff button:uuuu axis:uuf",
  },
  wl_keyboard: {
    version: 1,
    requests: "",
    events: "keymap:uhu enter:uoa leave:uo key:uuuu modifiers:uuuuu",
  },
  wl_touch: { version: 1, requests: "", events: "down:uuoiff up:uui motion:uiff frame: cancel:" },
  wp_viewporter: { version: 1, requests: "destroy: get_viewport:no", events: "" },
  wp_viewport: { version: 1, requests: "destroy: set_source:ffff set_destination:ii", events: "" },
  zxdg_output_manager_v1: { version: 1, requests: "destroy: get_xdg_output:no", events: "" },
  zxdg_output_v1: {
    version: 1,
    requests: "destroy:",
    events: "logical_position:ii logical_size:ii done:",
  },
  ext_idle_notifier_v1: { version: 1, requests: "destroy: get_idle_notification:nuo", events: "" },
  ext_idle_notification_v1: { version: 1, requests: "destroy:", events: "idled: resumed:" },
  zwlr_layer_shell_v1: { version: 1, requests: "get_layer_surface:no?ous", events: "" },
  zwlr_layer_surface_v1: {
    version: 1,
    requests: "set_size:uu set_anchor:u set_exclusive_zone:i set_margin:iiii " +
      "set_keyboard_interactivity:u get_popup:o ack_configure:u destroy:",
    events: "configure:uuu closed:",
  },
} as const satisfies Record<string, Description>;

export type InterfaceName = keyof typeof INTERFACES;

export const LAYER_SHELL = "zwlr_layer_shell_v1";

export const ENUMS = {
  wl_output: { mode: { current: 1 } },
  wl_seat: { capability: { pointer: 1, keyboard: 2, touch: 4 } },
  wl_pointer: { button_state: { pressed: 1 } },
  wl_keyboard: { key_state: { pressed: 1 } },
  zwlr_layer_shell_v1: { layer: { bottom: 1, overlay: 3 } },
  zwlr_layer_surface_v1: {
    anchor: { top: 1, bottom: 2, left: 4, right: 8 },
    keyboard_interactivity: { exclusive: 1 },
  },
} as const;

export function messagesOf(list: string): [name: string, signature: string][] {
  return Array.from(list.matchAll(/(\w+):(\S*)/g), ([, name, signature]) => [name, signature]);
}
