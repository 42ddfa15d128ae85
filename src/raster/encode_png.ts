import { encode } from "fast-png";
import type { Canvas } from "./canvas.ts";

export function encodePng(canvas: Canvas): Uint8Array {
  const { width, height } = canvas;
  return encode({ width, height, channels: 3, depth: 8, data: canvas.toBytes() });
}
