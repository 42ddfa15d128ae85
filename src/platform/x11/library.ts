import { openLibrary } from "../ffi/native.ts";
import { FUNCTIONS } from "./abi.ts";

/** The system's Xlib, or null if it has none. Importing this module loads it. */
export const xlib = openLibrary(["libX11.so.6", "/opt/X11/lib/libX11.6.dylib"], FUNCTIONS);
