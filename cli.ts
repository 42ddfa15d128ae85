#!/usr/bin/env -S deno run -A
import { main } from "./src/main.ts";

Deno.exit(await main(Deno.args));
