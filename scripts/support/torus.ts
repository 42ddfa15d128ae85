/** OBJ text for a ring of about this many triangles, with normals. */
export function torusObj(triangles: number): string {
  const across = Math.round(Math.sqrt(triangles / 4));
  const around = Math.round(triangles / 2 / across);
  const lines: string[] = [];
  const index = (i: number, j: number): number => i % around * across + j % across + 1;
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const u = 2 * Math.PI * i / around, v = 2 * Math.PI * j / across;
      const normal = [Math.cos(u) * Math.cos(v), Math.sin(u) * Math.cos(v), Math.sin(v)];
      const position = [Math.cos(u), Math.sin(u), 0].map((hub, axis) => hub + 0.45 * normal[axis]);
      lines.push(`v ${position.map((n) => n.toFixed(6)).join(" ")}`);
      lines.push(`vn ${normal.map((n) => n.toFixed(4)).join(" ")}`);
      const corners = [index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)];
      lines.push(`f ${corners.map((corner) => `${corner}//${corner}`).join(" ")}`);
    }
  }
  return lines.join("\n");
}
