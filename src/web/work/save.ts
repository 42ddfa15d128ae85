// The two forms in which the work leaves the page. `writeSign` decides what goes into both.
import { zipSync } from "fflate";
import { packSign } from "../../sign/sign_data.ts";
import { type SignSource, writeSign, type WrittenSign } from "../../sign/write_sign.ts";
import { slideshowOf, sourceOf, type Work } from "./work.ts";

export interface Saved<T> {
  readonly content: T;
  /** What went in, and what had to be left out. */
  readonly report: string;
}

/** The text of the data element that makes a copy of the page play the work. */
export async function signDataOf(work: Work, source: SignSource): Promise<Saved<string>> {
  const sign = await writeSign(sourceOf(work), source);
  return { content: packSign(sign), report: reportOf(sign) };
}

/** A configuration file with its logos and fonts, for `--config`. */
export async function zipOf(work: Work, source: SignSource): Promise<Saved<Uint8Array>> {
  // Only a page cycles without being told to, so the file has to say so.
  const { cycle } = slideshowOf(work).run;
  const options = cycle === null ? work.options : { ...work.options, cycle };
  const config = sourceOf({ ...work, options });
  const sign = await writeSign(config, source, { keepsSectionNames: true });
  const files = { "sign.conf": new Uint8Array(), ...Object.fromEntries(sign.files) };
  return { content: zipSync(files), report: reportOf(sign) };
}

function reportOf({ problems, summary }: WrittenSign): string {
  return [...problems, summary].join("\n");
}
