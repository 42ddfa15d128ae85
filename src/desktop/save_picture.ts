import { PendingFile } from "../platform/files/pending_file.ts";
import { inspect } from "../platform/files/files.ts";
import type { Player } from "../player/player.ts";

/** Writes the scene as it is now, without captions, to a new PNG, and says how that went. */
export async function savePicture(player: Player): Promise<void> {
  const { encodePng } = await import("../image/encode_png.ts");
  try {
    using file = new PendingFile(unusedName());
    file.write(encodePng(player.readBack()));
    file.commit();
    player.setup.warn(`saved ${file.path}`);
    player.status.notify(`Saved ${file.path}`);
  } catch (error) {
    player.setup.warn((error as Error).message);
    player.status.notify("The screenshot could not be saved");
  }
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
