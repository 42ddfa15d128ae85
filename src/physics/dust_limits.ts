// What the options need to know about dust. A scene with no dust loads nothing else about dust.

export const MAX_DUST = 1_000_000;
/** The most pairs of a grain and a body. */
export const MAX_DUST_PAIRS = 50_000_000;
export const SOURCE_NAMES = ["field", "rings", "jets", "wakes"] as const;
