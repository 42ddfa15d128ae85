/** The keys of our own window, as the help and the manuals list them. */
export const KEYS: readonly (readonly [key: string, action: string])[] = [
  ["Right", "next preset"],
  ["Left", "previous preset"],
  ["Space", "pause"],
  ["1-6", "switch mode"],
  ["R", "new scene"],
  ["G", "glow"],
  ["F, F11", "fullscreen"],
  ["S", "save a screenshot"],
  ["C", "print the command line"],
  ["H, ?", "show the keys"],
  ["Q, Esc", "quit"],
];
