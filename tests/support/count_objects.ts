// Changes scene or size a thousand times with the shaders, and prints how many GPU objects were alive.
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { EglContext } from "../../src/platform/gl/egl_context.ts";
import { webGlOf } from "../../src/platform/gl/native_gl.ts";
import { Shaders } from "../../src/shaders/shaders.ts";
import { sceneOf, screenOf } from "./harness.ts";

const gl = webGlOf(EglContext.offscreen({ width: 200, height: 200 })), alive = [];
let made = 0, deleted = 0;
for (const kind of ["Buffer", "Texture", "Framebuffer", "Renderbuffer"]) {
  const { [`create${kind}`]: create, [`delete${kind}`]: remove } = gl;
  gl[`create${kind}`] = () => (made++, create());
  gl[`delete${kind}`] = (object) => (deleted++, remove(object));
}
const shaders = new Shaders(gl, true);
const presets = PRESET_NAMES.filter((name) => name !== "galaxy").join();
const { player } = sceneOf(`--preset ${presets} --dust 50 --geometry 99x99`);
const resize = (size) => player.update(player.setup, screenOf(shaders.newPainter(size)));
resize({ width: 99, height: 99 });
for (let change = 0; change < 1000; change++) {
  if (change % 3) resize({ width: 100 + change % 7, height: 150 });
  else player.skip(1);
  player.seek(player.steps + 30);
  player.prepare();
  player.draw();
  shaders.endFrame();
  alive.push(made - deleted);
}
console.log(JSON.stringify({ made, alive }));
