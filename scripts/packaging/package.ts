// Builds a package in dist/ or the folder given: for Debian, or with --windows a zip.
await (Deno.args.includes("--windows") ? import("./windows.ts") : import("./deb.ts"));
