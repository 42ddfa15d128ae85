import { addChore } from "./chores.ts";

let collector: Promise<() => void> | undefined;

/**
 * Has garbage collected at the next `await`. Left alone, V8 answers each new scene's leftovers by
 * enlarging its heap, for hours on end. The means cost 8 MB, so they are loaded on first use.
 */
export function collectGarbage(): void {
  collector ??= Promise.all([import("node:v8"), import("node:vm")]).then(([v8, vm]) => {
    v8.setFlagsFromString("--expose-gc");
    return vm.runInNewContext("globalThis.gc") ?? (() => {});
  });
  addChore(collector.then((collect) => collect()));
}
