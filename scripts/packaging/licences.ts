import { output, ROOT } from "../support/process.ts";

interface Graph {
  readonly modules: readonly { npmPackage?: string }[];
  readonly npmPackages: Record<
    string,
    { name: string; version: string; dependencies: string[]; localPath: string }
  >;
}

/** The licence of every npm package that an entry point brings in. */
export async function licences(entry: string, flags: readonly string[] = []): Promise<string> {
  const graph: Graph = JSON.parse(
    await output([Deno.execPath(), "info", "--json", ...flags, entry], { cwd: ROOT }),
  );
  const used = new Set(graph.modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of used) graph.npmPackages[id].dependencies.forEach((other) => used.add(other));
  const texts = [...used].sort().map((id) => {
    const { name, version, localPath } = graph.npmPackages[id];
    const { license } = JSON.parse(Deno.readTextFileSync(`${localPath}/package.json`));
    const files = Array.from(Deno.readDirSync(localPath), ({ name }) => name).filter((file) =>
      /^licen[cs]e/i.test(file)
    );
    const text = files.map((file) => Deno.readTextFileSync(`${localPath}/${file}`)).join("\n");
    return `--- ${name} ${version}, under ${license}. Its source is on npm. ---\n\n${text.trim()}\n`;
  });
  return `This program includes the following libraries.\n\n${texts.join("\n")}`;
}
