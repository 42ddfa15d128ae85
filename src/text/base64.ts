// `Uint8Array.fromBase64` and `toBase64` are newer than some of the browsers that the page runs in.

/** How many bytes are spread into one call, which keeps it well inside the stack. */
const BYTES_PER_CALL = 4096;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(binary);
}
