import { PendingFile } from "../../io/pending_file.ts";
import { inspect } from "../../io/read.ts";
import { Canvas } from "../../raster/canvas.ts";
import { SoftwarePainter } from "../../raster/software_painter.ts";
import type { Scene } from "../../scene/scene.ts";

/** Writes the scene as it is now, without captions, to a new PNG, and returns the file's name. */
export async function saveSnapshot(scene: Scene): Promise<string> {
  // A trail can paint only on its own canvas, which the window's painter expects to find as it was.
  const { canvas } = scene.stage;
  scene.prepare();
  const shown = canvas.pixels.slice();
  scene.draw(new SoftwarePainter(canvas));
  const picture = new Canvas(canvas.width, canvas.height, canvas.pixels.slice());
  canvas.pixels.set(shown);

  const { encodePng } = await import("../../io/png.ts");
  using file = new PendingFile(unusedName());
  file.write(encodePng(picture));
  file.commit();
  return file.path;
}

function unusedName(): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const stamp = local.toISOString().slice(0, 19).replaceAll(/[-:]/g, "").replace("T", "-");
  for (let copy = 1;; copy++) {
    const name = `attraction-${stamp}${copy > 1 ? `-${copy}` : ""}.png`;
    if (!inspect(name)) return name;
  }
}
