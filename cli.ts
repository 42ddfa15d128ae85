#!/usr/bin/env -S deno run -A
import { main } from "./src/main.ts";

// A bundle has no other file to start a worker from.
if (self.name === "logos") (await import("./src/platform/logos/logo_worker.ts")).serve();
else Deno.exit(await main(Deno.args));
