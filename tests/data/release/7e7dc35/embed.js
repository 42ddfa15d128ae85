// A caller of the embed. It runs in a page with one canvas, and returns what it saw.
export async function run(attract, canvas) {
  const frames = async (count) => {
    while (count--) await new Promise(requestAnimationFrame);
  };
  const moves = async () => {
    await frames(5);
    const before = canvas.toDataURL();
    await frames(20);
    return canvas.toDataURL() !== before;
  };
  const scene = attract(canvas, { preset: "silk", "max-fps": 30, walls: true, seed: 3, vy: null });
  const seen = [["set", "pause", "resume", "dispose"].every((name) => name in scene), await moves()];
  scene.set({ palette: "ember", "max-fps": null, logo: "passed-over.svg" });
  try {
    scene.set({ points: -1 });
  } catch (error) {
    seen.push(error.message);
  }
  scene.pause();
  seen.push(await moves());
  scene.resume();
  seen.push(await moves(), canvas.getContext("2d") !== null);
  scene.dispose();
  seen.push(await moves());
  attract(document.createElement("canvas")).dispose();
  return seen;
}
