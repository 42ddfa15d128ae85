// Prints, for each preset with flags, how many of 20 slow frames on the shaders differ from the last.
import { EglContext } from "../../src/platform/gl/egl_context.ts";
import { webGlOf } from "../../src/platform/gl/native_gl.ts";
import { Player } from "../../src/player/player.ts";
import { Shaders } from "../../src/shaders/shaders.ts";
import { sceneOf, screenOf } from "./harness.ts";
import { Picture } from "./picture.ts";

const size = { width: 240, height: 136 };
const painter = new Shaders(webGlOf(EglContext.offscreen(size)), true).newPainter(size);

const counts = Deno.args.map((flags) => {
  const { setup } = sceneOf(`--preset ${flags} --speed 0.1`).player;
  const player = new Player(setup, screenOf(painter));
  const pictures = Array.from({ length: 30 }, (_, frame) => {
    player.seek(20 + frame / 10 + 0.05);
    const { pixels } = player.readBack();
    return new Picture(size.width, size.height, pixels);
  });
  return pictures.slice(10).filter((picture, i) => picture.differences(pictures[i + 9]) > 30)
    .length;
});
console.log(JSON.stringify(counts));
