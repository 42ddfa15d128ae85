export const MAX_LOGO_BYTES = 64 * 2 ** 20;

/** A logo's file, as the platform hands it over. */
export interface LogoFile {
  /** What messages call it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** A file that this one names. Null unless it is in the same folder or below. */
  neighbour(name: string, limit: number): LogoFile | null;
}
