import { PendingFile } from "../platform/system/pending_file.ts";
import { inspect } from "../platform/system/files.ts";
import { Canvas } from "../raster/canvas.ts";
import { SoftwarePainter } from "../raster/software_painter.ts";
import type { Player } from "../player/player.ts";
import type { Scene } from "../scene/scene.ts";

/** Writes the scene as it is now, without captions, to a new PNG, and says how that went. */
export async function savePicture(player: Player): Promise<void> {
  const { encodePng } = await import("../raster/encode_png.ts");
  try {
    using file = new PendingFile(unusedName());
    file.write(encodePng(pictureOf(player.scene)));
    file.commit();
    player.setup.warn(`saved ${file.path}`);
    player.notify(`Saved ${file.path}`);
  } catch (error) {
    player.setup.warn((error as Error).message);
    player.notify("The screenshot could not be saved");
  }
}

function pictureOf(scene: Scene): Canvas {
  // A trail can paint only on its own canvas, which the window's painter expects to find as it was.
  const { canvas } = scene.state;
  scene.prepare();
  const shown = canvas.pixels.slice();
  scene.draw(new SoftwarePainter(canvas));
  const picture = new Canvas(canvas.width, canvas.height);
  picture.pixels.set(canvas.pixels);
  canvas.stale.addAll();
  canvas.pixels.set(shown);
  return picture;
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
