import { Sway } from "../../scripts/support/sway.ts";
import { SDLS } from "./desktop.ts";
import { testWith, until } from "./harness.ts";
import { Picture } from "./picture.ts";

/** conda-forge's old SDL has no Wayland driver. */
export const WAYLAND_SDLS = SDLS.filter(({ version }) => version !== "2.0.22");

export function swayTest(name, body, { sdls = WAYLAND_SDLS, needs = "", ...setting } = {}) {
  for (const sdl of sdls) {
    testWith(`sway swaybg grim wtype ${needs} ${sdl.needs}`, name + sdl.suffix, async () => {
      await using sway = await Sway.start(setting);
      Object.assign(sway.env, sdl.env);
      const see = (what, test, ...flags) =>
        until(what, async () => {
          const args = [...flags, "-l", "0", "-"];
          const { stdout } = await new Deno.Command("grim", { args, env: sway.env }).output();
          const picture = stdout.length > 0 && Picture.fromPng(stdout);
          return picture && test(picture) ? picture : null;
        });
      await body(sway, see, (command) => sway.output("swaymsg", command));
    });
  }
}
