import { CONSTANTS } from "../../src/platform/sdl/abi.ts";
import { desktopTest } from "../support/desktop.ts";
import { screenshot, until } from "../support/harness.ts";
import { CASES, CENTERED, is } from "../support/logo.ts";

for (const renderer of ["software", "gpu"]) {
  desktopTest(`logos reach the root window on ${renderer}`, async (desktop) => {
    const common = `${CENTERED} --seed 1 --geometry 800x600 --renderer ${renderer}`;
    const image = `${common} --image ${CASES}/black.png`;
    const expected = await screenshot(image), program = desktop.launch(`${image} --root`);
    await desktop.see("the image", (picture) => picture.differences(expected, 8) === 0);
    await program.stop();

    desktop.launch(`${common} --preset logo --scale 1 --root`);
    const first = await desktop.see("the model", (picture) => picture.colors.size > 1000);
    await desktop.see("it turning", (picture) => picture.differences(first, 40) > 3000);
  });
}

desktopTest("a dropped file becomes the logo, and a bad one does no harm", async (desktop) => {
  const spy = await desktop.spy(),
    drop = (file) => {
      Deno.writeFileSync(`${desktop.scratch.path}/dropped`, Deno.readFileSync(file));
      spy.send(`${CONSTANTS.SDL_DROPFILE} 0 0 0`);
    };
  const { program, window } = await desktop.open(
    "--mode lines --mono --geometry 640x360 --seed 1",
    spy.env,
  );
  drop(`${CASES}/glass.mtl`);
  await until("the refusal", () => program.printed.stderr.includes("has no faces"));
  drop(`${CASES}/logo.svg`);
  const isGrey = (color) => color > 0 && color % 0x010101 === 0;
  const hasBoth = (picture) => picture.count(is("r")) > 3000 && picture.count(isGrey) > 100;
  await desktop.see("the logo over the lines", hasBoth, window);
}, { needs: "cc /usr/include/SDL2" });
